// The statements that make `records`, with one row for each record.
import { keysOf } from '../../program/shapes';
import type { Files, Program, Scan } from '../../program/program';
import { fileFact, pathsOf, readRecords } from '../python/files';
import type { Records } from '../python/records';
import { columnName, THEIR_FRAME } from '../python/script';
import { call, forEach, list, string } from '../python/syntax';
import { indent } from '../text/layout';
import { col, type Handle } from './pipeline';
import type { Reader } from './reader';
import { ENGINE, schemaOf } from './types';

/** `start` and its calls, in parentheses when they take several lines. */
export function chain(start: string, calls: string[]): string {
  const line = start + calls.join('');
  if (!calls.length || (line.length <= 88 && !/[\n#]/.test(line))) return line;
  return calls.length === 1 && !start.includes('\n') ? line : `(\n${indent([start, ...calls].join('\n'), 4)}\n)`;
}

export function recordHandle({ scan: { shape }, whole }: Records, reader: Reader): Handle {
  const areColumns = reader === 'scan' || (reader === 'stored' && shape.kind === 'object');
  return { code: areColumns ? '' : col(whole), shape, isJson: reader === 'text', stage: 0, layer: 0, word: 'record' };
}

export function ownColumns({ columns, shape }: Scan, reader: Reader): string[] {
  return reader === 'scan' || reader === 'stored' ? [...columns.map(({ key }) => key), ...keysOf(shape)] : [];
}

export function scan(program: Program, records: Records, reader: Reader): string[] {
  const { source, shape, numbered, kept } = program.scan;
  const { whole, number } = records;
  const hasSchema = (reader === 'scan' || reader === 'decode') && shape.kind === 'object';
  const schema = hasSchema ? `schema = ${schemaOf(shape)}` : '';
  const parsed = (text: string): string =>
    `${whole}=${reader === 'decode' ? call('decode', text, 'schema') : call('parse_json', text)}`;
  const assign = (start: string, calls: string[]): string => {
    const numbering = `.with_columns(${number}=pl.int_range(1, pl.len() + 1))`;
    return `records = ${chain(start, [...calls, ...(numbered ? [numbering] : [])])}`;
  };

  if (source.from === 'column') {
    const selected = [...kept.map(columnName), parsed(`pl.col(${columnName(source.column)})`)];
    return [schema, assign(`${THEIR_FRAME}.lazy()`, [call('.select', ...selected)])];
  }
  if (source.from !== 'file') {
    const asText = [call('.select', parsed('pl.struct(pl.all()).struct.json_encode()'))];
    return [assign(`${THEIR_FRAME}.lazy()`, reader === 'text' ? asText : asOne(records))];
  }
  const paths = pathsOf(program, source.files, ENGINE);
  const each = readFile(records, source.files, reader);
  // Files with types of their own may differ in their columns.
  const how = reader === 'stored' ? ['how="diagonal_relaxed"'] : [];
  const all = paths.one ? each : call('pl.concat', forEach(each, paths.loop), ...how);
  const isText = reader === 'decode' || reader === 'text';
  return [paths.setup, schema, assign(all, isText ? [call('.with_columns', parsed(col(whole)))] : [])];
}

/** Typed columns as one value, for a plan that reads the record whole. */
function asOne({ scan: { shape }, whole }: Records): string[] {
  if (shape.kind === 'object') return [];
  return [`.select(${whole}=pl.struct(pl.all()))`];
}

function readFile(records: Records, files: Files, reader: Reader): string {
  const facts = records
    .fileColumns()
    .map(({ name, fact }) => `${name}=${call('pl.lit', fileFact(files, fact), 'pl.String')}`);
  const calls = [
    ...(reader === 'stored' ? asOne(records) : []),
    ...(facts.length ? [call('.with_columns', ...facts)] : []),
  ];
  return opened(records, reader) + calls.join('');
}

function opened({ scan: own, whole }: Records, reader: Reader): string {
  if (reader === 'scan') return 'pl.scan_ndjson(path, schema=schema)';
  if (reader !== 'stored')
    return call('pl.LazyFrame', `{${string(whole)}: ${readRecords(own)}}`, `schema={${string(whole)}: pl.String}`);
  if (own.format === 'parquet') return 'pl.scan_parquet(path, glob=False, hive_partitioning=False)';
  const {
    separator = ',',
    quote = '"',
    linesSkipped = 0,
    isHeaderExact = true,
    columns = [],
  } = own.sample[0]?.delimited ?? {};
  return call(
    'pl.scan_csv',
    ...['path', 'glob=False', 'infer_schema=False'],
    ...(separator === ',' ? [] : [`separator=${string(separator)}`]),
    ...(quote === '"' ? [] : [`quote_char=${string(quote)}`]),
    ...(linesSkipped ? [`skip_lines=${linesSkipped}`] : []),
    ...(isHeaderExact ? [] : [`new_columns=${list(columns.map(string))}`]),
  );
}
