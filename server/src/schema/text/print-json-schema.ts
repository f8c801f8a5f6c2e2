import { typeName, type DataType } from '../../common/data-type';
import type { Field, ValueField } from '../field';
import { kindsOf, presence } from '../node';
import { keyOf } from './print-spark';

/** Maps, because plain objects would move keys that look like numbers to the front. */
type Json = string | Json[] | Map<string, Json>;
type Entries = [string, Json][];

const JSON_TYPES: Partial<Record<DataType['kind'], string[]>> = {
  boolean: ['boolean'],
  integer: ['integer'],
  double: ['number'],
  decimal: ['number'],
  json: ['object', 'array'],
  mixed: ['string', 'number', 'boolean', 'object', 'array'],
};
const FORMATS: Partial<Record<DataType['kind'], Entries>> = {
  date: [['format', 'date']],
  instant: [['format', 'date-time']],
  binary: [['contentEncoding', 'base64']],
};

/** A JSON Schema (draft 2020-12) that every record satisfies. */
export function printJsonSchema(record: Field): string {
  return write(new Map([['$schema', 'https://json-schema.org/draft/2020-12/schema'], ...describe(record)]), '');
}

/** A declared schema has no counts, so there anything may be null or missing. */
function describe(field: Field): Entries {
  const declared = field.stats.isDeclared;
  const typed = (...names: string[]): [string, Json] => {
    const all = field.stats.counts.null > 0 || declared ? [...names, 'null'] : names;
    return ['type', all.length === 1 ? all[0] : all];
  };
  switch (field.kind) {
    case 'value': {
      const names = valueTypes(field);
      if (names.length === 0) return [];
      const digits: Entries = field.type.kind === 'decimal' ? [['$comment', typeName(field.type)]] : [];
      return [typed(...names), ...(FORMATS[field.type.kind] ?? []), ...digits];
    }
    case 'object': {
      const properties = new Map(field.fields.map((child) => [keyOf(child), new Map(describe(child))]));
      const required = field.fields.filter(({ stats, chances }) => !declared && presence(stats) === chances).map(keyOf);
      const entries: Entries = [typed('object'), ['properties', properties]];
      return required.length > 0 ? [...entries, ['required', required]] : entries;
    }
    case 'map':
      return [typed('object'), ['additionalProperties', new Map(describe(field.element))]];
    case 'array': {
      const element = new Map(describe(field.element));
      const list: Entries = [typed('array'), ['items', element]];
      return field.oneOrMany ? [['anyOf', [new Map(list), element]]] : list;
    }
  }
}

/** Empty for a key that is always null, which may yet hold anything. */
function valueTypes({ type, stats, wrapped }: ValueField): string[] {
  if (stats.declared || wrapped) return JSON_TYPES[type.kind] ?? ['string'];
  return kindsOf(stats).map((kind) => (kind === 'number' && type.kind === 'integer' ? 'integer' : kind));
}

function write(value: Json, indent: string): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => write(item, indent)).join(', ')}]`;
  if (value.size === 0) return '{}';
  const inner = `${indent}  `;
  const members = [...value].map(([key, member]) => `${JSON.stringify(key)}: ${write(member, inner)}`);
  if (![...value.values()].flat().some((member) => member instanceof Map)) return `{ ${members.join(', ')} }`;
  return `{\n${inner}${members.join(`,\n${inner}`)}\n${indent}}`;
}
