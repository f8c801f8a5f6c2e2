import { withoutMarks } from './blanks';

/** A cell wider than this does not push the other rows' next cell to the right. */
const WIDEST_ALIGNED = 80;

export function indent(text: string, spaces = 2): string {
  return text.replace(/^(?=[^\n])|(?<=\n)(?=[^\n])/g, ' '.repeat(spaces));
}

/** One text for each row, with the cells lined up. A cell of several lines is measured by its last. */
export function aligned(rows: string[][]): string[] {
  const widthOf = (cell: string): number => [...withoutMarks(cell.slice(cell.lastIndexOf('\n') + 1))].length;
  const widths: number[] = [];
  for (const row of rows) {
    row.slice(0, -1).forEach((cell, index) => {
      if (widthOf(cell) <= WIDEST_ALIGNED) widths[index] = Math.max(widths[index] ?? 0, widthOf(cell));
    });
  }
  const pad = (cell: string, index: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[index] ?? 0) - widthOf(cell)));
  return rows.map((row) => row.map((cell, index) => (index < row.length - 1 ? pad(cell, index) : cell)).join(' '));
}

/** Aligned rows, one below the other, indented and separated by commas. */
export function alignedList(rows: string[][], spaces = 2): string {
  return indent(aligned(rows).join(',\n'), spaces);
}

/** `name(a, b)` on one line when that is short, else with each argument on its own. */
export function call(name: string, args: string[], width = 100): string {
  const line = `${name}(${args.join(', ')})`;
  return line.length <= width && !line.includes('\n') ? line : `${name}(\n${indent(args.join(',\n'))}\n)`;
}

/** The expression in parentheses, unless a suffix such as `::type` would already apply to all of it. */
export function operand(sql: string): string {
  let outline = sql.replace(/'[^']*'|"[^"]*"/g, 'x');
  for (let last = ''; last !== outline;) [last, outline] = [outline, outline.replace(/\([^()]*\)/g, '')];
  return /\s/.test(outline) ? `(${sql})` : sql;
}

export function parenthesized(lines: string[]): string {
  return `(\n${indent(lines.join('\n'))}\n)`;
}

export interface NamedQuery {
  name: string;
  query: string;
}

/** Ends in a line feed unless it is empty. */
export function withClause(steps: NamedQuery[]): string {
  if (!steps.length) return '';
  return `WITH ${steps.map(({ name, query }) => `${name} AS ${parenthesized([query])}`).join(',\n')}\n`;
}

/** On one line when that is short. */
export function selectClause(items: string[]): string {
  const line = `SELECT ${items.join(', ')}`;
  return line.length <= 100 && !line.includes('\n') ? line : `SELECT\n${indent(items.join(',\n'))}`;
}

/** Starts with a line feed unless it is empty. */
export function whereClause(tests: string[]): string {
  // After an END at the margin, an indented AND would look like part of the CASE.
  const and = tests.some((test) => test.endsWith('\nEND')) ? '\nAND ' : '\n  AND ';
  return tests.length ? `\nWHERE ${tests.join(and)}` : '';
}

/** Short items between brackets, as many on a line as fit. */
export function packed(open: string, items: string[], close: string): string {
  const lines = [''];
  for (const item of items) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + item.length > 100) lines.push(`${item},`);
    else lines[last] += `${lines[last] && ' '}${item},`;
  }
  const text = lines.join('\n').slice(0, -1);
  return lines.length > 1 ? `${open}\n${indent(text)}\n${close}` : open + text + close;
}
