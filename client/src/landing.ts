// How code fits the place where it is inserted.

/** Lines of a script, and the cursor among them. */
export interface Landing {
  lines: string[];
  line: number;
  character: number;
}

const indentOf = (line: string): string => /^[ \t]*/.exec(line)![0];
const isBlank = (line: string): boolean => line.trim() === '';
const opensBlock = (line: string): boolean => /^[^#]*[:{]\s*(#.*)?$/.test(line);

/** The indentation of a statement at the cursor. Editors trim blank lines, so there the neighbours tell. */
export function indentAt({ lines, line, character }: Landing, step: string): string {
  const own = lines[line];
  if (isBlank(own) && character > 0) return own.slice(0, character);
  if (!isBlank(own) && character <= indentOf(own).length) return indentOf(own);
  const above = lines.slice(0, line + 1).findLast((each) => !isBlank(each)) ?? '';
  const below = lines.slice(line + 1).find((each) => !isBlank(each)) ?? '';
  if (opensBlock(above))
    return indentOf(below).length > indentOf(above).length ? indentOf(below) : indentOf(above) + step;
  return isBlank(own) ? indentOf(below) : indentOf(own);
}

/** Whether the code must leave `spark` alone: it lands in a block, or in a script that has a session already. */
export function needsFragment(landing: Landing): boolean {
  return (
    indentAt(landing, ' ') !== '' ||
    landing.lines.some((line) => /^\s*(val\s+)?spark\s*=|\bspark\.(read|sql|table)\b/.test(line))
  );
}

/** The code on lines of its own, with the range of the cursor's line that it replaces. */
export function fitted(code: string, landing: Landing, step: string): { text: string; from: number; to: number } {
  const own = landing.lines[landing.line];
  const indent = indentAt(landing, step);
  const block = code.trimEnd().replace(/(?<=^|\n)(?=[^\n])/g, indent);
  if (isBlank(own)) return { text: indent === '' ? `${block}\n` : block, from: 0, to: own.length };
  if (landing.character <= indentOf(own).length) return { text: `${block}\n`, from: 0, to: 0 };
  return { text: `\n${block}`, from: own.length, to: own.length };
}
