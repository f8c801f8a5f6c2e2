import { JSON_TEXT, TEXT } from '../common/data-type';
import type { Field, ValueField } from '../schema/field';
import { resolveField } from '../schema/resolve';
import type { Column, Shape, Step, Table, Value } from './plan';

/** All that the tables read of a record, as one tree in the data's order. */
export function shapeOf(record: Field, tables: Table[]): Shape {
  const columns = new Map(
    tables.flatMap((table) => table.columns.map((column): [string, Column] => [column.id, column])),
  );
  const exploded = new Set(
    tables.flatMap((table) => table.expansions.flatMap(({ lists }) => lists.map((list) => list.path))),
  );

  /** What is read at the end of the field's steps, and how many of those steps are taken. */
  const read = (field: Field): Reach[] => {
    const column = columns.get(field.path);
    if (column) return columnReaches(field, column.value);
    if (field.kind === 'value') return [];
    if (field.kind === 'object') {
      return field.fields.flatMap(read).map(({ steps, shape }) => ({ steps: [...field.steps, ...steps], shape }));
    }
    if (!exploded.has(`${field.path}[*]`)) return [];
    const element = assemble(read(field.element)) ?? presenceOnly(field.element);
    return [{ steps: field.steps, shape: listShape(field, element) }];
  };
  return assemble(read(record)) ?? presenceOnly(record);
}

interface Reach {
  steps: Step[];
  shape: Shape;
}

function listShape(field: Field & { kind: 'array' | 'map' }, element: Shape): Shape {
  return field.kind === 'map'
    ? { kind: 'map', keyType: field.keyType ?? TEXT, value: element }
    : { kind: 'array', element, oneOrMany: field.oneOrMany };
}

function columnReaches(field: Field, value: Value): Reach[] {
  if (field.kind === 'value' && field.wrapped) return wrappedReaches(field, value);
  const source = sourceOf(value);
  if (source.kind === 'pluck') {
    const element: Shape = { kind: 'object', fields: [{ key: source.key, shape: { kind: 'leaf', type: TEXT } }] };
    return [{ steps: field.steps, shape: { kind: 'array', element, oneOrMany: false } }];
  }
  const { type } = source as Value & { kind: 'read' };
  if (field.steps.at(-1)?.kind === 'parse') return [{ steps: field.steps.slice(0, -1), shape: { kind: 'leaf', type } }];
  return [{ steps: field.steps, shape: { kind: 'leaf', type, stored: storedShape(field) } }];
}

function wrappedReaches(field: ValueField, value: Value): Reach[] {
  const values = value.kind === 'coalesce' ? value.values : [value];
  return field.wrapped!.map(({ steps }, nth) => {
    const { type } = sourceOf(values[nth]) as Value & { kind: 'read' };
    return { steps: [...field.steps, ...steps], shape: { kind: 'leaf', type } };
  });
}

function sourceOf(value: Value): Value {
  return value.kind === 'cast' || value.kind === 'epoch' ? sourceOf(value.value) : value;
}

/** The structure behind a column of JSON text, as the data has it and not as suggestions would read it. */
function storedShape(field: Field): Shape | undefined {
  const whole = (part: Field): Shape => {
    if (part.kind === 'value') return { kind: 'leaf', type: part.type };
    if (part.kind !== 'object') return listShape(part, whole(part.element));
    return { kind: 'object', fields: part.fields.map((child) => ({ key: child.label!, shape: whole(child) })) };
  };
  return field.kind === 'value' ? undefined : whole(resolveField(field.stats, { ...field, steps: [] }, new Map()));
}

/** For a record or element of which nothing is read. */
function presenceOnly(field: Field): Shape {
  const [step] = field.steps;
  if (step?.kind === 'parse') return { kind: 'leaf', type: TEXT };
  if (step || (field.kind === 'value' && field.wrapped)) return { kind: 'object', fields: [] };
  if (field.kind === 'value') return { kind: 'leaf', type: field.type };
  if (field.kind === 'object' && field.stats.counts.object > 0) return { kind: 'object', fields: [] };
  return { kind: 'leaf', type: JSON_TEXT, stored: storedShape(field) };
}

/** Joins paths that start alike. All that start at one value take the same kind of step. */
function assemble(reaches: Reach[]): Shape | undefined {
  const step = reaches[0]?.steps[0];
  if (!step) return reaches[0]?.shape;
  const groups = new Map<string | number, Reach[]>();
  for (const { steps, shape } of reaches) {
    const [first, ...rest] = steps;
    const name =
      first.kind === 'key' ? first.key : first.kind === 'index' ? first.index : first.kind === 'find' ? first.name : '';
    if (!groups.has(name)) groups.set(name, []);
    groups.get(name)!.push({ steps: rest, shape });
  }
  const parts = [...groups].map(([name, group]) => ({ name, shape: assemble(group)! }));
  switch (step.kind) {
    case 'key':
      return { kind: 'object', fields: parts.map(({ name, shape }) => ({ key: String(name), shape })) };
    case 'index':
      return { kind: 'tuple', items: parts.map(({ name, shape }) => ({ index: Number(name), shape })) };
    case 'parse':
      return { kind: 'encoded', inner: parts[0].shape };
    case 'find': {
      const entries = parts.map(({ name, shape }) => ({ name: String(name), shape }));
      return { kind: 'lookup', nameKey: step.nameKey, valueKey: step.valueKey, entries };
    }
  }
}
