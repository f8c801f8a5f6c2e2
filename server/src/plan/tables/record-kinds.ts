// Records of several kinds in one table, each of which leaves the others' columns empty.
import { formatSegment } from '../../common/json-path';
import { listed } from '../../common/wording';
import type { Field } from '../../schema/field';
import { valueOf } from '../columns/values';
import type { Context } from '../context';
import { elementPath } from '../field-index';
import { MOST_KINDS, type Answers, type KindOfRow } from '../inquiry';
import type { Column, Condition, Suggestion, Table } from '../plan';
import { offer, type Scene } from '../readings/reading';
import { assignNames, snakeCase } from './names';

const KIND_KEY =
  /^((event|record|resource|message|msg|entity|object|doc|log|detail)_)?(type|kind)(_?name)?$|^event(_name)?$/;
const MOST_KINDS_OFFERED = 30;
/** The share of a table's cells that must be empty for being another kind's. */
const LEAST_EMPTY_SHARE = 0.25;

export function suggestRecordKinds(scene: Scene): Suggestion[] {
  const { choices, fields, tables, ask } = scene;
  const [table] = tables;
  if (choices.accept.some(({ kind }) => kind === 'record-kinds')) return [];
  // A list of names and values, or of cells, is sparse whatever the kinds.
  const columns = table.columns.filter(({ id }) => fields.get(id) && !/\[[?\d]/.test(id));
  const [teller] = columns
    .filter(({ id, type }) => type.kind === 'text' && KIND_KEY.test(snakeCase(fields.get(id)!.label ?? '')))
    .filter(({ id }) => fields.route(fields.get(id)!).steps.length <= 2)
    .sort((a, b) => fields.route(fields.get(a.id)!).steps.length - fields.route(fields.get(b.id)!).steps.length);
  if (!teller || columns.filter(({ id }) => !fields.isAlwaysFilled(fields.get(id)!)).length < 2) return [];
  const kinds = ask('first-kinds', { expansions: table.expansions, columns: [teller, ...columns] });
  if (!kinds || kinds.has(null) || kinds.size > MOST_KINDS_OFFERED || !differInColumns([...kinds.values()])) return [];
  const message = `${teller.id} tells apart kinds of record with different columns: ${listed([...kinds.keys()] as string[])}. Make a table of each.`;
  return offer({ kind: 'record-kinds', path: teller.id }, message);
}

/** Two kinds each always have something that the other never has, and that leaves much of the table empty. */
function differInColumns(kinds: KindOfRow[]): boolean {
  const hasMore = (one: KindOfRow, other: KindOfRow): boolean =>
    one.filled.some((count, column) => count === one.rows && other.filled[column] === 0);
  const areApart = kinds.some(
    (one) => one.rows > 1 && kinds.some((other) => hasMore(one, other) && hasMore(other, one)),
  );
  const used = kinds[0]?.filled
    .map((_, column) => column)
    .filter((column) => kinds.some(({ filled }) => filled[column] > 0));
  const sum = (of: (kind: KindOfRow) => number): number =>
    kinds.reduce((total, kind) => total + of(kind) * kind.rows, 0);
  return (
    areApart &&
    sum(({ filled }) => used.filter((column) => filled[column] === 0).length) >=
      sum(() => used.length) * LEAST_EMPTY_SHARE
  );
}

/** One table's rows of one kind. Without a kind, of any that the data does not have yet. */
interface KindTable {
  table: Table;
  kind?: string;
  columns: Column[];
}

/** The tables again for each kind, with only the columns that it fills; or why they cannot be. */
export function tablesByKind(context: Context, tables: Table[], path: string): Table[] | string {
  const field = context.fields.get(path);
  const teller = field && tellerIn(context, tables[0], field);
  if (!teller) return 'it is not a text column of the first table';
  const answers = tables.map(({ expansions, columns }) =>
    context.ask('kinds', { expansions, columns: [teller, ...columns] }),
  );
  if (!answers.every((answer): answer is Answers['kinds'] => answer !== undefined))
    return 'there are no rows to tell the kinds by';
  if (answers[0].size > MOST_KINDS) return `it has more than ${MOST_KINDS} values`;
  const kinds = [...answers[0].keys()].filter((kind) => kind !== null);

  const drafts = kinds.flatMap((kind) =>
    tables.flatMap((table, nth): KindTable[] => {
      const filled = answers[nth].get(kind)?.filled;
      const columns = table.columns.filter(({ name }, column) => filled?.[column] || table.key.includes(name));
      return filled && columns.length > 0 ? [{ table, kind, columns }] : [];
    }),
  );
  drafts.push(...tables.map((table) => ({ table, columns: table.columns })));
  const message = `Each kind at ${path} has a table of the columns that it fills in this data. Rows of no kind, or of a later one, go to "other".`;
  context.notes.push({ code: 'record-kinds', severity: 'info', path, message });
  return finishKindTables(context, drafts, teller, kinds);
}

function tellerIn({ fields }: Context, { expansions }: Table, field: Field): Column | undefined {
  const { list, steps } = fields.route(field);
  const scope = list
    ? expansions.flatMap(({ lists }) => lists).find(({ path }) => path === elementPath(list))?.scope
    : 0;
  if (scope === undefined || field.kind !== 'value' || field.type.kind !== 'text') return undefined;
  return { id: field.path, name: field.label ?? 'value', ...valueOf(field, { scope, steps }) };
}

function finishKindTables(context: Context, drafts: KindTable[], teller: Column, kinds: string[]): Table[] {
  const { choices, tested } = context;
  const { value, type, name: key } = teller;
  const is = (operator: '==' | '!=', literal: string): Condition => ({
    kind: 'compare',
    value,
    type,
    operator,
    literal,
  });
  const isOther = kinds.map((kind): Condition => ({
    kind: 'any',
    conditions: [{ kind: 'null', value, type }, is('!=', kind)],
  }));
  const requests = drafts.map(({ table, kind }) => {
    const id = table.path + (kind === undefined ? '' : formatSegment({ kind: 'where', key, equals: kind }));
    const parts = [kind ?? 'other', ...(table.parent ? [table.name] : [])];
    return { id, parts, given: choices.tables.get(id), generated: kind === undefined };
  });
  const { names } = assignNames(requests, { ...choices, shortNames: false }, 'table');
  return drafts.map(({ table, kind, columns }, nth) => {
    const parent = drafts.findIndex((other) => other.kind === kind && other.table.name === table.parent?.table);
    const finished: Table = {
      ...table,
      name: names[nth],
      path: requests[nth].id,
      rowMeaning: `${table.rowMeaning}, where ${key} is ${kind === undefined ? 'anything else' : JSON.stringify(kind)}`,
      columns,
      filter: [...(table.filter ?? []), ...(kind === undefined ? isOther : [is('==', kind)])],
      parent: table.parent && { ...table.parent, table: names[parent] },
    };
    tested.set(finished, tested.get(table)!);
    return finished;
  });
}
