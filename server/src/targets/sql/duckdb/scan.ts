import { aliasMaker } from '../../../program/names';
import type { Program, Scan } from '../../../program/program';
import { keysOf } from '../../../program/shapes';
import { alignedList, selectClause } from '../../text/layout';
import { quoted } from '../../text/quoting';
import type { Records } from '../dialect';
import { columnOf } from '../json-column';
import { fileOf, readFiles } from './files';
import { heldAs, type Handle } from './handles';
import { heldType, isStruct, staysJson, type ObjectShape } from './held-types';
import { syntax } from './syntax';

interface Rows {
  /** The record as one value. Absent when its fields are the columns of `from`. */
  whole?: string;
  record: Handle;
  from: string;
}

type Reader = (name: string, options?: string[]) => string;

/** The `records` query: the file's columns, or one column `doc`, and what else the tables need of a record. */
export function scan(program: Program, name: string): Records<Handle> {
  const { source, columns, shape, numbered, usesFile } = program.scan;
  const taken = [...columns.map(({ key }) => key), ...keysOf(shape)];
  const alias = aliasMaker(taken, syntax.isReserved);
  const [number, path] = [alias('record_number'), alias('file_path')];
  const files = source.from === 'file' ? source.files : undefined;
  const read: Reader | undefined =
    files && ((reader, options = []) => readFiles(program.scan, files, reader, options, path));

  const { whole, record, from } = rowsOf(program, read);
  const selected = whole ? [`${whole} AS doc`, ...(files && usesFile ? [path] : [])] : ['*'];
  if (numbered) selected.unshift(`row_number() OVER () AS ${number}`);
  return {
    query: `${selectClause(selected)}\nFROM ${from}`,
    isStored: true,
    from: name,
    record,
    number,
    file: files && fileOf(files, path),
    taken: [...taken, 'doc', number, path],
  };
}

/** Whether the values come with types of their own. */
export function isStored({ source, format }: Scan): boolean {
  return source.from === 'file' && format === 'parquet';
}

function rowsOf(program: Program, read: Reader | undefined): Rows {
  const { shape, format, quotableKeys, extract } = program.scan;
  if (read && isStored(program.scan)) {
    if (shape.kind === 'object') return { record: heldAs('', shape, 'parquet'), from: read('read_parquet') };
    return { whole: 'src', record: heldAs('doc', shape, 'parquet'), from: `(FROM ${read('read_parquet')}) AS src` };
  }
  if (read && format === 'csv' && !extract) {
    // Columns are found by their headers, so that a later file may order them otherwise.
    const options = ['header = true', 'all_varchar = true', 'allow_quoted_nulls = false', "comment = ''"];
    return { record: heldAs('', shape, 'parquet'), from: read('read_csv', options) };
  }
  if (read && isStruct(shape) && !quotableKeys.length) {
    return { record: heldAs('', shape, 'typed'), from: read('read_json', [columnsOption(shape)]) };
  }

  const { table, column } = read ? { table: read('read_json_objects'), column: 'json' } : columnOf(syntax, program);
  const json = quotableKeys.length ? withNumbersQuoted(column, quotableKeys) : read ? column : `${column}::JSON`;
  const why = quotableKeys.length ? '-- Long numbers are quoted first, or DuckDB would round them to doubles.\n' : '';
  // Cast to VARCHAR, a JSON string would keep its quotes.
  const asJson = staysJson(shape) || shape.kind === 'leaf' || shape.kind === 'encoded';
  return {
    whole: why + (asJson ? json : `TRY_CAST(${json} AS ${heldType(shape)})`),
    record: { sql: 'doc', shape, held: asJson ? 'json' : 'typed', path: [] },
    from: table,
  };
}

function withNumbersQuoted(json: string, keys: string[]): string {
  const pattern = String.raw`([{,]\s*"(?:${keys.join('|')})"\s*:\s*)(-?[0-9][-+.0-9eE]*)`;
  return `regexp_replace(${json}, ${syntax.string(pattern)}, '\\1"\\2"', 'g')::JSON`;
}

function columnsOption({ fields }: ObjectShape): string {
  const rows = fields.map(({ key, shape }) => [`${syntax.identifier(key)}:`, quoted(heldType(shape), "'")]);
  return `columns = {\n${alignedList(rows)}\n}`;
}
