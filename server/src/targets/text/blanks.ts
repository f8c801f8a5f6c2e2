// NUL marks a blank because targets always escape it in users' text, so data can never forge one.
const MARK = '\0';

/** Marks text that the user must fill in. Equal blanks share a tab stop. */
export function blank(example: string): string {
  return MARK + example + MARK;
}

export function withoutMarks(draft: string): string {
  return draft.replaceAll(MARK, '');
}

export function toSnippet(draft: string): string {
  const stops = new Map<string, number>();
  return draft
    .split(MARK)
    .map((part, index) => {
      if (index % 2 === 0) return part.replace(/[\\$]/g, '\\$&');
      if (!stops.has(part)) stops.set(part, stops.size + 1);
      return `\${${stops.get(part)}:${part.replace(/[\\$}]/g, '\\$&')}}`;
    })
    .join('');
}
