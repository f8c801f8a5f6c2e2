import { parseTree, type Node, type ParseError } from 'jsonc-parser';
import type { Declared } from '../../common/declared';
import { elementsOf, memberOf, membersOf, nodeAt, rangeOf, stringOf } from './json-tree';
import { readAvro } from './read-avro';
import { BIGQUERY_HINT, readBigQuery } from './read-bigquery';
import { readJsonSchema } from './read-json-schema';
import type { Reading, SchemaText } from './reading';
import { readSparkScalar } from './spark-types';

const HINT =
  /"\$schema"\s*:\s*"https?:\\?\/\\?\/json-schema\.org|"type"\s*:\s*(?:\[\s*)?"(?:object|array|struct|record)"/;
const COMBINING = ['allOf', 'anyOf', 'oneOf'];
const SHAPING = ['type', 'properties', 'items', '$ref', ...COMBINING, 'enum', 'const'];
const KEYWORDS = new Set([
  ...SHAPING,
  ...'$id $defs $comment id definitions title description default examples deprecated nullable required'.split(' '),
  ...'additionalProperties patternProperties unevaluatedProperties propertyNames minProperties maxProperties'.split(
    ' ',
  ),
  ...'dependencies dependentRequired dependentSchemas if then else not minItems maxItems uniqueItems'.split(' '),
  ...'$anchor prefixItems additionalItems contains readOnly writeOnly'.split(' '),
  // OpenAPI's.
  ...'example discriminator xml externalDocs components'.split(' '),
]);
const FIRST_FIELD_LENGTH = 8192;
const STRUCT_FIELD_KEYS = ['name', 'type', 'nullable', 'metadata'];

/** Reads the schemas that are themselves JSON: Spark's StructType, JSON Schema, BigQuery's and Avro's. */
export function readJsonSchemaText(reading: Reading): SchemaText | undefined {
  const { text } = reading;
  const root = HINT.test(text) || BIGQUERY_HINT.test(text) ? parseOneValue(text) : undefined;
  if (!root) return undefined;
  if (isStructType(root)) return reading.finish('struct-type', sparkShape(reading, root, 'root', 0), rangeOf(root));
  if (isJsonSchema(root)) return readJsonSchema(reading, root);
  return readAvro(reading, root) ?? readBigQuery(reading, root);
}

/** Only BigQuery writes a schema as an array. Large data is told from one by its start, without being parsed. */
export function readJsonArrayText(reading: Reading): SchemaText | undefined {
  const root = BIGQUERY_HINT.test(reading.text.slice(0, FIRST_FIELD_LENGTH)) ? parseOneValue(reading.text) : undefined;
  return root && readBigQuery(reading, root);
}

/** Broken JSON and JSON Lines are left to the data reader, which has the better messages. */
function parseOneValue(text: string): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? root : undefined;
  } catch (error) {
    // Nested too deeply for the parser's stack.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function isStructType(root: Node): boolean {
  const fields = memberOf(root, 'fields');
  const isField = (field: Node): boolean =>
    memberOf(field, 'name') !== undefined && membersOf(field).every(({ key }) => STRUCT_FIELD_KEYS.includes(key));
  return (
    stringOf(memberOf(root, 'type')) === 'struct' &&
    membersOf(root).length === 2 &&
    fields?.type === 'array' &&
    elementsOf(fields).every(isField)
  );
}

/** Data can have keys named `type` and `properties` too, so without `$schema` every part must look right. */
function isJsonSchema(root: Node): boolean {
  const dialect = stringOf(memberOf(root, '$schema'));
  if (dialect !== undefined) return /^https?:\/\/json-schema\.org\//.test(dialect);
  const pending = new Set([root]);
  for (const schema of pending) {
    if (!membersOf(schema).every(({ key }) => KEYWORDS.has(key) || key.startsWith('x-'))) continue;
    if (describesParts(schema)) return true;
    // A recursive model or a union says what it is through its definitions.
    const reference = stringOf(memberOf(schema, '$ref'));
    const target = reference?.startsWith('#/') ? nodeAt(root, reference.slice(1)) : undefined;
    if (target) pending.add(target);
    for (const keyword of COMBINING) for (const branch of elementsOf(memberOf(schema, keyword))) pending.add(branch);
  }
  return false;
}

function describesParts(schema: Node): boolean {
  const type = memberOf(schema, 'type');
  const kind = stringOf(elementsOf(type)[0] ?? type);
  if (kind !== 'object' && kind !== 'array') return false;
  const listed = membersOf(memberOf(schema, 'properties')).map(({ value }) => value);
  const others = memberOf(schema, kind === 'object' ? 'additionalProperties' : 'items');
  const parts = kind === 'object' && listed.length > 0 ? listed : [others];
  return (
    parts.every((part) => part?.type === 'object' || part?.type === 'boolean') &&
    parts.some((part) => SHAPING.some((keyword) => memberOf(part, keyword)))
  );
}

function sparkShape(reading: Reading, node: Node, owner: string, depth: number): Declared {
  reading.checkDepth(depth, node.offset);
  if (node.type === 'string') return readSparkScalar(reading, node.value as string, owner, node.offset);
  const need = (parent: Node, key: string): Node =>
    memberOf(parent, key) ?? reading.fail(`Expected an object with the key "${key}".`, parent.offset);
  const inner = (key: string): Declared => sparkShape(reading, need(node, key), owner, depth + 1);
  const type = need(node, 'type');
  switch (stringOf(type)) {
    case 'struct':
      return reading.object(
        elementsOf(need(node, 'fields')).map((field) => {
          const name = need(field, 'name');
          const key = stringOf(name) ?? reading.fail("A field's name must be a string.", name.offset);
          return reading.field(key, sparkShape(reading, need(field, 'type'), key, depth + 1), rangeOf(name));
        }),
      );
    case 'array':
      return { kind: 'array', element: inner('elementType') };
    case 'map':
      return reading.map(owner, inner('keyType'), inner('valueType'));
    default:
      return inner('type');
  }
}
