// Rows of cells whose first row is their header, as spreadsheets' and statistics offices' APIs give them.
import { INTEGER, isTextual, type DataType } from '../../common/data-type';
import { listed } from '../../common/wording';
import { childrenOf, type Field, type ListField, type ValueField } from '../../schema/field';
import { firstSeen, hasOnlyScalars, newNode, type SchemaNode } from '../../schema/node';
import { valueType } from '../../schema/resolve';
import type { Context } from '../context';
import { elementPath } from '../field-index';
import type { Condition, Expansion, Suggestion, Value } from '../plan';
import { asColumn, TableBuilder } from '../tables/table-builder';
import { offer, type EntryOf, type Reading, type Scene } from './reading';

const LONGEST_NAME = 80;
/** Text that starts as a number, an amount or a date does. */
const NO_NAME = /^\s*[-+$€£]?\d[-\d.,:/ %TZ]*$|^(true|false)$/i;

export const firstRowHeader: Reading<EntryOf<'first-row-header'>> = {
  suggest(scene) {
    const { visible, start, fields, rootLists } = scene;
    const elements = visible.flatMap((field) => (field.kind === 'array' && !field.oneOrMany ? [field.element] : []));
    const isRow = start === fields.record || start === rootLists.at(-1)?.element;
    return [...(isRow ? [start] : []), ...elements].filter(couldBeRows).flatMap((cells) => offerHeader(scene, cells));
  },
  hints: ({ path, names }) => [{ kind: 'by-position', path, except: names }],
  apply(cells, { names }, { above, notes }) {
    const rows = above.at(-1);
    if (cells.kind !== 'array' || cells.oneOrMany || (rows && rows.kind !== 'array'))
      return 'it is not an array of arrays';
    const { stats, path, steps, chances } = cells;
    if (stats.maxItems > names.length) return 'the header does not name every column';
    // Inference gives slots to every row but those that equal the header.
    const headers = stats.counts.array - stats.slotted;
    const leads = [...(stats.slots?.values() ?? [])].every((slot) => firstSeen(slot) > firstSeen(cells.element.stats));
    if (!leads || headers === 0 || (rows && headers !== rows.stats.counts.array)) {
      return `the first row is not always the header ${listed(names)}`;
    }
    const message = `The first row of ${rows?.path ?? 'the data'} names the columns, and is no row of the table.`;
    notes.push({ code: 'header', severity: 'info', path, message });
    const fields = names.map((label, index): Field => {
      const step = { kind: 'index' as const, index };
      const header = rows && {
        path: `${rows.path}[0][${index}]`,
        owner: rows.path,
        steps: [{ ...step, index: 0 }, step],
      };
      const position = { path: `${path}[${index}]`, label, steps: [step], chances: stats.slotted, header };
      return { ...position, ...belowHeader(stats.slots?.get(String(index)) ?? newNode()) };
    });
    return { kind: 'object', path, steps, chances, stats, fields };
  },
};

/** An engine meets the header's text in the same place, so a number is read as text first. */
function belowHeader(stats: SchemaNode): Pick<ValueField, 'kind' | 'stats' | 'type' | 'wrapped'> {
  const type = valueType(stats);
  const mixed: DataType = { kind: 'mixed', nested: !hasOnlyScalars(stats) };
  if (isTextual(type)) return { kind: 'value', stats, type: type.kind === 'text' ? type : mixed };
  return { kind: 'value', stats, type, wrapped: [{ steps: [], stats, type: mixed }] };
}

function couldBeRows(cells: Field): cells is ListField {
  if (cells.kind !== 'array' || cells.oneOrMany || cells.stats.isDeclared) return false;
  const { stats, element } = cells;
  const startsWithText = element.stats.firstAt.string === firstSeen(element.stats);
  return stats.counts.array > 1 && stats.maxItems > 1 && hasOnlyScalars(element.stats) && startsWithText;
}

function offerHeader(scene: Scene, cells: ListField): Suggestion[] {
  const { fields, ask } = scene;
  const builder = new TableBuilder(scene);
  const lists = fields.listsAbove(cells);
  for (const list of lists) builder.expand([list], false);
  const texts =
    ask('first-rows', { expansions: builder.expansions, columns: [asColumn(builder.columnAt(cells.path)!)] }) ?? [];
  const [names, ...rows] = texts.map(([text]) => cellsOf(text));
  if (names?.length !== cells.stats.maxItems || !areNames(names)) return [];

  const below = rows.filter((row) => JSON.stringify(row) !== JSON.stringify(names));
  const columns = names.map((_, index) => below.map((row) => row[index] ?? '').filter((cell) => cell !== ''));
  const isMeasure = (column: unknown[]): boolean =>
    column.length > 1 && column.every((cell) => typeof cell !== 'string' || NO_NAME.test(cell));
  const holder = lists.length > 0 ? fields.parentOf(lists.at(-1)!) : undefined;
  const isSheet = holder && childrenOf(holder).some(({ label }) => label === 'range' || label === 'majorDimension');
  if (columns.some((column, index) => column.includes(names[index])) || !(isSheet || columns.some(isMeasure)))
    return [];
  const message = `The first row of ${lists.at(-1)?.path ?? 'the data'} looks like a header: ${listed(names)}. Name the columns by it.`;
  return offer({ kind: 'first-row-header', path: cells.path, names }, message);
}

function cellsOf(text: string | null): unknown[] {
  try {
    return JSON.parse(text ?? '[]') as unknown[];
  } catch {
    // NaN and Infinity are not JSON, and such a row is no evidence.
    return [];
  }
}

function areNames(cells: unknown[]): cells is string[] {
  const isName = (cell: unknown): boolean =>
    typeof cell === 'string' && cell.length <= LONGEST_NAME && /\p{L}/u.test(cell) && !NO_NAME.test(cell);
  // Years name columns too, beside a column of what was measured.
  const isYear = (cell: unknown): boolean => typeof cell === 'string' && /^(19|20)\d\d$/.test(cell);
  return (
    new Set(cells).size === cells.length && isName(cells[0]) && cells.every((cell) => isName(cell) || isYear(cell))
  );
}

/** The conditions that keep header rows out of a table. */
export function headerRowFilter({ choices, fields }: Context, expansions: Expansion[]): Condition[] {
  return choices.accept.flatMap(({ kind, path }): Condition[] => {
    const row = kind === 'first-row-header' ? fields.get(path) : undefined;
    if (row?.kind !== 'object' || row.fields[0].steps[0]?.kind !== 'index') return [];
    const { list } = fields.route(row);
    if (!list) return [differsFromHeader(row.fields as ValueField[])];
    const expansion = expansions.find(({ lists }) => lists[0].path === elementPath(list));
    if (!expansion) return [];
    const value: Value = { kind: 'index', scope: expansion.lists[0].scope };
    const follows: Condition = { kind: 'compare', value, type: INTEGER, operator: '>', literal: '0' };
    return [
      expansion.keepEmpty ? { kind: 'any', conditions: [{ kind: 'null', value, type: INTEGER }, follows] } : follows,
    ];
  });
}

/** Records have no position in their file that every engine knows, so there a header is told by its text. */
function differsFromHeader(cells: ValueField[]): Condition {
  const reads = cells.map(({ steps, type, wrapped }) => {
    const read = { kind: 'read' as const, ref: { scope: 0, steps }, type: wrapped?.[0].type ?? type };
    return { value: read, type: read.type };
  });
  const differences = reads.map((read, nth): Condition => ({
    kind: 'compare',
    ...read,
    operator: '!=',
    literal: cells[nth].label!,
  }));
  return { kind: 'any', conditions: [{ kind: 'null', ...reads[0] }, ...differences] };
}
