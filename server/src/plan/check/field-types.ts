import { typeName } from '../../common/data-type';
import { isWithin } from '../../common/json-path';
import { childrenOf, type Field } from '../../schema/field';
import { kindsOf, presence } from '../../schema/node';
import { isDeclared } from '../../schema/resolve';
import { readChoices, type Choices } from '../recipe/choices';
import { isOpen } from '../context';
import type { Plan } from '../plan';
import type { Recipe } from '../recipe/recipe';

/** What a recipe's `fields` says of one path, as in `integer`, `object?`, `text? lossy` or `double as price`. */
export interface SavedField {
  type: string;
  /** Some records lacked it, so a batch may lack it altogether. */
  optional: boolean;
  /** Its cast already lost values, which the user saw and accepted. */
  lossy: boolean;
  /** What the header called it, for a value that is read by position. */
  header?: string;
}

export function readSavedField(entry: string): SavedField {
  const [, type, optional, lossy, header] = /^(.*?)(\?)?( lossy)?(?: as (.*))?$/s.exec(entry)!;
  return { type, optional: optional !== undefined, lossy: lossy !== undefined, header };
}

export function fieldTypes(recipe: Recipe, plan: Plan): Record<string, string> {
  const lossy = new Set(plan.notes.filter(({ code }) => code === 'cast-loses').map(({ path }) => path));
  const choices = readChoices(recipe);
  return Object.fromEntries(
    fieldsInUse(choices, plan.record).map((field) => {
      const optional = !isStated(field) && presence(field.stats) < field.chances;
      const header = headerOf(field);
      const marks = [optional && '?', lossy.has(field.path) && ' lossy', header !== undefined && ` as ${header}`];
      return [field.path, typeOf(choices, field) + marks.filter(Boolean).join('')];
    }),
  );
}

export function headerOf({ steps, label }: Field): string | undefined {
  return steps[0]?.kind === 'index' ? label : undefined;
}

function isStated({ kind, stats }: Field): boolean {
  return kind === 'value' ? stats.declared !== undefined : isDeclared(stats);
}

export function typeOf(choices: Choices, field: Field): string {
  if (field.kind !== 'value') {
    if (!isOpen(choices, field)) return 'json';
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
export function fieldsInUse(choices: Choices, field: Field, found: Field[] = []): Field[] {
  if (!isInUse(choices, field.path)) return found;
  found.push(field);
  for (const child of isOpen(choices, field) ? childrenOf(field) : []) fieldsInUse(choices, child, found);
  return found;
}

/** Whether a path is neither dropped, nor inside JSON text, nor off the way to the root. */
export function isInUse({ root = '$', drop, keepJson }: Choices, path: string): boolean {
  return (
    (isWithin(path, root) || isWithin(root, path)) &&
    ![...drop].some((dropped) => isWithin(path, dropped)) &&
    ![...keepJson].some((kept) => path !== kept && isWithin(path, kept))
  );
}
