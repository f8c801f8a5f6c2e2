// Whether a document is worth a server, a lens or a light bulb. The client asks before any server runs, so only the
// start of the text is looked at.
import { createScanner } from 'jsonc-parser';

export const GLANCE_LENGTH = 64 * 1024;

/** Top-level keys of documents that describe something, whatever lists they hold. */
const DESCRIPTIONS = ['openapi', 'swagger', 'asyncapi', 'Statement', 'AWSTemplateFormatVersion', 'Resources'];
const API_REFERENCE = /"\$ref"\s*:\s*"#\/components\//;
const SCHEMA_DIALECT = /json-schema\.org/;
/** Text that no translator wrote: a date, JSON, or one word with a digit in it, such as an id. */
const VALUE_LIKE = /^\d{4}-\d\d-\d\d|^\s*[[{]\s*["[{]\W*\w+"|^[\w.-]*\d[\w.-]*$/;

/** A first key `$schema` that names no JSON Schema dialect: the mark of a tool's configuration. */
export function namesItsSchema(json: string): boolean {
  const [, uri] = /^[^{["]*\{\s*"\$schema"\s*:\s*"([^"]*)/.exec(json.slice(0, 1000)) ?? [];
  return uri !== undefined && !SCHEMA_DIALECT.test(uri);
}

/** False for JSON such as translations, an API's description or a policy. A schema of records counts as records. */
export function holdsRecords(json: string): boolean {
  const text = json.slice(0, GLANCE_LENGTH);
  const scanner = createScanner(text, true);
  const topKeys = new Set<string>();
  const found = { list: false, values: 0, strings: 0 };
  let [depth, previous, isArray] = [0, '', false];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const first = text[scanner.getTokenOffset()];
    if (first === '{' || first === '[') {
      // A second document follows the first.
      if (depth === 0 && previous !== '') return true;
      if (depth++ === 0) isArray = first === '[';
      found.list ||= previous === '[';
      if (isArray && found.list) return true;
    } else if (first === '}' || first === ']') depth--;
    else if (first === '"' && previous !== ':' && depth === 1 && !isArray) topKeys.add(scanner.getTokenValue());
    else if (first === '"' && previous === ':')
      found[VALUE_LIKE.test(scanner.getTokenValue()) ? 'values' : 'strings']++;
    else if (/[-\dtfn]/.test(first)) found.values++;
    previous = first;
  }
  if (isArray) return false;
  const describes = (key: string): boolean => topKeys.has(key) && (key !== 'Resources' || text.includes('"AWS::'));
  if (DESCRIPTIONS.some(describes) || API_REFERENCE.test(text)) return false;
  const isSchema = topKeys.has('$schema') || (topKeys.has('type') && topKeys.has('properties'));
  // Among many phrases, a few look like values by chance.
  return isSchema || found.list || found.values * 10 > found.strings;
}

const SPARK_TYPES =
  'string|bigint|int|integer|long|double|float|boolean|date|timestamp|decimal|binary|array|map|struct';
const SCHEMA_MARKS = [
  /\|-- \S/,
  /\b(struct|array|map)\s*</i,
  /\bEXTRACT\b[^;]{0,5000}\bUSING\b/,
  new RegExp(`^[\\s"'\`]*\\w[^\\s:]*:?\\s+(${SPARK_TYPES})\\b`, 'i'),
];

/** Whether text in another language may hold a schema. */
export function mayHoldSchema(text: string): boolean {
  const start = text.slice(0, GLANCE_LENGTH);
  return SCHEMA_MARKS.some((mark) => mark.test(start));
}
