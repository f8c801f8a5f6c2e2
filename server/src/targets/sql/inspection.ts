// `_rescued` and the drift check: both are a list of entries from a path to a value, which a dialect builds.
import type { Inspection, JsonForm } from '../../program/expression';
import type { Walk } from '../../program/spell';
import { call, operand, packed } from '../text/layout';
import type { Dialect } from './dialect';

export interface Entries<Handle> {
  /** An entry for each whose test is true. All are SQL. */
  checks: { path: string; test: string; value: string }[];
  /** An entry for each key that is not `known`, whose path starts with `prefix`. The value may be no object. */
  objects: { prefix: string; handle: Handle; known: string[] }[];
  /** Text that every new key has for its value. Without it, the key has its own JSON. */
  label?: string;
}

/** How an engine looks at JSON whose form it does not know. */
export interface Inspector<Handle> {
  /** The JSON value itself. */
  json(handle: Handle): string;
  /** The name of a JSON value's kind, and the names that each form has; `null` is that of JSON's null. */
  kindOf(json: string): string;
  kinds: Record<JsonForm | 'null', string[]>;
  /** Whether `test` is true of any of the values. Without this they are tested one by one. */
  anyOf?(values: string[], test: (value: string) => string): string;
  /** Whether the engine has checked the value's form as it read it. */
  isChecked?(handle: Handle): boolean;
  entries(entries: Entries<Handle>): string;
  /** The entries as one JSON object; NULL when there is none. */
  toObject(entries: string): string;
  /** A clause for `FROM` that makes a row of each entry, and how that row gives its path and text. */
  toRows(entries: string, alias: string): { join: string; path: string; text: string };
}

/** The `kinds` of an engine that names types as JSON does, and so cannot tell an integer from another number. */
export const JSON_TYPE_NAMES: Record<JsonForm | 'null', string[]> = {
  object: ['object'],
  array: ['array'],
  null: ['null'],
  boolean: ['boolean'],
  scalar: [],
  integer: ['number'],
  number: ['number'],
};

export const NEVER = 'false';

export function misshapen<Handle>({ inspector, string }: Dialect<Handle>, handles: Handle[], form: JsonForm): string {
  const { kinds, kindOf, anyOf } = inspector;
  const names = (form === 'scalar' ? [...kinds.object, ...kinds.array] : [...kinds[form], ...kinds.null]).map(string);
  const test = (json: string): string => `${kindOf(json)} ${form === 'scalar' ? '' : 'NOT '}IN (${names.join(', ')})`;
  const values = handles.filter((handle) => !inspector.isChecked?.(handle)).map(inspector.json);
  if (anyOf && values.length > 2) return anyOf(values, test);
  return values.map(test).join('\n  OR ') || NEVER;
}

/** With `labelled`, each entry's value is the name of its problem. */
export function entriesOf<Handle>(
  { inspector, string }: Dialect<Handle>,
  { checks, objects }: Inspection,
  { spell, at }: Walk<Handle, string>,
  labelled: boolean,
): string {
  return inspector.entries({
    checks: checks.map(({ path, problem, test, ref }) => {
      return { path: string(path), test: spell(test), value: labelled ? string(problem) : inspector.json(at(ref)) };
    }),
    objects: objects.map(({ path, ref, known }) => ({
      prefix: string(`${path}.`),
      handle: at(ref),
      known: known.map(string),
    })),
    label: labelled ? string('new key') : undefined,
  });
}

export function isNotAmong(key: string, known: string[]): string {
  return `${operand(key)} NOT IN ${packed('(', known, ')')}`;
}

/** An array in square brackets. */
export function arrayOf(items: string[], word = ''): string {
  return call('', items, 60).replace(/^\(([^]*)\)$/, (_, inner: string) => `${word}[${inner}]`);
}
