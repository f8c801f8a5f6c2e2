/** A known difference between an engine and the preview, in one case. It has one of `error`, `columns` and `rows`. */
export interface Excuse {
  /** The codes of the caveats that warn of it. The generated code must carry each. */
  caveats: string[];
  /** Part of the engine's error. `…` stands for any text. */
  error?: string;
  /** The only columns whose values differ. */
  columns?: string[];
  /** Part of how the rows differ, where more than values do. `…` stands for any text. */
  rows?: string;
  /** For the next file, in place of those three: the changes of one kind that go wrong. */
  changes?: string[];
  /** The remedies that the caveats advise. The case runs again with them, and must then agree. */
  advice?: string[];
}

/** By the name of the case. */
export type Excuses = Record<string, Excuse>;

const SHORTEST_PATTERN = 12;
const LONGEST_PATTERN = 110;

const oneLine = (text: string) => text.replace(/\s+/g, ' ');

export function matches(pattern: string, text: string): boolean {
  const pieces = pattern.split('…');
  if (pieces.join('').length < SHORTEST_PATTERN) return false;
  const escaped = pieces.map((piece) => piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(escaped.join('.*')).test(oneLine(text));
}

/** The start of a message, or of its first cause, less what changes from run to run. */
export function patternOf(message: string): string {
  const lines = message.trim().split('\n');
  const cause = lines.find((line) => line.startsWith('Caused by: '));
  return oneLine(cause?.slice('Caused by: '.length) ?? lines[0])
    .replace(/[^\s"'(]*flatwise-[^\s"')]*|case_\d+|[^ -~]+/g, '…')
    .slice(0, LONGEST_PATTERN)
    .replace(/…+/g, '…')
    .trim();
}
