import { JSON_TEXT, TEXT, type DataType } from '../common/data-type';
import { isList, type Field, type ListField } from '../schema/field';
import { kindsOf, type SchemaNode } from '../schema/node';
import { resolveField } from '../schema/resolve';
import type { Ref, Shape, Step, Table, Value } from './plan';
import { valuesIn, valuesOfTable } from './traversal';

const JSON_LEAF: Shape = { kind: 'leaf', type: JSON_TEXT };
const ANY_LEAF: Shape = { kind: 'leaf', type: { kind: 'mixed', nested: true } };
const VARIANT: Shape = { kind: 'encoded', encoding: 'variant', inner: JSON_LEAF };

/** A value that steps lead to, and what is read of it. */
class Spot {
  field?: Field;
  /** Set when it is read whole. */
  whole?: Shape;
  /** Set when its elements are rows. */
  isExploded = false;
  element?: Spot;
  readonly next = new Map<string | number, { step: Step; spot: Spot }>();

  follow(steps: Step[]): Spot {
    return steps.reduce((spot: Spot, step) => spot.take(step), this);
  }

  private take(step: Step): Spot {
    // A premise may pick one row of a list whose elements are all read.
    if (step.kind === 'index' && this.isExploded) return this.element!;
    const name = nameOf(step);
    if (!this.next.has(name)) this.next.set(name, { step, spot: new Spot() });
    return this.next.get(name)!.spot;
  }
}

/** All that the tables read of a record, as one tree in the data's order. */
export function shapeOf(record: Field, tables: Table[]): Shape {
  const root = new Spot();
  layOut(record, root);
  for (const table of tables) {
    const scopes = new Map([[0, root]]);
    const spotOf = ({ scope, steps }: Ref): Spot => scopes.get(scope)!.follow(steps);
    for (const { scope, source } of table.expansions.flatMap(({ lists }) => lists)) {
      const spot = spotOf(source);
      spot.isExploded = true;
      scopes.set(scope, spot.element!);
    }
    for (const value of valuesOfTable(table).flatMap(valuesIn)) {
      if (!('ref' in value)) continue;
      const spot = spotOf(value.ref);
      spot.whole ??= wholeShape(value, spot.field);
    }
    for (const { ref } of table.premises ?? []) spotOf(ref).whole ??= { kind: 'leaf', type: TEXT };
  }
  return shapeAt(root) ?? presenceOnly(record);
}

/** Gives every field its spot before any is read, which settles the order. */
function layOut(field: Field, from: Spot): void {
  const spot = from.follow(field.steps);
  spot.field ??= field;
  if (field.kind === 'object') for (const child of field.fields) layOut(child, spot);
  else if (isList(field)) layOut(field.element, (spot.element = new Spot()));
}

function nameOf(step: Step): string | number {
  switch (step.kind) {
    case 'key':
      return step.key;
    case 'index':
      return step.index;
    case 'find':
      return step.name;
    case 'only':
      return step.form;
    case 'parse':
      return '';
  }
}

function wholeShape(value: Extract<Value, { ref: Ref }>, field: Field | undefined): Shape {
  switch (value.kind) {
    case 'read':
      return { kind: 'leaf', type: value.type, stored: field && storedShape(field) };
    case 'pluck': {
      const element: Shape = { kind: 'object', fields: [{ key: value.key, shape: { kind: 'leaf', type: TEXT } }] };
      return { kind: 'array', element, oneOrMany: false };
    }
    case 'join':
      return { kind: 'array', element: { kind: 'leaf', type: joinedType(field!.stats) }, oneOrMany: value.oneOrMany };
  }
}

/** The type in which the scalars of a list keep their text. */
function joinedType(list: SchemaNode): DataType {
  const kinds = [...kindsOf(list), ...(list.element ? kindsOf(list.element) : [])];
  const areStrings = kinds.every((kind) => kind === 'string' || kind === 'array');
  return list.element?.declared ?? (areStrings ? TEXT : { kind: 'mixed', nested: false });
}

/** Nothing where nothing is read. All steps from one value are of one kind. */
function shapeAt(spot: Spot): Shape | undefined {
  if (spot.isExploded) {
    const list = spot.field as ListField;
    return listShape(list, shapeAt(spot.element!) ?? presenceOnly(list.element));
  }
  const parts = [...spot.next].flatMap(([name, { step, spot: next }]) => {
    const shape = shapeAt(next);
    return shape ? [{ name, step, shape }] : [];
  });
  if (parts.length === 0) return spot.whole;
  const [{ step, shape: first }] = parts;
  switch (step.kind) {
    case 'key':
      return { kind: 'object', fields: parts.map(({ name, shape }) => ({ key: String(name), shape })) };
    case 'index':
      return { kind: 'tuple', items: parts.map(({ name, shape }) => ({ index: Number(name), shape })) };
    case 'parse':
      return { kind: 'encoded', inner: first, ...(step.encoding && { encoding: step.encoding }) };
    case 'only':
      return { kind: 'either', ...Object.fromEntries(parts.map(({ name, shape }) => [name, shape])) };
    case 'find': {
      const entries = parts.map(({ name, shape }) => ({ name: String(name), shape }));
      return { kind: 'lookup', nameKey: step.nameKey, valueKey: step.valueKey, entries };
    }
  }
}

function listShape(field: ListField, element: Shape): Shape {
  return field.kind === 'map'
    ? { kind: 'map', keyType: field.keyType ?? TEXT, value: element }
    : { kind: 'array', element, oneOrMany: field.oneOrMany };
}

/** The structure behind a column of JSON text, as the data has it and not as suggestions would read it. */
function storedShape(field: Field): Shape | undefined {
  const whole = (part: Field): Shape => {
    if (part.steps.at(-1)?.kind === 'parse') return VARIANT;
    if (part.kind === 'value') return { kind: 'leaf', type: part.type };
    if (part.kind !== 'object') return listShape(part, whole(part.element));
    return { kind: 'object', fields: part.fields.map((child) => ({ key: child.label!, shape: whole(child) })) };
  };
  return field.kind === 'value' ? undefined : whole(resolveField(field.stats, { ...field, steps: [] }, new Map()));
}

/** For a record or element of which nothing is read. */
function presenceOnly(field: Field): Shape {
  const step = field.steps[0] ?? (field.kind === 'value' ? field.wrapped?.[0].steps[0] : undefined);
  switch (step?.kind) {
    case 'parse':
      if (step.encoding === 'variant') return VARIANT;
      return { kind: 'leaf', type: step.encoding === 'bytes' ? { kind: 'binary' } : TEXT };
    case 'only':
      return ANY_LEAF;
    case 'key':
      return { kind: 'object', fields: [] };
    case 'index':
    case 'find':
      return JSON_LEAF;
    case undefined:
      if (field.kind === 'value' && !field.joined) return { kind: 'leaf', type: field.stats.declared ?? field.type };
      if (field.kind === 'object' && field.stats.counts.object > 0) {
        const isEither = field.fields.some(({ steps }) => steps[0]?.kind === 'only');
        return isEither ? ANY_LEAF : { kind: 'object', fields: [] };
      }
      return { kind: 'leaf', type: JSON_TEXT, stored: storedShape(field) };
  }
}
