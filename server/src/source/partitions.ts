// Folders named `name=value`, as Hive and Spark write them.
import type { Partition } from '../common/address';
import { INTEGER, TEXT, type DataType } from '../common/data-type';
import type { FileFacts } from '../read/file-facts';

export type PartitionValues = NonNullable<FileFacts['partition']>;

const DEFAULT_PARTITION = '__HIVE_DEFAULT_PARTITION__';
const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,17})$/;

export function isPartitionFolder(name: string): boolean {
  return name.indexOf('=') > 0;
}

/** `folders` has, for each file, the names of the folders that lead to it. A file gets null for a name that it lacks. */
export function readPartitions(folders: string[][]): { partitions: Partition[]; values: PartitionValues[] } {
  const stated = folders.map((names) => new Map(names.filter(isPartitionFolder).map(nameAndValue)));
  const names = [...new Set(stated.flatMap((values) => [...values.keys()]))];
  return {
    partitions: names.map((name) => ({ name, type: typeOf(stated.flatMap((values) => values.get(name) ?? [])) })),
    values: stated.map((values) => Object.fromEntries(names.map((name) => [name, values.get(name) ?? null]))),
  };
}

function nameAndValue(folder: string): [string, string | null] {
  const at = folder.indexOf('=');
  const value = folder.slice(at + 1);
  return [
    percentDecoded(folder.slice(0, at)),
    value === DEFAULT_PARTITION || value === '' ? null : percentDecoded(value),
  ];
}

/** Hive escapes single characters and Arrow the bytes of UTF-8. A `%` that starts no escape is itself. */
export function percentDecoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.replace(/%(..)/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    }
  });
}

function typeOf(values: string[]): DataType {
  if (values.length === 0) return TEXT;
  if (values.every((value) => PLAIN_INTEGER.test(value))) return INTEGER;
  return values.every(isDate) ? { kind: 'date' } : TEXT;
}

function isDate(text: string): boolean {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}
