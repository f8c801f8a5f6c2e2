// Rewrites Python's literals as JSON, line for line. What it does not know stays, and the JSON scanner reports it.

const STRING = String.raw`u?'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'|u?"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`;
const ZONE = String.raw`, tzinfo=(?:datetime\.timezone\.utc|tzutc\(\)|<UTC>|datetime\.timezone\(datetime\.timedelta\((?<offset>[-\w=, ]*)\)\))`;
const TOKEN = new RegExp(
  [
    // `pprint` breaks a long string into several on lines of their own.
    String.raw`(?<strings>(?:${STRING})(?:[ \t]*\r?\n[ \t]+(?:${STRING}))*)`,
    String.raw`\bDecimal\('(?<decimal>[-+\w.]+)'\)`,
    String.raw`\b(?:UUID|ObjectId)\('(?<id>[-\w]+)'\)`,
    String.raw`\bdatetime\.(?<clock>datetime|date|time)\((?<numbers>\d+(?:, \d+)*)(?<zone>${ZONE})?\)`,
    String.raw`(?<![\w.])(?<word>True|False|None|nan|-?inf|-?\d[\d.]*(?:e[-+]?\d+)?)(?![\w.])(?<colon>\s*:)?`,
    String.raw`[()]`,
  ].join('|'),
  'g',
);
const WORDS: Record<string, string> = {
  True: 'true',
  False: 'false',
  None: 'null',
  nan: 'NaN',
  inf: 'Infinity',
  '-inf': '-Infinity',
};
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', a: '\x07', b: '\b', f: '\f', v: '\v' };

type Groups = Record<string, string | undefined>;

export function pythonToJson(text: string): string {
  return text.replace(TOKEN, (token: string, ...rest: unknown[]) => {
    const groups = rest.at(-1) as Groups;
    const { strings, decimal, id, clock, word, colon } = groups;
    if (strings) return joinedStrings(strings);
    if (decimal) return decimal;
    if (id) return `"${id}"`;
    if (clock) return `"${isoText(groups)}"`;
    // A key that is no string becomes one, as in `json.dumps`.
    if (word) return colon ? `"${WORDS[word] ?? word}"${colon}` : (WORDS[word] ?? word);
    return token === '(' ? '[' : ']';
  });
}

function joinedStrings(strings: string): string {
  const lines = strings.split('\n').map((line) => unescaped(line.trim().replace(/^u/, '').slice(1, -1)));
  return JSON.stringify(lines.join('')) + '\n'.repeat(lines.length - 1);
}

function unescaped(text: string): string {
  return text.replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|[\\'"nrtabfv])/g, (_, escape: string) =>
    escape.length > 1 ? String.fromCodePoint(parseInt(escape.slice(1), 16)) : (ESCAPES[escape] ?? escape),
  );
}

/** As `isoformat` gives it. */
function isoText({ clock, numbers, zone, offset }: Groups): string {
  const parts = numbers!.split(', ');
  const date = clock === 'time' ? [] : parts.splice(0, 3);
  const dateText = date.map((part, nth) => part.padStart(nth === 0 ? 4 : 2, '0')).join('-');
  if (clock === 'date') return dateText;
  const [hour = '', minute = '', second = '', micro] = parts;
  const time = clockText([hour, minute, second]) + (micro ? `.${micro.padStart(6, '0')}` : '');
  return `${dateText && `${dateText}T`}${time}${zone ? offsetText(offset ?? '') : ''}`;
}

function offsetText(delta: string): string {
  const amount = (unit: string): number => Number(new RegExp(`\\b${unit}=(-?\\d+)`).exec(delta)?.[1] ?? 0);
  const minutes = amount('days') * 1440 + Math.round(amount('seconds') / 60);
  return (minutes < 0 ? '-' : '+') + clockText([Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60]);
}

function clockText(parts: (string | number)[]): string {
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}
