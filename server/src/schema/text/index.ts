import { createScanner } from 'jsonc-parser';
import type { Field } from '../field';
import { printJsonSchema } from './print-json-schema';
import { printDdl, printTree } from './print-spark';
import { readDdl } from './read-ddl';
import { readJsonArrayText, readJsonSchemaText } from './read-json';
import { readTree } from './read-tree';
import { readExtract } from './usql/read-extract';
import { Reading, type SchemaText } from './reading';

export type { FieldRange, SchemaText } from './reading';

export const SCHEMA_FORMATS = ['tree', 'json-schema', 'spark-ddl'] as const;
export type SchemaFormat = (typeof SCHEMA_FORMATS)[number];

/** Larger text is data. */
export const MAX_SCHEMA_BYTES = 8 * 1024 * 1024;

const PRINTERS: Record<SchemaFormat, (record: Field) => string> = {
  tree: printTree,
  'json-schema': printJsonSchema,
  'spark-ddl': printDdl,
};

export function printSchema(record: Field, format: SchemaFormat): string {
  return `${PRINTERS[format](record)}\n`;
}

/**
 * Reads a schema that is written as text, or returns undefined when the text is something else, such as data.
 * Throws `InputError` for text that is plainly a schema but broken. `offset` picks among a script's statements.
 */
export function readSchemaText(
  text: string,
  { fileName = 'schema', offset = 0 }: { fileName?: string; offset?: number } = {},
): SchemaText | undefined {
  if (text.length > MAX_SCHEMA_BYTES) return undefined;
  // A space in place of the byte-order mark keeps every offset.
  const body = text.replace(/^\uFEFF/, ' ');
  const reading = (): Reading => new Reading(body, fileName);
  const start = startOfContent(body);
  if (body[start] === '{') return readJsonSchemaText(reading());
  if (/^\[\s*[-\d"{[\]/]/.test(body.slice(start, start + 1000))) return readJsonArrayText(reading());
  return readTree(reading()) ?? readExtract(reading(), offset) ?? readDdl(reading());
}

/** Past any space and comments. */
function startOfContent(text: string): number {
  const scanner = createScanner(text, true);
  scanner.scan();
  return scanner.getTokenOffset();
}
