// Dialects never emit a control character from users' text, so data cannot forge these.
const OPEN = '\u0001';
const CLOSE = '\u0002';

/** Marks a Jinja expression, which `asDbtModel` lets through. */
export function jinja(expression: string): string {
  return OPEN + expression + CLOSE;
}

/** A Jinja string that holds no brace, quote or control character as such. */
export function jinjaString(text: string): string {
  return `'${text.replace(/[\p{Cc}{}'\\]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`)}'`;
}

/** A template that renders as the query: a brace that would open a Jinja tag is written as an expression. */
export function asDbtModel(query: string): string {
  return query
    .replace(/\{(?=[{%#])/g, "{{ '{' }}")
    .replaceAll(OPEN, '{{ ')
    .replaceAll(CLOSE, ' }}');
}
