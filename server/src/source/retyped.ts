import { typeName } from '../common/data-type';
import type { Declared } from '../common/declared';

/** Whether a file declares some field otherwise than the table does. A field that it lacks does not count. */
export function isRetyped(own: Declared, table: Declared): boolean {
  if (own.kind === 'object' && table.kind === 'object') {
    const shapes = new Map(table.fields.map(({ key, shape }) => [key, shape]));
    return own.fields.some(({ key, shape }) => isRetyped(shape, shapes.get(key) ?? shape));
  }
  if (own.kind === 'array' && table.kind === 'array') return isRetyped(own.element, table.element);
  if (own.kind === 'map' && table.kind === 'map')
    return typeName(own.keyType) !== typeName(table.keyType) || isRetyped(own.value, table.value);
  if (own.kind !== 'value' || table.kind !== 'value') return true;
  return typeName(own.type) !== typeName(table.type) || Boolean(own.untyped) !== Boolean(table.untyped);
}
