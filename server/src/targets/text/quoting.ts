/** Characters that must not stand as they are in code: they break lines, hide, or reorder the text around them. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0;
}

/** Puts text between quotes, doubling those within it. */
export function quoted(text: string, quote: string): string {
  return quote + text.replaceAll(quote, quote + quote) + quote;
}

/** Writes each unprintable character as `prefix` and four hexadecimal digits. */
export function escapeUnprintable(text: string, prefix = '\\u'): string {
  return text.replace(UNPRINTABLE, (character) => prefix + character.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** A string for an engine that reads backslash escapes. */
export function backslashString(text: string): string {
  return `'${escapeUnprintable(text.replace(/['\\]/g, '\\$&'))}'`;
}
