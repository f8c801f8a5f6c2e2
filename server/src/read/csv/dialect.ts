// Works out from the start of a file how it is written.
import { parse, type Options } from 'csv-parse/sync';
import type { Head } from '../container';
import type { Delimited } from '../file-facts';

export interface Dialect extends Pick<Delimited, 'separator' | 'quote' | 'escape' | 'linesSkipped'> {
  /** A space follows each separator, as people type it. */
  isSpaced?: boolean;
}

export interface Sniffed {
  dialect: Dialect;
  /** The cells in the header. */
  width: number;
  /** How many rows below the header have that many, and how many do not. */
  fitting: number;
  unfitting: number;
}

interface Row {
  cells: string[];
  /** The lines above it. */
  linesAbove: number;
}

const SEPARATORS = [',', '\t', ';', '|'];
/** The last is for files that quote nothing, as database dumps and Hive write TSV. */
const QUOTINGS = [
  { quote: '"', escape: '"' },
  { quote: '"', escape: '\\' },
  { quote: "'", escape: "'" },
  { quote: '', escape: '' },
];
const ROWS_SNIFFED = 60;
const MOST_TITLE_ROWS = 20;

export function parserOptions({ separator, quote, escape, isSpaced }: Omit<Dialect, 'linesSkipped'>): Options {
  return {
    delimiter: separator,
    quote: quote || false,
    escape: escape || null,
    record_delimiter: ['\r\n', '\n', '\r'],
    ltrim: isSpaced,
    relax_column_count: true,
    // A quote within a cell that does not start with one, as in unquoted JSON or 5" disk, is only a character.
    relax_quotes: true,
  };
}

/** The reading that explains the most rows. Earlier separators and quotings win a tie. */
export function sniff(head: Head): Sniffed {
  const stated = /^"?sep=(.)"?\r?\n/.exec(head.text)?.[1];
  const separators = stated ? [stated] : SEPARATORS.filter((mark, nth) => nth === 0 || head.text.includes(mark));
  const readings = separators.flatMap((separator) =>
    QUOTINGS.filter((quoting) => isPossible(quoting, separator, head.text)).map((quoting) =>
      tryDialect(head, { separator, ...quoting }, stated ? 1 : 0),
    ),
  );
  return readings.reduce((best, next) => (next.score > best.score ? next : best));
}

function isPossible({ quote, escape }: (typeof QUOTINGS)[number], separator: string, text: string): boolean {
  if (escape === '\\') return text.includes('\\"');
  // Apostrophes start cells in ordinary files too, so they count only when they enclose the header's.
  if (quote === "'") return text.split(/\r\n?|\n/, 1)[0].includes(`'${separator}'`);
  return quote !== '' || separator !== ',';
}

function tryDialect(head: Head, marks: Omit<Dialect, 'linesSkipped'>, fromRow: number): Sniffed & { score: number } {
  const { rows, isBroken } = rowsOf(head, marks);
  const filled = rows.slice(fromRow).filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
  const at = headerAt(filled);
  const header = filled[at] ?? { cells: [], linesAbove: 0 };
  const width = header.cells.length;
  if (!marks.isSpaced && width > 1 && header.cells.slice(1).every((cell) => cell.startsWith(' ')))
    return tryDialect(head, { ...marks, isSpaced: true }, fromRow);
  const body = filled.slice(at + 1);
  const fitting = body.filter(({ cells }) => cells.length === width).length;
  const cells = [header, ...body].flatMap((row) => row.cells);
  // A wrong reading leaves cells that still start with their quote, and names that are pieces of JSON.
  const stray = cells.filter((cell) => cell.startsWith('"')).length / Math.max(1, cells.length);
  const oddNames = header.cells.filter((cell) => /["{}\t]/.test(cell) && !holdsJson(cell)).length / Math.max(1, width);
  const share = (fitting + 1) / (body.length + 1);
  const breadth = width > 1 ? 0.6 + Math.min(width, 50) / 1000 : 0;
  return {
    dialect: { ...marks, linesSkipped: header.linesAbove },
    ...{ width, fitting, unfitting: body.length - fitting },
    score: share + breadth - stray - oddNames - (at > 0 ? 0.3 : 0) - (isBroken ? 0.2 : 0),
  };
}

function rowsOf({ text, isCut }: Head, marks: Omit<Dialect, 'linesSkipped'>): { rows: Row[]; isBroken: boolean } {
  const rows: Row[] = [];
  let linesAbove = 0;
  const take = (cells: string[]): null => {
    rows.push({ cells, linesAbove });
    linesAbove += 1 + lineBreaksIn(cells);
    return null;
  };
  try {
    parse(text, { ...parserOptions(marks), to: ROWS_SNIFFED, on_record: take });
  } catch {
    return { rows, isBroken: !isCut };
  }
  return { rows: isCut && rows.length > 1 ? rows.slice(0, -1) : rows, isBroken: false };
}

/** Rows above the header, such as a title, fill fewer cells than the table has: one, or no more than half. */
function headerAt(rows: Row[]): number {
  const used = ({ cells }: Row): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  const widths = rows.map(({ cells }) => cells.length);
  const timesSeen = (width: number): number => widths.filter((other) => other === width).length;
  const usual = widths.reduce(
    (best, width) => (timesSeen(width) >= timesSeen(best) && width > 1 ? width : best),
    widths.at(-1) ?? 0,
  );
  const isTitle = (row: Row): boolean =>
    (row.cells.length < usual && (used(row) === 1 || used(row) < usual - 1 || usual > 2)) ||
    (usual > 1 && used(row) * 2 <= usual && used(row) <= 2);
  const at = rows.findIndex((row) => !isTitle(row));
  return at > 0 && at <= MOST_TITLE_ROWS && isHeader(rows[at]) ? at : 0;
}

/** Rows above are passed over only for a row that could be nothing but names. */
function isHeader({ cells }: Row): boolean {
  return !cells.some((cell) => isValue(cell) || holdsJson(cell));
}

/** A number, date or time, which is seldom a column's name. */
export function isValue(cell: string): boolean {
  return /^\s*[-+]?\d[\d.,:/TZ -]*$/.test(cell);
}

export function holdsJson(cell: string): boolean {
  return /^\s*(\{\s*".*\}|\[\s*["{].*\])\s*$/s.test(cell);
}

export function lineBreaksIn(cells: (string | null)[]): number {
  return cells.reduce((sum, cell) => sum + (cell?.match(/\r\n?|\n/g)?.length ?? 0), 0);
}
