import { DEFAULT_PARTITION, NOT_DATA, partitionPattern } from '../../../program/folders';
import type { Files, Scan } from '../../../program/program';
import type { FileFacts } from '../../../read/file-facts';
import { call, indent, parenthesized } from '../../text/layout';
import { filled } from '../../text/names';
import type { Records } from '../dialect';
import { syntax } from './syntax';

const { string, identifier } = syntax;

const FORMATS = { array: 'array', lines: 'newline_delimited', single: 'unstructured', concatenated: 'unstructured' };
const COMPRESSED_ENDINGS = { gzip: '.gz', zstd: '.zst', zip: '.zip' };
const LARGE_FILE = 2 ** 26;
const DEFAULT_OBJECT_SIZE = 2 ** 24;

/** What follows `FROM` to read the files with a table function. `pathColumn` is the name for each row's path. */
export function readFiles(scan: Scan, files: Files, reader: string, more: string[], pathColumn: string): string {
  const { sample } = scan;
  const named = scan.usesFile || files.kind === 'folder' ? [`filename = '${pathColumn}'`] : [];
  if (files.kind === 'delta') return call('delta_scan', [string(files.path), ...named]);

  const largest = sample.reduce((most, file) => Math.max(most, file.largestRecord), 0);
  const read = (paths: string, options: string[]): string => {
    // Otherwise a folder named `id=9` would replace the values of `id`.
    if (/[=*]/.test(paths)) options.push('hive_partitioning = false');
    if (reader === 'read_parquet') {
      if (files.kind !== 'listed' || sample.length > 1) options.push('union_by_name = true');
    } else if (largest * 2 > DEFAULT_OBJECT_SIZE || (reader === 'read_csv' && largest > 2 ** 20)) {
      options.push(
        `${reader === 'read_csv' ? 'max_line_size' : 'maximum_object_size'} = ${Math.min(largest * 4, 2 ** 31)}`,
      );
    }
    return call(reader, [paths, ...options, ...named, ...more], 80);
  };

  if (files.kind === 'listed') {
    const reads = runsOf(sample).map((run) => read(listOf(run.map(({ name }) => exactly(name))), optionsOf(run[0])));
    return reads.length === 1 ? reads[0] : parenthesized([reads.map((each) => `FROM ${each}`).join('\nUNION ALL\n')]);
  }
  const shared = sharedOptions(sample, files.kind === 'folder');
  if (files.kind === 'path')
    return read(
      filled(string, files.path),
      shared.filter((each) => !/^compression/.test(each)),
    );
  const patterns = endingPatterns(files.endings).map((ending) => `${exactly(files.path)}/**/[!_.]*${ending}`);
  const isData = `NOT regexp_matches(${relativePath(files, pathColumn)}, ${string(NOT_DATA)})`;
  return `${read(listOf(patterns), shared)}\nWHERE ${isData}`;
}

/**
 * Those that suit every file. Values that share or span lines are the more general layout, which also gets past a
 * recipe in a folder. But one thread reads each such file, so large files of lines keep their own.
 */
function sharedOptions(sample: FileFacts[], isFolder: boolean): string[] {
  const areSmall = isFolder && sample.every(({ size }) => size < LARGE_FILE);
  const isLoose = areSmall || sample.some(({ layout }) => FORMATS[layout] === 'unstructured');
  const all = sample.map((file) =>
    optionsOf(isLoose && file.layout === 'lines' ? { ...file, layout: 'concatenated' } : file),
  );
  return all.length ? all.reduce((shared, own) => shared.filter((each) => own.includes(each))) : [];
}

/** Tomorrow's JSON may end in `.json`, `.jsonl` or `.ndjson.gz`, whatever today's does. */
function endingPatterns(endings: string[]): string[] {
  if (endings.length === 0 || endings.includes('')) return [''];
  return [...new Set(endings.map((ending) => (ending.includes('json') ? '.*json*' : exactly(ending))))];
}

/** What a query can ask of a row's file. */
export function fileOf(files: Files, pathColumn: string): Records<never>['file'] {
  const path = relativePath(files, pathColumn);
  const partition = (name: string): string => {
    if (files.kind === 'delta') return `${identifier(name)}::VARCHAR`;
    const value = `url_decode(regexp_extract(${path}, ${string(partitionPattern(name))}, 1))`;
    return `nullif(nullif(${value}, ''), '${DEFAULT_PARTITION}')`;
  };
  return { name: `parse_filename(${pathColumn})`, path, partition };
}

function relativePath(files: Files, pathColumn: string): string {
  if (files.kind !== 'folder' && files.kind !== 'delta') return `parse_filename(${pathColumn})`;
  const rest = `${pathColumn}[${[...files.path].length + 2}:]`;
  return /\\|^[A-Za-z]:/.test(files.path) ? `replace(${rest}, '\\', '/')` : rest;
}

function optionsOf({ format, layout, byteOrderMark, compression, name, delimited }: FileFacts): string[] {
  if (format === 'parquet' || format === 'avro') return [];
  const byName = Object.entries(COMPRESSED_ENDINGS).find(([, ending]) => name.endsWith(ending))?.[0];
  const unpack = compression === byName ? [] : [`compression = '${compression ?? 'uncompressed'}'`];
  // The reader of lines is the only one that refuses a byte-order mark.
  if (!delimited)
    return [`format = '${layout === 'lines' && byteOrderMark ? 'unstructured' : FORMATS[layout]}'`, ...unpack];
  const { separator, quote, escape, linesSkipped } = delimited;
  const marks = Object.entries({ delim: separator, quote, escape }).map(
    ([option, mark]) => `${option} = ${string(mark)}`,
  );
  return [...marks, `skip = ${linesSkipped}`, ...unpack];
}

/** Neighbours that one call can read. The files keep their order, which the records' numbers follow. */
function runsOf(files: FileFacts[]): FileFacts[][] {
  const runs: FileFacts[][] = [];
  for (const file of files) {
    const last = runs.at(-1);
    if (last && optionsOf(last[0]).join() === optionsOf(file).join()) last.push(file);
    else runs.push([file]);
  }
  return runs;
}

/** DuckDB reads every path as a pattern, in which `[x]` is the way to write x itself. */
function exactly(path: string): string {
  return path.replace(/[[*?]/g, '[$&]');
}

function listOf(paths: string[]): string {
  return paths.length === 1 ? string(paths[0]) : `[\n${indent(paths.map(string).join(',\n'))}\n]`;
}
