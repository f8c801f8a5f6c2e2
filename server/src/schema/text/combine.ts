import { INTEGER, isNumeric, TEXT, typeName, type DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import { valueOf, type Range, type Reading } from './reading';

/** A shape in the making. Unlike `Declared`, it can leave things open for another part of a schema to settle. */
export type Draft =
  | { kind: 'any' }
  | { kind: 'null' }
  | { kind: 'value'; type: DataType }
  /** `rest` describes the values of the keys that `fields` does not list. `isOpen` when it says that there are such. */
  | { kind: 'object'; fields: Map<string, { draft: Draft; range: Range }>; rest?: Draft; isOpen?: boolean }
  | { kind: 'array'; element: Draft };

export const ANY: Draft = { kind: 'any' };
export const NULL: Draft = { kind: 'null' };

type Combine = (a: Draft, b: Draft) => Draft;

/** What satisfies both, as `allOf` asks. */
export function both(a: Draft, b: Draft): Draft {
  if (a.kind === 'any' || b.kind === 'any') return a.kind === 'any' ? b : a;
  // `properties` alone does not rule out other kinds of value, so only a scalar type narrows a mix.
  if (isMixed(a)) return b.kind === 'value' ? b : a;
  if (isMixed(b)) return a.kind === 'value' ? a : b;
  if (a.kind === 'value' && b.kind === 'value' && isNumeric(a.type) && b.type.kind === 'integer') return b;
  return combineContainers(a, b, both) ?? a;
}

/** What holds either, as `anyOf` asks. */
export function either(a: Draft, b: Draft): Draft {
  if (a.kind === 'null' || b.kind === 'any') return b;
  if (b.kind === 'null' || a.kind === 'any') return a;
  if (a.kind === 'value' && b.kind === 'value') {
    if (typeName(a.type) === typeName(b.type) && !isMixed(a)) return a;
    if (isNumeric(a.type) && isNumeric(b.type)) return { kind: 'value', type: { kind: 'double' } };
  }
  const mixed: Draft = { kind: 'value', type: { kind: 'mixed', nested: isNested(a) || isNested(b) } };
  return combineContainers(a, b, either) ?? mixed;
}

/** An object with the keys that another adds. Its own keys keep their types. */
export function withKeysOf(object: Draft & { kind: 'object' }, other: Draft & { kind: 'object' }): Draft {
  return combineContainers(object, other, (own, added) =>
    own.kind === 'any' ? added : (combineContainers(own, added, both) ?? own),
  )!;
}

function combineContainers(a: Draft, b: Draft, combine: Combine): Draft | undefined {
  if (a.kind === 'array' && b.kind === 'array') return { kind: 'array', element: combine(a.element, b.element) };
  if (a.kind !== 'object' || b.kind !== 'object') return undefined;
  const fields = new Map(a.fields);
  for (const [key, field] of b.fields) {
    const known = fields.get(key);
    fields.set(key, known ? { draft: combine(known.draft, field.draft), range: known.range } : field);
  }
  const rest = a.rest && b.rest ? combine(a.rest, b.rest) : (a.rest ?? b.rest);
  return { kind: 'object', fields, rest, isOpen: Boolean(a.isOpen || b.isOpen) };
}

function isMixed(draft: Draft): boolean {
  return draft.kind === 'value' && draft.type.kind === 'mixed';
}

function isNested(draft: Draft): boolean {
  if (draft.kind !== 'value') return true;
  return draft.type.kind === 'json' || (draft.type.kind === 'mixed' && draft.type.nested);
}

export function scalarDraft(jsonType: string): Draft | undefined {
  const types = new Map<string, DataType>([
    ['string', TEXT],
    ['integer', INTEGER],
    ['number', { kind: 'double' }],
    ['boolean', { kind: 'boolean' }],
  ]);
  const type = types.get(jsonType);
  return type && { kind: 'value', type };
}

/** Closes what is still open. `owner` names the nearest field, for notes. */
export function settle(reading: Reading, draft: Draft, owner: string): Declared {
  switch (draft.kind) {
    case 'any':
      return valueOf({ kind: 'mixed', nested: true });
    case 'null':
      return valueOf(TEXT);
    case 'value':
      return valueOf(draft.type);
    case 'array':
      return { kind: 'array', element: settle(reading, draft.element, owner) };
    case 'object':
      if (draft.fields.size === 0) {
        return draft.rest
          ? { kind: 'map', keyType: TEXT, value: settle(reading, draft.rest, owner) }
          : valueOf({ kind: 'json' });
      }
      if (draft.isOpen) {
        reading.note(
          'schema-open',
          'warning',
          `${owner} may have more keys than the schema lists. They get no columns.`,
        );
      }
      return reading.object(
        [...draft.fields].map(([key, field]) =>
          reading.field(key, settle(reading, field.draft, `"${key}"`), field.range),
        ),
      );
  }
}
