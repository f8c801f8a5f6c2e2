import { allShapes } from '../../../plan/traversal';
import { aliasMaker } from '../../../program/names';
import { textOfName, type Program, type Scan } from '../../../program/program';
import { keysOf } from '../../../program/shapes';
import { alignedList, packed, selectClause } from '../../text/layout';
import { dotted } from '../../text/names';
import { quoted } from '../../text/quoting';
import type { Records } from '../dialect';
import { columnOf } from '../json-column';
import { fileOf, readFiles } from './files';
import { heldAs, type Handle } from './handles';
import { heldType, isStruct, staysJson, type ObjectShape } from './held-types';
import { formGuard } from './inspector';
import { syntax } from './syntax';

interface Rows {
  /** The record as one value. Absent when its fields are the columns of `from`. */
  whole?: string;
  record: Handle;
  from: string;
}

const INTEGERS =
  "-- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.";

type Reader = (name: string, options?: string[]) => string;

/** The `records` query: the file's columns, or one column `doc`, and what else the tables need of a record. */
export function scan(program: Program, name: string): Records<Handle> {
  const { source, columns, shape, numbered, usesFile, loose } = program.scan;
  const kept = program.scan.kept.map((each) => dotted(syntax, [each]));
  const taken = [...columns.map(({ key }) => key), ...keysOf(shape), ...program.scan.kept.map(textOfName)];
  const alias = aliasMaker(taken, syntax.isReserved);
  const [number, path, doc] = [alias('record_number'), alias('file_path'), kept.length ? alias('doc') : 'doc'];
  const files = source.from === 'file' ? source.files : undefined;
  const read: Reader | undefined =
    files && ((reader, options = []) => readFiles(program.scan, files, reader, options, path));

  const { whole, record, from } = rowsOf(program, read, doc);
  const selected = whole ? [...kept, `${whole} AS ${doc}`, ...(files && usesFile ? [path] : [])] : ['*'];
  const why = castsIntegers(program) ? `${INTEGERS}\n` : '';
  if (numbered) selected.unshift(`row_number() OVER () AS ${number}`);
  return {
    query: `${why}${selectClause(selected)}\nFROM ${from}`,
    isStored: true,
    from: name,
    record,
    ...{ number, loose, kept },
    file: files && fileOf(files, path),
    taken: [...taken, doc, number, path],
  };
}

/** Whether the values come with types of their own. */
export function isStored({ source, format }: Scan): boolean {
  return source.from === 'file' && format === 'parquet';
}

function castsIntegers({ scan: { isJson, loose, shape } }: Program): boolean {
  return isJson && !loose && allShapes(shape).some((each) => each.kind === 'leaf' && each.type.kind === 'integer');
}

function rowsOf(program: Program, read: Reader | undefined, doc: string): Rows {
  const { shape, format, quotableKeys, extract, loose, sample } = program.scan;
  if (read && isStored(program.scan)) {
    if (shape.kind === 'object') return { record: heldAs('', shape, 'parquet'), from: read('read_parquet') };
    return { whole: 'src', record: heldAs(doc, shape, 'parquet'), from: `(FROM ${read('read_parquet')}) AS src` };
  }
  if (read && format === 'csv' && !extract) {
    // Columns are found by their headers, so that a later file may order them otherwise.
    const options = [
      'header = true',
      'all_varchar = true',
      'allow_quoted_nulls = false',
      "comment = ''",
      ...ownNames(sample[0]?.delimited?.columns ?? []),
    ];
    return { record: heldAs('', shape, 'parquet'), from: read('read_csv', options) };
  }
  if (read && isStruct(shape) && !quotableKeys.length && !loose) {
    return { record: heldAs('', shape, 'typed'), from: read('read_json', [columnsOption(shape)]) };
  }

  const { table, column } = read ? { table: read('read_json_objects'), column: 'json' } : columnOf(syntax, program);
  const json = quotableKeys.length ? withNumbersQuoted(column, quotableKeys) : read ? column : `${column}::JSON`;
  const why = quotableKeys.length ? '-- Long fractions are quoted first, or DuckDB would round them to doubles.\n' : '';
  // Cast to VARCHAR, a JSON string would keep its quotes.
  const asJson = loose || staysJson(shape) || shape.kind === 'leaf' || shape.kind === 'encoded';
  return {
    whole: why + (asJson ? json : `TRY_CAST(${json} AS ${heldType(shape)})`),
    record: { sql: doc, shape, held: asJson ? 'json' : 'typed', path: [] },
    from: asJson ? table : `${table}\n${/\nWHERE /.test(table) ? '  AND' : 'WHERE'} ${formGuard(column, shape)}`,
  };
}

/** Where a heading repeats or is empty, DuckDB would make up another name than ours. */
function ownNames(columns: string[]): string[] {
  const isMadeUp = (name: string): boolean =>
    /^column_?\d+$/.test(name) || columns.includes(/^(.*)_\d+$/s.exec(name)?.[1] as string);
  return columns.some(isMadeUp) ? [`names = ${packed('[', columns.map(syntax.string), ']')}`] : [];
}

function withNumbersQuoted(json: string, keys: string[]): string {
  const pattern = String.raw`([{,]\s*"(?:${keys.join('|')})"\s*:\s*)(-?[0-9]+[.eE][-+0-9eE]*)`;
  return `regexp_replace(${json}, ${syntax.string(pattern)}, '\\1"\\2"', 'g')::JSON`;
}

function columnsOption({ fields }: ObjectShape): string {
  const rows = fields.map(({ key, shape }) => [`${syntax.identifier(key)}:`, quoted(heldType(shape), "'")]);
  return `columns = {\n${alignedList(rows)}\n}`;
}
