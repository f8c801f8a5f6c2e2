import { isNumeric } from '../../common/data-type';
import { plural } from '../../common/wording';
import type { Row } from '../rows';
import { batchesOf, writeEach, type Writer } from './writer';

/** Rows are measured this many at a time. A later, wider value widens its column from there on. */
const WINDOW_ROWS = 10_000;
const MAX_CELL_WIDTH = 80;
const GAP = '  ';
const ASCII = /^[ -~]*$/;
/** Controls, which could drive the terminal, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

type Measure = (text: string) => number;

export const writeTerminalTable: Writer = async (source, sink, options) => {
  const { columns } = source.table;
  const numeric = columns.map(({ type }) => isNumeric(type));
  const widths = columns.map(() => 1);
  let measure: Measure = (text) => text.length;
  let shortened = 0;
  let rows = 0;
  let header: string[] | undefined = columns.map(({ name }) => visible(name));

  const flush = async (window: Row[]): Promise<void> => {
    const lines = window.map((row) => row.map((cell) => (cell === null ? 'NULL' : visible(cell))));
    // The tables of character widths are slow to load, and plain ASCII does not need them.
    if ([header ?? [], ...lines].some((line) => line.some((text) => !ASCII.test(text)))) {
      const { default: stringWidth } = await import('string-width');
      measure = (text) => (ASCII.test(text) ? text.length : stringWidth(text));
    }
    for (const line of options.raw ? [] : lines) {
      for (const [index, text] of line.entries()) {
        line[index] = numeric[index] ? text : shorten(text, measure);
        if (line[index] !== text) shortened++;
      }
    }
    if (header) lines.unshift(header);
    for (const line of lines) line.forEach((text, index) => (widths[index] = Math.max(widths[index], measure(text))));
    if (header)
      lines.splice(
        1,
        0,
        widths.map((width) => '-'.repeat(width)),
      );
    header = undefined;

    const align = (text: string, index: number): string => {
      const padding = ' '.repeat(widths[index] - measure(text));
      if (numeric[index]) return padding + text;
      return index === widths.length - 1 ? text : text + padding;
    };
    await writeEach([lines], sink, (line) => `${(line as string[]).map(align).join(GAP)}\n`);
    rows += window.length;
  };

  let window: Row[] = [];
  for await (const batch of batchesOf(source, options)) {
    window = window.concat(batch);
    if (window.length >= WINDOW_ROWS) await flush(window.splice(0));
  }
  await flush(window);
  const message = `Shortened ${plural(shortened, 'long cell')} to ${MAX_CELL_WIDTH} columns. Other formats and raw output keep them whole.`;
  return { rows, notes: shortened > 0 ? [{ code: 'cells-shortened', severity: 'info', message }] : [] };
};

function visible(text: string): string {
  return text.replace(UNSAFE, (char) => ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function shorten(text: string, measure: Measure): string {
  // Enough to fill the width many times over, so that a huge cell is not measured whole.
  const head = text.slice(0, MAX_CELL_WIDTH * 16);
  if (head === text && measure(text) <= MAX_CELL_WIDTH) return text;
  if (ASCII.test(head)) return `${head.slice(0, MAX_CELL_WIDTH - 1)}…`;
  let kept = '';
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(head)) {
    width += measure(segment);
    if (width >= MAX_CELL_WIDTH) break;
    kept += segment;
  }
  return `${kept}…`;
}
