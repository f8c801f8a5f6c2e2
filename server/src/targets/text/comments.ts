import type { Language } from '../target';

const WIDTH = 110;
const MARKERS: Record<Language, string> = { sql: '--', python: '#', scala: '//', json: '//' };

/** Wraps text into line comments. Nothing in it can end the comment or be read by a preprocessor. */
export function comment(language: Language, text: string): string {
  const safe = text
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, ' ')
    // Scala 2 reads \u escapes in comments; Jinja, sqlcmd and Spark SQL expand {{ }}, $( ) and ${ } in them.
    .replace(/\\(?=u|\s|$)/g, '\\\u200b')
    .replace(/\{(?=[{%#])|\$(?=[({])/g, '$& ')
    // Python takes a source encoding from a comment in the first two lines.
    .replace(/coding(?=[:=])/g, 'coding ');
  const lines = [''];
  for (const word of safe.split(' ')) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + word.length >= WIDTH) lines.push(word);
    else lines[last] += lines[last] ? ` ${word}` : word;
  }
  return lines.map((line) => `${MARKERS[language]} ${line}`.trimEnd()).join('\n');
}
