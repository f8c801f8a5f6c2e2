import type { Plan } from '../../../plan/plan';
import type { FileFacts } from '../../../read/file-facts';
import { blank } from '../../text/blanks';
import { call, indent } from '../../text/layout';
import { syntax } from './syntax';

const { string } = syntax;

const FORMATS = { array: 'array', lines: 'newline_delimited', single: 'unstructured', concatenated: 'unstructured' };
const DEFAULT_OBJECT_SIZE = 2 ** 24;

/** What follows `FROM` to read the plan's files, or those at `location`, with a table function. */
export function readFiles({ origin }: Plan, location: string | undefined, reader: string, more: string[]): string {
  const { files } = origin;
  const largest = files.reduce((most, file) => Math.max(most, file.largestRecord), 0);
  const read = (paths: string, options: string[]): string => {
    // Otherwise a folder named `id=9` would replace the values of `id`.
    if (!location && paths.includes('=')) options.push('hive_partitioning = false');
    if (largest * 2 > DEFAULT_OBJECT_SIZE) options.push(`maximum_object_size = ${Math.min(largest * 4, 2 ** 31)}`);
    if (reader === 'read_parquet' && (location || files.length > 1)) options.push('union_by_name = true');
    return call(reader, [paths, ...options, ...more], 80);
  };

  if (location || !files.length || files[0].name === 'stdin') {
    const formats = new Set(files.map(formatOf));
    const options = origin.format === 'json' && formats.size === 1 ? [`format = '${[...formats][0]}'`] : [];
    const paths = location
      ? string(location.replace(/[/\\]$/, '$&*'))
      : `'${blank(reader === 'read_parquet' ? 'data.parquet' : 'data.json')}'`;
    return read(paths, options);
  }
  const reads = runsOf(files).map((run) => read(pathList(run), optionsOf(run[0])));
  return reads.length === 1 ? reads[0] : `(\n${indent(reads.map((each) => `FROM ${each}`).join('\nUNION ALL\n'))}\n)`;
}

function formatOf({ layout, byteOrderMark }: FileFacts): string {
  // The reader of lines is the only one that refuses a byte-order mark.
  return layout === 'lines' && byteOrderMark ? 'unstructured' : FORMATS[layout];
}

function optionsOf(file: FileFacts): string[] {
  const { format, gzip, name } = file;
  if (format === 'parquet') return [];
  const compression = gzip === name.endsWith('.gz') ? [] : [`compression = '${gzip ? 'gzip' : 'uncompressed'}'`];
  return [`format = '${formatOf(file)}'`, ...compression];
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

function pathList(files: FileFacts[]): string {
  // DuckDB reads every path as a pattern, in which `[x]` is the way to write x itself.
  const paths = files.map(({ name }) => string(name.replace(/[[*?]/g, '[$&]')));
  return paths.length === 1 ? paths[0] : `[\n${indent(paths.join(',\n'))}\n]`;
}
