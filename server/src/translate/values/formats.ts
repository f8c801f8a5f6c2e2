// Values as the text that .NET gives them, with the culture en-US.
import { refuse } from '../../schema/text/usql/cursor';
import type { Expression } from '../../targets/spark/expression';
import { choose, fn, helper, index, infix, matches, plainFn, replaced } from '../program/code';
import { describe, isFloating, isIntegral, isNumber, isText } from './types';
import { castTo, constantOf, fixedText, NULL, typed, type Members, type Value } from './value';

export const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

/** Longer text is joined when the program runs. */
const LONGEST_CONSTANT = 10_000;
const MOST_PIECES = 100;

const STANDARD_DATES: Record<string, string> = {
  d: 'M/d/yyyy',
  D: 'dddd, MMMM d, yyyy',
  g: 'M/d/yyyy h:mm tt',
  G: 'M/d/yyyy h:mm:ss tt',
  t: 'h:mm tt',
  T: 'h:mm:ss tt',
  o: 'yyyy-MM-ddTHH:mm:ss.fffffff',
  O: 'yyyy-MM-ddTHH:mm:ss.fffffff',
  s: 'yyyy-MM-ddTHH:mm:ss',
  u: 'yyyy-MM-dd HH:mm:ssZ',
};
const DATE_FIELDS: Record<string, string> = { ddd: 'EEE', dddd: 'EEEE', tt: 'a' };

/** Java's pattern for a .NET format of dates. */
export function datePattern(format: string): string {
  const unknown = (): never => refuse(`The date format "${format}" is not translated. In Spark, use date_format.`);
  const custom = format.length === 1 ? (STANDARD_DATES[format] ?? unknown()) : format.replace(/^%/, '');
  let pattern = '';
  let literal = '';
  const flush = (): void => {
    const text = literal.replaceAll("'", "''");
    pattern += /[A-Za-z[\]{}#]/.test(text) ? `'${text}'` : text;
    literal = '';
  };
  for (const [token, field] of custom.matchAll(/([yMdHhmsfFtzKg])\1*|'[^']*'|"[^"]*"|\\.|[^]/g)) {
    if (!field) {
      literal += token.length === 1 ? token : token.startsWith('\\') ? token[1] : token.slice(1, -1);
      continue;
    }
    flush();
    const isSame = /^(yy|yyyy|M{1,4}|dd?|HH?|hh?|mm?|ss?|f{1,7})$/.test(token);
    pattern += DATE_FIELDS[token] ?? (isSame ? token.replaceAll('f', 'S') : unknown());
  }
  flush();
  return pattern || unknown();
}

const decimalText = helper('decimal_text(value)', 'A decimal with no zeros at its end.', (value) =>
  replaced(castTo(value, 'string'), String.raw`\.?0*$`, ''),
);

const doubleText = helper('double_text(value)', 'A double as .NET writes it: 1500, 0.25 or 1E-05.', (value) => {
  const text = castTo(value, 'string');
  const exponent = replaced(replaced(text, String.raw`(\.0)?E(?=\d)`, 'E+'), String.raw`(?:\.0)?E-0?(\d+)`, 'E-0$1');
  return choose(
    [[matches(text, String.raw`^-?\d+\.\d+(E(-4|\d|1[0-4]))?$`), decimalText(castTo(text, 'decimal(38,22)'))]],
    replaced(exponent, String.raw`E-0(?=\d\d)`, 'E-'),
  );
});

const boolText = helper('bool_text(value)', 'True or False, as .NET writes them.', (value) =>
  choose([
    [value, 'True'],
    [{ kind: 'not', value }, 'False'],
  ]),
);

/** The text of a value with all its digits, or null. */
export function exactText({ code, type }: Value, dateFormat = 'G'): Expression {
  if (isText(type) || type.name === 'Guid') return code;
  if (isIntegral(type) || type.name === 'null') return castTo(code, 'string');
  if (isFloating(type)) return doubleText(code);
  if (type.name === 'decimal') return decimalText(code);
  if (type.name === 'bool') return boolText(code);
  if (type.name === 'DayOfWeek') return index(fn('array', ...DAYS), code);
  if (type.name === 'DateTime') return plainFn('date_format', code, datePattern(dateFormat));
  return refuse(`The text of ${describe(type)} is not translated. In Spark, use cast or to_json.`);
}

const shortDoubleText = helper('short_double_text(value)', 'Like ToString, rounds a double to 15 digits.', (value) =>
  doubleText(castTo(fn('nullif', plainFn('format_string', '%.14e', value), 'null'), 'double')),
);

/** `ToString()`, and what `+` makes of a value: null is empty. */
export function textOf(value: Value): Value {
  const { code, type, constant, onFixed } = value;
  if (constant === null && !onFixed) return constantOf('string', '');
  if (isText(type) && !type.nullable) return { ...value, type: { name: 'string', nullable: false } };
  const text = type.name === 'double' ? shortDoubleText(code) : exactText(value);
  const known = isIntegral(type) && typeof constant === 'number' && { constant: String(constant), onFixed };
  return { ...typed('string', type.nullable ? fn('coalesce', text, '') : text), ...known };
}

export function concatenate(values: Value[]): Value {
  const texts = values.map(textOf);
  const pieces = texts.flatMap((text) => text.pieces ?? [text]);
  const joined =
    texts.every(({ constant }) => typeof constant === 'string') && texts.map(({ constant }) => constant).join('');
  const codes = texts.flatMap(({ code }) => (code.kind === 'builtin' && code.name === 'concat' ? code.args : [code]));
  const external = [...new Set(texts.flatMap(({ onFixed }) => onFixed ?? []))];
  return {
    ...typed('string', codes.length ? plainFn('concat', ...codes) : constantOf('string', '').code),
    constant:
      joined !== false && joined.length <= LONGEST_CONSTANT && pieces.length <= MOST_PIECES ? joined : undefined,
    onFixed: external.length && pieces.length <= MOST_PIECES ? () => external.forEach((each) => each()) : undefined,
    pieces: pieces.length <= MOST_PIECES ? pieces : undefined,
  };
}

function numberText({ code, type }: Value, format: string): Expression {
  const [, letter = '', digits] = /^([DFN])(\d\d?)?$/i.exec(format) ?? [];
  const [, zeros, fraction = ''] = /^(0+)(?:\.(0+))?$/.exec(format) ?? [];
  const width = letter.toUpperCase() === 'D' ? Number(digits ?? 1) : zeros && !fraction ? zeros.length : undefined;
  if (width && isIntegral(type) && type.name !== 'ulong') {
    const padded = (length: number): Expression => plainFn('format_string', `%0${length}d`, code);
    return choose([
      [infix(code, '>=', 0), padded(width)],
      [infix(code, '<', 0), padded(width + 1)],
    ]);
  }
  const places = /[FN]/i.test(letter) ? Number(digits ?? 2) : zeros === '0' ? fraction.length : undefined;
  if (places === undefined || places > 18) {
    refuse(`The number format "${format}" is not translated. In Spark, use format_string or format_number.`);
  }
  const rounded = castTo(code, `decimal(38,${places})`);
  return letter.toUpperCase() === 'N' ? plainFn('format_number', rounded, places) : castTo(rounded, 'string');
}

function formatted(value: Value, format: string, invariant: boolean): Value {
  if (isNumber(value.type)) return typed('string', numberText(value, format), value.type.nullable);
  if (value.type.name !== 'DateTime')
    return isText(value.type) ? value : refuse(`A format for ${describe(value.type)} is not translated.`);
  if (invariant && /^[dDgGtT]$/.test(format))
    refuse(`The date format "${format}" of the invariant culture is not translated. Write it out.`);
  return typed('string', exactText(value, format), value.type.nullable);
}

function format(template: Value, ...args: Value[]): Value {
  const tokens = fixedText(template, 'the format').matchAll(/\{(\d+)(?::([^{}]+))?\}|\{\{|\}\}|[^{}]+|([{}])/g);
  const pieces = [...tokens].map(([token, position, format, stray]) => {
    if (stray) refuse('Of String.Format, only {0} and {0:format} are translated. In Spark, use format_string.');
    if (!position) return constantOf('string', /^[{}]/.test(token) ? token[0] : token);
    const value = args[Number(position)] ?? refuse(`The format has ${token}, but no such argument follows.`);
    return format ? formatted(value, format, false) : value;
  });
  return concatenate(pieces);
}

export const FORMAT_MEMBERS: Members = {
  'any.ToString()': (value) => (value.type.name === 'string' ? value : textOf(value)),
  'number.ToString(CultureInfo)': textOf,
  'any.ToString(string, CultureInfo?)': (value, format, culture?: Value) =>
    formatted(value, fixedText(format, 'the format'), Boolean(culture?.constant)),
  'DateTime.ToShortDateString()': (value) => formatted(value, 'd', false),
  'DateTime.ToLongDateString()': (value) => formatted(value, 'D', false),
  'DateTime.ToShortTimeString()': (value) => formatted(value, 't', false),
  'DateTime.ToLongTimeString()': (value) => formatted(value, 'T', false),
};

/** Null stands for the current culture, as it does in .NET. */
const culture = (name: Value): Value =>
  fixedText(name, 'a culture').toLowerCase() === 'en-us'
    ? NULL
    : refuse('Only the culture en-US is translated. In Spark, write out the format.');

export const FORMAT_STATICS: Members = {
  'new CultureInfo(string)': culture,
  'CultureInfo.GetCultureInfo(string)': culture,
  'CultureInfo.CurrentCulture': () => NULL,
  'string.Format(string, any...)': format,
  'string.Concat(scalar...)': (...values) => concatenate(values),
};
