import { filledCount, presence } from '../../schema/node';
import type { Context } from '../context';
import type { Expansion } from '../plan';
import { snakeCase } from './names';
import { asColumn, type ColumnDraft } from './table-builder';

const CANDIDATES_TRIED = 3;
/** Engines limit the size of an index's key. */
const LONGEST_KEY = 200;
/** Names of states, kinds and measures, whose values differ in a few rows only by chance. */
const DESCRIBES =
  /(^|_)(status|state|kind|type|ok|success|result|error|message|summary|description|text|time|timestamp|date|version|page|offset|limit|count|total|qty|quantity|amount|price|size|took|level|category|country|currency|language|method|action|op)(_(code|number|key|id))?$/;
const IDENTIFIES = /(^|_)(id|uu?id|guid|hash)$/;
const ROWS_BEYOND_CHANCE = 100;

/** The columns that would be a table's key if they proved unique, best first. */
export function keyCandidates(
  context: Context,
  path: string,
  columns: ColumnDraft[],
  hasChildren: boolean,
): ColumnDraft[] {
  const chosen = context.choices.keys.get(path);
  if (chosen !== undefined) {
    const named = columns.filter((column) => column.id === chosen);
    if (chosen !== null && named.length === 0) {
      const message = `Cannot use ${chosen} as a key: it is not a column of the table of ${path}.`;
      context.notes.push({ code: 'unknown-path', severity: 'warning', path: chosen, message });
    }
    return named;
  }
  if (!hasChildren) return [];
  return columns
    .map((column, position) => ({ column, rank: rankOf(column, position) }))
    .filter(({ column, rank }) => rank < Infinity && couldBeKey(column))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, CANDIDATES_TRIED)
    .map(({ column }) => column);
}

function rankOf({ parts }: ColumnDraft, position: number): number {
  const name = parts.at(-1)!;
  const depth = parts.length / 100;
  if (parts.length === 1 && /^_?id$/i.test(name)) return 0;
  if (/[a-z]I[dD]$|(^|[_\W])(id|ID|Id)$/.test(name)) return 1 + depth;
  if (/(uuid|guid|uid|key|code|number|sku|hash)$/i.test(name)) return 2 + depth;
  // Anything else may be unique only by chance, unless it leads the record.
  return position === 0 ? 3 : Infinity;
}

function couldBeKey({ field, type, longest = 0 }: ColumnDraft): boolean {
  // A store's number wrapper is read as a decimal, even where it holds ids.
  const isWrappedNumber = type.kind === 'decimal' && field?.kind === 'value' && field.wrapped !== undefined;
  if (!field || (type.kind !== 'integer' && type.kind !== 'text' && !isWrappedNumber) || longest > LONGEST_KEY)
    return false;
  const { stats, chances } = field;
  return stats.declared !== undefined || presence(stats) - stats.counts.null >= chances;
}

/** The recipe's key, or else the best candidate that the data gives reason to believe in. */
export function chooseKey(
  context: Context,
  path: string,
  candidates: ColumnDraft[],
  expansions: Expansion[],
): ColumnDraft | undefined {
  if (candidates.length === 0) return undefined;
  // With no filter, so that a key stays the same whichever rows are kept.
  const answer = candidates.every(isLone)
    ? candidates.map(() => ({ isUnique: true, rows: 1 }))
    : context.ask('uniqueness', { expansions, columns: candidates.map((draft) => asColumn(draft)) });
  const facts = new Map(answer?.map((fact, nth) => [candidates[nth].id, fact]));
  if (context.choices.keys.has(path)) {
    const [chosen] = candidates;
    if (facts.get(chosen.id)?.isUnique === false) {
      const message = `The key ${chosen.id} repeats or is null in this data, so joins on it will gain or lose rows.`;
      context.notes.push({ code: 'key-not-unique', severity: 'warning', path: chosen.id, message });
    }
    return chosen;
  }
  const unique = candidates.filter(({ id }) => facts.get(id)?.isUnique);
  // To rename the link to a column is to say that it is the key.
  const isLinkedTo = ({ id }: ColumnDraft): boolean =>
    [...context.choices.rename.keys()].some((renamed) => renamed.endsWith(`#link:${id}`));
  const believed = unique.find(
    (column) => facts.get(column.id)!.rows >= rowsNeeded(context, column) || isLinkedTo(column),
  );
  if (!believed && unique.length > 0) {
    const [{ id }] = unique;
    const message = `Too few rows show that ${id} is unique, so the key is generated. If it is the key, name it under "keys" in a recipe.`;
    context.notes.push({ code: 'key-unproven', severity: 'info', path: id, message });
  }
  return believed;
}

/** The one value of a table of one row, which spares a pass over the data. */
function isLone({ field }: ColumnDraft): boolean {
  return field !== undefined && !field.stats.isDeclared && field.chances === 1 && filledCount(field.stats) === 1;
}

/** In one row every column is unique. In one list, so is a column such as `sku` that the next list will repeat. */
function rowsNeeded({ fields }: Context, { parts, field }: ColumnDraft): number {
  const name = snakeCase(parts.at(-1)!);
  const list = fields.route(field!).list;
  const isOfOneList = list !== undefined && !list.stats.isDeclared && presence(list.stats) === 1;
  return DESCRIBES.test(name) || (isOfOneList && !IDENTIFIES.test(name)) ? ROWS_BEYOND_CHANCE : 2;
}
