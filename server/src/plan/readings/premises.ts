import { allFields, type Field } from '../../schema/field';
import { elementPath, type FieldIndex } from '../field-index';
import type { Expansion, Premise } from '../plan';

/** The header cells that named a table's columns. Those are read by position, so another header would swap them. */
export function premisesOf(fields: FieldIndex, expansions: Expansion[], columns: { field?: Field }[]): Premise[] {
  const scopes = new Map(expansions.flatMap(({ lists }) => lists.map(({ path, scope }) => [path, scope] as const)));
  const read = new Set(columns.map(({ field }) => field));
  const premises = new Map<string, Premise>();
  for (const field of namedFields(fields)) {
    if (!allFields(field).some((each) => read.has(each))) continue;
    const { path, owner, steps } = field.header!;
    const { list, steps: toOwner } = fields.route(fields.get(owner)!);
    const ref = { scope: list ? scopes.get(elementPath(list))! : 0, steps: [...toOwner, ...steps] };
    premises.set(path, { path, ref, equals: field.label! });
  }
  return [...premises.values()];
}

/** Found once for all of a plan's tables. */
const named = new WeakMap<FieldIndex, Field[]>();

function namedFields(fields: FieldIndex): Field[] {
  if (!named.has(fields))
    named.set(
      fields,
      allFields(fields.record).filter(({ header }) => header),
    );
  return named.get(fields)!;
}
