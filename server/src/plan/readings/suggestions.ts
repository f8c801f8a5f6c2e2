import { childrenOf, type Field } from '../../schema/field';
import type { Context } from '../context';
import type { Suggestion, Table } from '../plan';
import type { Recipe } from '../recipe/recipe';
import { READINGS } from '.';
import { SUGGESTION_KINDS } from './accepted';

/** What could be read better. */
export function suggest(context: Context, tables: Table[]): Suggestion[] {
  const { start, choices } = context;
  // A schema without data gives no evidence, and no way to verify.
  if (start.stats.isDeclared && !context.fields.record.stats.seen) return [];
  const columns = new Set(tables.flatMap((table) => table.columns.map((column) => column.id)));
  const visible: Field[] = [];
  const visit = (field: Field): void => {
    if (choices.drop.has(field.path) || choices.keepJson.has(field.path)) return;
    visible.push(field);
    if (!columns.has(field.path)) childrenOf(field).forEach(visit);
  };
  visit(start);
  const uncast = visible.filter(({ path }) => columns.has(path) && !choices.cast.has(path));
  const taken = new Set(choices.accept.map(({ kind, path }) => `${kind}:${path}`));
  const scene = { ...context, tables, visible, uncast };
  return inOrderOfUse(READINGS.flatMap((reading) => reading.suggest(scene)).filter(({ id }) => !taken.has(id)));
}

/** What changes the table's structure, then times, then other types. The two answers to a question stay together. */
export function inOrderOfUse(suggestions: Suggestion[]): Suggestion[] {
  const rank = ({ kind }: Suggestion): number => SUGGESTION_KINDS.indexOf(kind === 'month-first' ? 'day-first' : kind);
  return suggestions.toSorted((a, b) => rank(a) - rank(b));
}

export function acceptSuggestion(recipe: Recipe, suggestion: Suggestion): Recipe {
  return acceptSuggestions(recipe, [suggestion]);
}

/** Where two say different things of one path, or choose different rows, the first wins. */
export function acceptSuggestions(recipe: Recipe, suggestions: Suggestion[]): Recipe {
  const changes = suggestions.map(({ change }) => change);
  const result: Recipe = Object.assign({}, recipe, ...changes.toReversed());
  const has = (key: keyof Recipe): boolean => changes.some((change) => change[key] !== undefined);
  const listed = <T>(of: (each: Recipe) => T[] | undefined): T[] =>
    [recipe, ...changes].flatMap((each) => of(each) ?? []);
  const keyed = <T>(of: (each: Recipe) => Record<string, T> | undefined): Record<string, T> => {
    const added = new Map<string, T>();
    for (const [path, value] of changes.flatMap((change) => Object.entries(of(change) ?? {}))) {
      if (!added.has(path)) added.set(path, value);
    }
    return { ...of(recipe), ...Object.fromEntries(added) };
  };
  if (has('cast')) result.cast = keyed(({ cast }) => cast);
  if (has('maps')) result.maps = keyed(({ maps }) => maps);
  if (has('pair')) result.pair = listed(({ pair }) => pair);
  if (has('accept')) result.accept = listed(({ accept }) => accept);
  if (has('drop')) result.drop = [...new Set(listed(({ drop }) => drop))];
  return result;
}
