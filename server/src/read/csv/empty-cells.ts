import { parse } from 'csv-parse/sync';
import { parserOptions, type Dialect } from './dialect';

export type Cells = (string | null)[];

/**
 * Gives a row's cells with null for each that is empty and has no quotes. Asking the parser about every cell would
 * triple its time, so it is asked only about a row whose text may have empty cells of both kinds.
 */
export function nullFinder(dialect: Dialect): (cells: string[], raw: string) => Cells {
  const separator = dialect.separator.replace(/[\\\]^-]/, '\\$&');
  const cellOf = (text: string): RegExp => new RegExp(`(^|[${separator}])\\s*${text}([${separator}\\r\\n]|$)`);
  const [bare, quoted] = [cellOf(''), cellOf(dialect.quote.repeat(2))];
  return (cells, raw) => {
    if (!cells.includes('')) return cells;
    const text = raw.replace(/^[\r\n]+/, '');
    if (!dialect.quote || !quoted.test(text)) return cells.map((cell) => cell || null);
    if (!bare.test(text)) return cells;
    return parse(text, {
      ...parserOptions(dialect),
      cast: (cell, { quoting }) => (cell === '' && !quoting ? null : cell),
    })[0];
  };
}
