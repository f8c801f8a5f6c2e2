import type { DataType } from '../common/data-type';
import type { SchemaNode } from './node';

/** How a value holds JSON: as a string of Base64, as a binary column of UTF-8, or as Parquet's VARIANT. */
export type Encoding = 'base64' | 'bytes' | 'variant';

/** One move from a JSON value to a value within it. Each gives NULL where it does not apply. */
export type Step =
  | { kind: 'key'; key: string }
  /** An array's element, counted from 0. */
  | { kind: 'index'; index: number }
  /** The value holds JSON: as a string, unless `encoding` says otherwise. */
  | { kind: 'parse'; encoding?: Encoding }
  /** The value itself, if it has this form. A scalar is a string, a number or a boolean. */
  | { kind: 'only'; form: 'object' | 'scalar' }
  /** In an array of objects, `valueKey` of the first whose `nameKey` is the string `name`. */
  | { kind: 'find'; nameKey: string; name: string; valueKey: string };

interface FieldBase {
  /** JSONPath from the record. Elements and map values end in `[*]`. */
  path: string;
  /** Its part in a column's name. Absent for the record, an element and a map's value. */
  label?: string;
  /** From the parent object's value to this one. For the record, an element or a map's value: from itself. */
  steps: Step[];
  stats: SchemaNode;
  /** How many times it could have been present. */
  chances: number;
  /** Set when it is read by position, and its label came from a header in the data. */
  header?: Heading;
}

/** Where a header's cell is: `steps` lead to it from the field at `owner`, which lies above the column that it names. */
export interface Heading {
  path: string;
  owner: string;
  steps: Step[];
}

/** One place where a value may be. */
export interface Source {
  steps: Step[];
  stats: SchemaNode;
  /** The type of what is written there. */
  type: DataType;
  /** What it stands for, if not for itself. */
  holds?: 'epoch-milliseconds' | 'utf8';
}

export interface ValueField extends FieldBase {
  kind: 'value';
  type: DataType;
  /** Set when the value has several places or a wrapper: the first of these that is present, read as `type`. */
  wrapped?: Source[];
  /** Set when it is a list of scalars, read as one text. */
  joined?: { separator: string; oneOrMany: boolean };
}

export interface ObjectField extends FieldBase {
  kind: 'object';
  fields: Field[];
}

export interface ListField extends FieldBase {
  kind: 'array' | 'map';
  element: Field;
  /** An array that some records write as a lone object, or a lone scalar. */
  oneOrMany: boolean;
  /** The type of a map's keys: text, unless declared. */
  keyType?: DataType;
}

/** The schema as people read it: statistics settled into one kind and type for each path. */
export type Field = ValueField | ObjectField | ListField;

export function childrenOf(field: Field): Field[] {
  if (field.kind === 'value') return [];
  return field.kind === 'object' ? field.fields : [field.element];
}

/** The field and all below it, parents first. */
export function allFields(field: Field, found: Field[] = []): Field[] {
  found.push(field);
  for (const child of childrenOf(field)) allFields(child, found);
  return found;
}

export function isList(field: Field): field is ListField {
  return field.kind === 'array' || field.kind === 'map';
}
