import type { Shape, Step } from '../plan/plan';

const fieldsByKey = new WeakMap<Shape, Map<string, Shape>>();

export function shapeAfter(shape: Shape, step: Step): Shape {
  const found = within(shape, step);
  if (!found) throw new Error(`The plan's shape has no place for the step ${JSON.stringify(step)}.`);
  return found;
}

function within(shape: Shape, step: Step): Shape | undefined {
  switch (step.kind) {
    case 'key':
      if (shape.kind !== 'object') return undefined;
      // A search would take time with the square of a table's width.
      if (!fieldsByKey.has(shape)) fieldsByKey.set(shape, new Map(shape.fields.map((each) => [each.key, each.shape])));
      return fieldsByKey.get(shape)!.get(step.key);
    case 'index':
      if (shape.kind === 'array') return shape.element;
      return shape.kind === 'tuple' ? shape.items.find(({ index }) => index === step.index)?.shape : undefined;
    case 'parse':
      return shape.kind === 'encoded' ? shape.inner : undefined;
    case 'only':
      return shape.kind === 'either' ? shape[step.form] : undefined;
    case 'find':
      return shape.kind === 'lookup' ? shape.entries.find(({ name }) => name === step.name)?.shape : undefined;
  }
}

/** The keys that are read of an object, or of each pair in a list of names and values. */
export function keysOf(shape: Shape): string[] {
  if (shape.kind === 'lookup') return [shape.nameKey, shape.valueKey];
  return shape.kind === 'object' ? shape.fields.map(({ key }) => key) : [];
}
