// What a query can ask of a row's file. Spark's own partition columns would lose leading zeros and replace a record's.
import { TEXT } from '../../common/data-type';
import { baseName } from '../../common/file-path';
import { escapeRegex } from '../../common/regex';
import { DEFAULT_PARTITION, partitionPattern } from '../../program/folders';
import type { Files } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { call, column, literal, pattern, type Expression } from './expression';
import { withSlashes } from './paths';
import type { Records } from './records';
import { shorthand } from './shorthands';

const unescaped = shorthand(
  'unescaped',
  'Decodes the %XX in a path. A + stands for itself, as does a % that starts no escape.',
  ['text'],
  ({ text }) => {
    const whole = call('regexp_replace', text, pattern('%(?![0-9A-Fa-f]{2})'), '%25');
    return call('url_decode', call('replace', whole, '+', '%2B'));
  },
);

const partitionValue = shorthand(
  'partition_value',
  'The value in a folder named name=value, as Hive and Spark write it. NULL without one.',
  ['path', 'pattern'],
  (args) => {
    const written = call('try_element_at', call('regexp_extract_all', args.path, args.pattern, 1), -1);
    return unescaped(call('nullif', written, DEFAULT_PARTITION));
  },
);

/** Spark gives a file's path as a URL. */
export const FILE_PATH = unescaped({ kind: 'file', part: 'path' });

/** `path` is a column that holds `FILE_PATH`. */
export function fileOf(files: Files, sample: FileFacts[], path: Expression): Records['file'] {
  const name = nameIn(path);
  if (files.kind !== 'folder' && files.kind !== 'delta') {
    return { name, path: name, partition: (key) => ({ value: partitionIn(path, key), type: TEXT }) };
  }
  const relative = relativePath(files.path, sample, path);
  return {
    name,
    path: relative,
    partition(key) {
      const { type } = files.partitions.find((each) => each.name === key)!;
      if (files.kind === 'delta') return { value: column(key), type };
      const isAlsoAbove = new RegExp(partitionPattern(key)).test(`${withSlashes(files.path)}/`);
      return { value: partitionIn(isAlsoAbove ? relative : path, key), type: TEXT };
    },
  };
}

function nameIn(path: Expression): Expression {
  return call('substring_index', path, '/', -1);
}

function partitionIn(path: Expression, name: string): Expression {
  return partitionValue(path, literal(partitionPattern(name)));
}

/** The part of a folder's path that stands in the URL of each of its files, between slashes. `.` has none. */
export function anchorOf(folder: string): string | undefined {
  const below = withSlashes(folder).replace(/^(.*\/)?\.\.(\/|$)|^\w+:\/\/(?=[^/]+$)|^\w\w+:(\/\/[^/]*)?/s, '');
  const names = below.split('/').filter((name) => name !== '' && name !== '.');
  if (!names.length) return undefined;
  return /^\w+:\/\/[^/]+$/.test(folder) ? `${names[0]}/` : `/${names.join('/')}/`;
}

function relativePath(folder: string, sample: FileFacts[], path: Expression): Expression {
  const anchor = anchorOf(folder);
  if (!anchor) return path;
  const repeats = sample.some(({ name }) => `/${withSlashes(name)}`.split(anchor.slice(0, -1)).length > 2);
  if (!repeats) return call('substring_index', path, anchor, -1);
  return call('regexp_replace', path, literal(`^.*?${escapeRegex(anchor)}`), '');
}

/** Whether the files come as a walk through their folders in name order would find them. */
export function areInPathOrder(files: FileFacts[]): boolean {
  const keys = files.map(({ name }) => withSlashes(name).replaceAll('/', '\0'));
  return keys.every((key, at) => !at || keys[at - 1] < key);
}

/** Sorts rows by file as the plan lists them. Where the paths do so, files added later find their place too. */
export function fileOrder({ kind }: Files, sample: FileFacts[], path: Expression): Expression[] {
  const byPath = call('split', path, '/');
  if (kind === 'folder' || kind === 'delta' || areInPathOrder(sample)) return [byPath];
  return [call('array_position', call('array', ...sample.map(({ name }) => baseName(name))), nameIn(path)), byPath];
}
