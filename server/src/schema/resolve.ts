import { JSON_TEXT, TEXT, type DataType } from '../common/data-type';
import { keySegment } from '../common/json-path';
import type { Field, Step } from './field';
import { looksLikeMap } from './maps';
import { merged } from './merge';
import { kindsOf, newNode, presence, SCALAR_KINDS, type SchemaNode } from './node';
import { numberType } from './number-stats';

/** Where a field stands in the record. */
export interface Position {
  path: string;
  label?: string;
  steps: Step[];
  chances: number;
}

/** The user's word on whether the object at a path is a map. */
export type MapChoices = ReadonlyMap<string, boolean>;

export function resolveRecord(record: SchemaNode, maps: MapChoices = new Map()): Field {
  return resolveField(record, { path: '$', steps: [], chances: presence(record) }, maps);
}

/** Settles what was seen at a path into one kind and type. */
export function resolveField(stats: SchemaNode, position: Position, maps: MapChoices): Field {
  const { path, label, steps, chances } = position;
  const base = { path, label, steps, chances, stats };
  const elementOf = (node: SchemaNode): Field =>
    resolveField(node, { path: `${path}[*]`, steps: [], chances: presence(node) }, maps);

  if (stats.variant && stats.parsed) {
    return resolveField(stats.parsed, { ...position, steps: [...steps, { kind: 'parse', encoding: 'variant' }] }, maps);
  }
  const kinds = kindsOf(stats).join();
  if (kinds === 'object' && hasKeys(stats)) {
    const isMap = stats.entries || (maps.get(path) ?? (!stats.isDeclared && looksLikeMap(stats)));
    if (isMap) {
      const element = elementOf(stats.entries ?? merged(stats.fields!.values()));
      return { ...base, kind: 'map', element, oneOrMany: false, keyType: stats.declared ?? TEXT };
    }
    const fields = [...stats.fields!].map(([key, child]) =>
      resolveField(
        child,
        { path: path + keySegment(key), label: key, steps: [{ kind: 'key', key }], chances: stats.counts.object },
        maps,
      ),
    );
    return { ...base, kind: 'object', fields };
  }
  if (kinds === 'array' && stats.element) {
    return { ...base, kind: 'array', element: elementOf(stats.element), oneOrMany: false };
  }
  if (kinds === 'object,array' && (!stats.element || kindsOf(stats.element).every((kind) => kind === 'object'))) {
    const objects = merged([objectsOf(stats), stats.element ?? newNode()]);
    if (hasKeys(objects)) return { ...base, kind: 'array', element: elementOf(objects), oneOrMany: true };
  }
  return { ...base, kind: 'value', type: valueType(stats) };
}

function hasKeys(node: SchemaNode): boolean {
  return node.entries !== undefined || (node.fields?.size ?? 0) > 0;
}

/** The node's strings, numbers and booleans alone. */
export function scalarsOf({ counts, firstAt, samples, trues, numbers, strings }: SchemaNode): SchemaNode {
  const scalars = { ...newNode(), samples, trues, numbers, strings };
  for (const kind of SCALAR_KINDS) {
    scalars.counts[kind] = counts[kind];
    scalars.firstAt[kind] = firstAt[kind];
  }
  return scalars;
}

/** The node's objects alone. */
export function objectsOf(node: SchemaNode): SchemaNode {
  const objects = newNode();
  objects.counts.object = node.counts.object;
  objects.firstAt.object = node.firstAt.object;
  const { fields, entries, duplicateKeys, longestKey, longestContainer } = node;
  return { ...objects, fields, entries, duplicateKeys, longestKey, longestContainer };
}

export function valueType(stats: SchemaNode): DataType {
  const kinds = kindsOf(stats);
  const containers = kinds.filter((kind) => kind === 'object' || kind === 'array').length;
  if (containers > 0) return containers === kinds.length ? JSON_TEXT : { kind: 'mixed', nested: true };
  if (stats.declared) return stats.declared;
  if (kinds.length === 0) return TEXT;
  const only = kinds.length === 1 ? kinds[0] : undefined;
  if (only === 'string') return TEXT;
  if (only === 'boolean') return { kind: 'boolean' };
  return (only === 'number' && numberType(stats.numbers)) || { kind: 'mixed', nested: false };
}
