import { typeName } from '../../common/data-type';
import { isWithin } from '../../common/json-path';
import type { Layout } from '../../read/file-facts';
import { childrenOf, type Field } from '../../schema/field';
import { kindsOf, presence } from '../../schema/node';
import { readChoices, type Choices } from '../recipe/choices';
import { ancestorsOf } from '../recipe/ids';
import { isLayout, layoutsOf } from './layouts';
import { partitionsInUse } from './partitions';
import { isLossNote, percentLost } from './losses';
import type { Plan } from '../plan';
import type { Recipe } from '../recipe/recipe';

/** What a recipe's `fields` says of one path, as in `integer`, `object?`, `text? lossy 2%` or `double as price`. */
export interface SavedField {
  type: string;
  /** Some records lacked it, or had null for an object or a list, so a batch may lack it altogether. */
  optional: boolean;
  /** Its cast already lost values, which the user saw and accepted. */
  lossy: boolean;
  /** How many values in a hundred that cast turned into NULL. */
  percentLost?: number;
  /** What the header called it, for a value that is read by position. */
  header?: string;
}

/**
 * The entry of `fields` that holds the files' layouts. It is written as an optional key of the record, since a release
 * that reads only version 1 passes over that, and would refuse a key of the recipe.
 */
export const LAYOUT_ENTRY = "$['#layout']";

export function readSavedField(entry: string): SavedField {
  const [, type, optional, lossy, percent, header] = /^(.*?)(\?)?( lossy(?: (\d+)%)?)?(?: as (.*))?$/s.exec(entry)!;
  const marks = { optional: optional !== undefined, lossy: lossy !== undefined };
  return { type, ...marks, percentLost: percent === undefined ? undefined : Number(percent), header };
}

export function savedLayouts(fields: Record<string, string>): Layout[] {
  return readSavedField(fields[LAYOUT_ENTRY] ?? '')
    .type.split(' or ')
    .filter(isLayout);
}

export function fieldTypes(recipe: Recipe, plan: Plan): Record<string, string> {
  const losses = new Map(plan.notes.filter(isLossNote).map((note) => [note.path, ` lossy ${percentLost(note)}%`]));
  const choices = readChoices(recipe);
  const entries = fieldsInUse(choices, plan.record).map((field) => {
    const header = headerOf(field);
    const marks = [isOptional(field) && '?', losses.get(field.path), header !== undefined && ` as ${header}`];
    return [field.path, typeOf(choices, field) + marks.filter(Boolean).join('')];
  });
  for (const [entry, { type }] of partitionsInUse(plan)) entries.push([entry, `${type}?`]);
  const layouts = choices.layout ? [] : layoutsOf(plan.origin);
  if (layouts.length > 0) entries.unshift([LAYOUT_ENTRY, `${layouts.join(' or ')}?`]);
  return Object.fromEntries(entries) as Record<string, string>;
}

function isOptional(field: Field): boolean {
  const { kind, stats, chances } = field;
  return !isStated(field) && presence(stats) - (kind === 'value' ? 0 : stats.counts.null) < chances;
}

export function headerOf({ steps, label }: Field): string | undefined {
  return steps[0]?.kind === 'index' ? label : undefined;
}

function isStated({ kind, stats }: Field): boolean {
  return kind === 'value' ? stats.declared !== undefined : stats.isDeclared;
}

export function typeOf(choices: Choices, field: Field): string {
  if (field.kind !== 'value') {
    if (choices.keepJson.has(field.path)) return 'json';
    return field.kind === 'array' && field.oneOrMany ? 'one-or-many' : field.kind;
  }
  const { type, stats, wrapped } = field;
  if (!wrapped && kindsOf(stats).length === 0) return 'null';
  if (type.kind === 'mixed') return type.nested ? 'any' : 'mixed';
  // An array or object with anything in it would have a field of its own kind, unless both kinds occur.
  return type.kind === 'json' && !stats.declared && kindsOf(stats).length === 1
    ? `empty ${kindsOf(stats)[0]}`
    : typeName(type);
}

/** The field and those below it that the tables depend on. */
export function fieldsInUse(choices: Choices, record: Field): Field[] {
  const isInUse = usageOf(choices);
  const found: Field[] = [];
  const visit = (field: Field): void => {
    if (!isInUse(field.path)) return;
    found.push(field);
    if (!choices.keepJson.has(field.path)) childrenOf(field).forEach(visit);
  };
  visit(record);
  return found;
}

/** Tells whether a condition reads a path, or else it is selected, and neither dropped, within JSON text nor off the way to the root. */
export function usageOf({
  root = '$',
  drop,
  keepJson,
  select = ['$'],
  explode = [],
  where,
}: Choices): (path: string) => boolean {
  const tested = new Set(where.flatMap(({ path }) => ancestorsOf(path)));
  const selected = new Set(select);
  const onTheWay = new Set([root, ...select, ...explode].flatMap(ancestorsOf));
  return (path) => {
    const above = ancestorsOf(path);
    const isClosed = above.some((each) => drop.has(each) || (each !== path && keepJson.has(each)));
    const isSelected = onTheWay.has(path) || above.some((each) => selected.has(each));
    return tested.has(path) || (!isClosed && isSelected && (isWithin(path, root) || isWithin(root, path)));
  };
}
