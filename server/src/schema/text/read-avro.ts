// An Avro schema. Its types are those that the reader of Avro files gives, so that the two cannot differ.
import { getNodeValue, type Node } from 'jsonc-parser';
import type { Declared } from '../../common/declared';
import { readerOf, type Schema } from '../../read/avro/schema';
import { scalarReader } from '../../read/avro/scalars';
import { elementsOf, memberOf, rangeOf, stringOf } from './json-tree';
import type { Reading, SchemaText } from './reading';

const NAMED = ['record', 'error', 'enum', 'fixed'];

export function readAvro(reading: Reading, root: Node): SchemaText | undefined {
  const fields = memberOf(root, 'fields');
  const isField = (field: Node): boolean => ['name', 'type'].every((key) => memberOf(field, key));
  if (stringOf(memberOf(root, 'type')) !== 'record' || fields?.type !== 'array') return undefined;
  const isSurely = /\.avsc$/i.test(reading.fileName);
  if (!isSurely && !(memberOf(root, 'name') && elementsOf(fields).every(isField))) return undefined;

  const broken = firstFault(root, new Set());
  const shape = broken ? undefined : shapeOf(root);
  if (shape) return reading.finish('avro', located(reading, shape, root, 0), rangeOf(root));
  if (!isSurely) return undefined;
  return reading.fail(
    broken?.reason ?? 'This Avro schema is not valid, or is too large.',
    broken?.offset ?? root.offset,
  );
}

function shapeOf(root: Node): Declared | undefined {
  try {
    return readerOf(getNodeValue(root) as Schema).shape;
  } catch {
    // The reader knows no places, and throws the language's own errors too.
    return undefined;
  }
}

/** The usual mistakes, with their place. `defined` holds names without their namespaces. */
function firstFault(node: Node, defined: Set<string>): { reason: string; offset: number } | undefined {
  const { offset } = node;
  const shortName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const name = stringOf(node);
  if (name !== undefined) {
    if (scalarReader({ type: name }) || defined.has(shortName(name))) return undefined;
    return { reason: `The type "${name}" is not defined before this point in the file.`, offset };
  }
  const type = stringOf(memberOf(node, 'type')) ?? '';
  if (NAMED.includes(type)) defined.add(shortName(stringOf(memberOf(node, 'name')) ?? ''));
  const key = type === 'array' ? 'items' : type === 'map' ? 'values' : 'type';
  const fields = elementsOf(memberOf(node, 'fields'));
  const unnamed = fields.find((field) => stringOf(memberOf(field, 'name')) === undefined);
  if (unnamed) return { reason: 'A field needs a "name".', offset: unnamed.offset };
  const inner = NAMED.includes(type)
    ? fields.map((field) => memberOf(field, 'type'))
    : node.type === 'array'
      ? elementsOf(node)
      : [memberOf(node, key)];
  for (const each of inner) {
    const fault = each ? firstFault(each, defined) : { reason: `A "${key}" is missing here.`, offset };
    if (fault) return fault;
  }
  return undefined;
}

/** The same shape, with each field's place in the text. A type that is used by name has its place where it is defined. */
function located(reading: Reading, shape: Declared, node: Node | undefined, depth: number): Declared {
  if (!node || shape.kind === 'value') return shape;
  reading.checkDepth(depth, node.offset);
  if (node.type === 'array')
    return located(
      reading,
      shape,
      elementsOf(node).find(({ type }) => type === 'object'),
      depth,
    );
  const inner = (part: Declared, at: Node | undefined): Declared => located(reading, part, at, depth + 1);
  if (shape.kind === 'array') return { ...shape, element: inner(shape.element, memberOf(node, 'items')) };
  if (shape.kind === 'map') return { ...shape, value: inner(shape.value, memberOf(node, 'values')) };
  const fields = elementsOf(memberOf(node, 'fields'));
  if (fields.length !== shape.fields.length) return shape;
  return reading.object(
    shape.fields.map(({ key, shape: part }, nth) =>
      reading.field(key, inner(part, memberOf(fields[nth], 'type')), rangeOf(memberOf(fields[nth], 'name')!)),
    ),
  );
}
