// Spark refuses a Parquet or Avro file in which a column has another type than the schema says, even a narrower one.
import { escapeRegex } from '../../common/regex';
import { allShapes } from '../../plan/traversal';
import type { Files } from '../../program/program';
import { keysOf } from '../../program/shapes';
import type { FileFacts } from '../../read/file-facts';
import { call, column, EXACT_TIMES, fromJson, literal, not, type Expression } from './expression';
import { anchorOf, FILE_PATH } from './file-columns';
import type { Reading } from './json-files';
import { columnNamer } from './names';
import { withSlashes } from './paths';
import { topLevelNames, type Request } from './records';
import { holdsTimes } from './shapes';
import { readsUnions } from './typed-files';
import { sparkType, STRING } from './types';

/** Each needs a reader of its own. Past this many, it is better to rewrite them. */
const MOST_FILES = 10;

/** The files to read in their own types and convert. None where that cannot be done for all of them. */
export function filesToConvert({ scan, sql }: Request, where: Files): FileFacts[] {
  const files = scan.sample.filter(({ isRetyped }) => isRetyped);
  // SQL cannot keep a folder's reader from opening them.
  const isInFolder =
    where.kind === 'folder' && !sql && !!anchorOf(where.path) && files.every(({ name }) => name.startsWith(where.path));
  const hasTypedKeys = allShapes(scan.shape, true).some(
    (each) => each.kind === 'map' && sparkType(each.keyType) !== STRING,
  );
  return (where.kind === 'listed' || isInFolder) && files.length <= MOST_FILES && !hasTypedKeys && !readsUnions(scan)
    ? files
    : [];
}

export function converted({ scan }: Request, { format, schema, settings }: Reading): Reading {
  const name = columnNamer(topLevelNames(scan))('converted');
  const row = call('struct', { kind: 'variable', name: '*' });
  const json: Expression = { kind: 'to-json', value: row, options: holdsTimes(scan.shape) ? EXACT_TIMES : {} };
  return {
    format,
    options: {},
    settings,
    comment:
      'This file has older types. No cast turns an empty list into a list of structs, so its rows pass through JSON.',
    operations: [{ kind: 'add', name, value: fromJson(json, schema!, 'table') }],
    columns: keysOf(scan.shape).map((key) => ({ name: key, value: column(name, key) })),
  };
}

/** A test on the path, which keeps Spark from opening these files of the folder. */
export function isNoneOf(files: FileFacts[], folder: string): Expression {
  // With the folder's own name, so that a file of the same name further down is still read.
  const start = anchorOf(folder)!;
  const names = files.map(({ name }) => escapeRegex(start + withSlashes(name).slice(folder.length + 1)));
  return not(call('rlike', FILE_PATH, literal(`(${names.join('|')})$`)));
}
