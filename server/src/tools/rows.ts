import { UsageError, type Plan, type Row } from '../api';
import { described, flag, text } from '../api/tools';
import { typeName } from '../common/data-type';
import { formatCount, listed, plural } from '../common/wording';
import { clip, CONTENT_BYTES, fitting, noteEntries, pageOf, restOf, sizeOf, startOf, type LeftOut } from './answer';
import { defineTool, wholeNumber } from './tool';

interface RowsInput {
  table?: string;
  offset?: number;
  limit?: number;
  columnOffset?: number;
  columnLimit?: number;
  characterOffset?: number;
  count?: boolean;
}

const USUAL_ROWS = 20;
const MOST_ROWS = 500;
/** With every cell at its least size, one row of this many still fits a page. */
const MOST_COLUMNS = 50;
const LEAST_CELL_BYTES = 120;
const HEADER_BYTES = 3500;
const NOTE_BYTES = 1500;

export const rowsTool = defineTool<RowsInput>({
  name: 'rows',
  title: 'Read rows of the flat table',
  description:
    'Gives a page of the flat table that a recipe makes of the data: the rows that the generated code returns. ' +
    'Every cell is text, so that no digit is lost, or null. Choose columns and rows with the recipe\'s "select" and "where".',
  rules: {
    table: described('With "split", the name of the table. The default is the first.', text),
    offset: wholeNumber('How many rows to skip.'),
    limit: wholeNumber(`The most rows to give. The default is ${USUAL_ROWS}.`, 1),
    columnOffset: wholeNumber('How many columns to skip.'),
    columnLimit: wholeNumber(`The most columns to give, up to ${MOST_COLUMNS}.`, 1),
    characterOffset: wholeNumber('How many characters of each cell to skip, to read on in a long one.'),
    count: described('Also count all rows, which takes a pass over the data.', flag),
  },
  async answer(input, reader, task) {
    const { offset = 0, limit = USUAL_ROWS, columnOffset = 0, columnLimit = MOST_COLUMNS } = input;
    const { dataset, flattening, notes } = await reader.flatten(input, task);
    if (dataset.schema) throw new UsageError('This is a schema, which has no rows. Set "asData" to read it as data.');
    const all = flattening.rows(tableNumber(flattening.plan, input.table));
    const { name, rowMeaning, columns } = all.table;
    if (columnOffset > 0 && columnOffset >= columns.length)
      throw new UsageError(`The table has only ${plural(columns.length, 'column')}.`);

    const wanted = columns.slice(columnOffset, columnOffset + Math.min(columnLimit, MOST_COLUMNS));
    const headings = wanted.map((column) => ({ name: column.name, type: typeName(column.type) }));
    const header = pageOf(headings, 0, HEADER_BYTES);
    const allNotes = noteEntries(notes);
    const shownNotes = pageOf(allNotes, 0, NOTE_BYTES);

    const length = Math.min(limit, MOST_ROWS);
    // One more row tells whether any follow, without counting them.
    const found = await all.select(header.map((_, nth) => columnOffset + nth)).page(offset, length + 1, task);
    const room = CONTENT_BYTES - sizeOf([header, shownNotes]);
    const { rows, cut } = fitRows(found.slice(0, length), room, input);
    const hasMore = found.length > rows.length;
    const isCounted = !hasMore && (offset === 0 || rows.length > 0);
    const totalRows = isCounted ? offset + rows.length : input.count ? await all.count(task) : undefined;

    const nextColumn = columnOffset + header.length;
    const leftOut: LeftOut[] = [...cut, ...restOf(allNotes, 'notes', shownNotes.length, 'describe')];
    if (nextColumn < columns.length) {
      const what = `${formatCount(columns.length - nextColumn)} of ${plural(columns.length, 'column')}`;
      leftOut.unshift({ what, callAgainWith: { columnOffset: nextColumn } });
    }
    if (hasMore) leftOut.unshift({ what: 'further rows', callAgainWith: { offset: offset + rows.length } });
    const { length: tables } = flattening.plan.tables;
    if (tables > 1 && input.table === undefined)
      leftOut.push({ what: plural(tables - 1, 'other table'), tool: 'describe', callAgainWith: { part: 'tables' } });
    const about = { table: clip(name, 200), rowMeaning: clip(rowMeaning, 200), totalRows };
    return { ...about, columns: header, rows, notes: shownNotes, leftOut };
  },
});

function tableNumber({ tables }: Plan, wanted: string | undefined): number {
  const names = tables.map(({ name }) => name);
  if (wanted === undefined || names.includes(wanted)) return Math.max(0, names.indexOf(wanted!));
  throw new UsageError(`There is no table "${wanted}". The recipe gives ${listed(names)}.`);
}

/** The first rows that fit in `bytes`. Cells are cut only when the rows do not all fit whole. */
function fitRows(found: Row[], bytes: number, input: RowsInput): { rows: Row[]; cut: LeftOut[] } {
  const { offset = 0, columnOffset = 0, characterOffset = 0 } = input;
  const whole = found.map((row) => row.map((cell) => cell && cell.slice(characterOffset)));
  const cells = whole.flat();
  const characters = cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
  if (characters < bytes && sizeOf(whole) + whole.length <= bytes) return { rows: whole, cut: [] };

  const cellBytes = Math.max(LEAST_CELL_BYTES, Math.floor(bytes / cells.length));
  const rows = fitting(
    whole.map((row) => row.map((cell) => cell && clip(cell, cellBytes))),
    bytes,
  );
  const places = rows.flatMap((own, row) =>
    own.flatMap((cell, column) => (cell === whole[row][column] ? [] : [{ row, column }])),
  );
  if (places.length === 0) return { rows, cut: [] };
  const [{ row, column }] = places;
  const callAgainWith = {
    offset: offset + row,
    limit: 1,
    columnOffset: columnOffset + column,
    columnLimit: 1,
    characterOffset: characterOffset + startOf(whole[row][column]!, cellBytes).length,
  };
  return {
    rows,
    cut: [{ what: `the end of ${plural(places.length, 'long cell')}; this reads on in the first`, callAgainWith }],
  };
}
