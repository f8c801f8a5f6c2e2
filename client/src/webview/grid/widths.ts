import type { ColumnInfo } from '../../../../server/src/protocol/preview';
import { clamp, formatCount } from '../format';
import { sharedWidths } from './geometry';

/** Of the cells' monospaced font. */
const CHARACTER_WIDTH = 7.3;
const CELL_PADDING = 18;
/** The header's padding and its menu button. */
const HEADER_PADDING = 38;

const ruler = document.createElement('canvas').getContext('2d')!;

/** An icon beside the name, such as a key or the sort's arrow. */
const MARK_WIDTH = 17;
/** A longer name takes two lines. */
const LONGEST_LINE = 190;

/** The words of a name, each with the separator after it. A line may break between them. */
export function wordsOf(name: string): string[] {
  return name.split(/(?<=[^_. ][_. ]{1,3})(?=[^_. ])/);
}

function titleWidth(text: string): number {
  if (!ruler.font.startsWith('600')) {
    const { fontSize, fontFamily } = getComputedStyle(document.body);
    ruler.font = `600 ${fontSize} ${fontFamily}`;
  }
  return Math.ceil(ruler.measureText(text).width) + HEADER_PADDING;
}

const lastWordWidth = (name: string): number => Math.min(titleWidth(wordsOf(name).at(-1)!), LONGEST_LINE);

/** A width for the column's name and its first cells, within reason. */
export function naturalWidth({ name, width }: ColumnInfo): number {
  const whole = titleWidth(name);
  const forName = whole <= LONGEST_LINE ? whole : clamp(whole * 0.7, lastWordWidth(name), 260);
  return Math.ceil(clamp(Math.max(forName, width * CHARACTER_WIDTH + CELL_PADDING), 114, 480));
}

/** The user's own widths, and for the other columns their share of the view. `wraps` when a name needs two lines. */
export function measureColumns(
  columns: ColumnInfo[],
  chosen: Record<string, number>,
  viewWidth: number,
  marksOf: (column: ColumnInfo) => number,
): { widths: number[]; wraps: boolean } {
  const shared = sharedWidths(columns.map(naturalWidth), viewWidth);
  const marks = columns.map((column) => marksOf(column) * MARK_WIDTH);
  const usual = columns.map(({ name }, at) => {
    const fits = titleWidth(name) <= shared[at];
    return Math.max(shared[at], (fits ? titleWidth(name) : lastWordWidth(name)) + marks[at]);
  });
  return {
    widths: columns.map(({ id }, at) => chosen[id] ?? usual[at]),
    wraps: columns.some(({ name }, at) => titleWidth(name) > shared[at]),
  };
}

export function gutterWidth(rowCount: number): number {
  return Math.ceil(Math.max(2, formatCount(rowCount).length) * CHARACTER_WIDTH) + CELL_PADDING;
}
