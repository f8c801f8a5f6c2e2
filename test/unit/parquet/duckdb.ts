import { DuckDBInstance, DuckDBTypeId } from '@duckdb/node-api';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openParquet, parquetLines } from '../../../server/src/read/parquet';
import { bytesSource } from '../../../server/src/read/source';
import { canonicalCell } from '../../engines/harness/cells';
import { parseExact } from '../../engines/harness/exact-json';
import { scratchFolder } from '../../support/files';

export const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

const folder = scratchFolder();
let files = 0;

/** The path of a file that DuckDB wrote from a query. */
export async function written(query, options = '') {
  const path = join(folder, `${files++}.parquet`);
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options && `, ${options}`})`);
  return path;
}

export const NESTED = (rows) => `
  SELECT i, CASE WHEN i % 7 > 0 THEN 'name ' || i % 50 END AS name, i / 8 AS share, i % 3 = 0 AS flag,
    CASE WHEN i % 5 > 0 THEN [CASE WHEN n < 3 THEN {'n': nullif(n, 1), 'tags': ['t' || i + t FOR t IN range(n)]} END FOR n IN range(i % 6)] END AS lines,
    CASE WHEN i % 4 > 0 THEN MAP {'z': [[i], [], NULL], 'a' || i % 9: NULL} WHEN i % 8 = 0 THEN MAP {} END AS lookup
  FROM range(${rows}) AS numbers(i)`;

export const openSource = async (source, inTable) => ({ ...(await openParquet(source, inTable)), source });
export const openFile = (path, inTable) => openSource(bytesSource(path, readFileSync(path)), inTable);

export async function linesOf({ source, blocks }) {
  const chunks = [];
  for (const block of blocks) for await (const bytes of parquetLines(source, block)) chunks.push(bytes);
  return Buffer.concat(chunks).toString().split('\n').slice(0, -1);
}

/** The rows as Flatwise reads them and as DuckDB does, in one form. */
export async function bothReadings(path) {
  const file = await openFile(path);
  const result = await duckdb.runAndReadAll('SELECT * FROM read_parquet($1)', [path]);
  const types = result.columnTypes();
  return {
    ours: (await linesOf(file)).map((line) => fromJson(parseExact(line), file.shape)),
    theirs: result.getRows().map((row) => fromStruct(result.columnNames(), row, types, file.shape)),
  };
}

/** DuckDB reads the older kinds of instant without a zone. */
const scalar = (text, type) =>
  canonicalCell(type.kind === 'instant' ? text.replace(' ', 'T').replace(/(Z|\+00)?$/, 'Z') : text, type);

function fromJson(value, shape) {
  if (value === null) return null;
  if (shape.kind === 'value') return scalar(typeof value === 'string' ? value.slice(1) : String(value), shape.type);
  if (shape.kind === 'array') return value.map((item) => fromJson(item, shape.element));
  return Object.entries(value).map(([key, item], index) =>
    shape.kind === 'map'
      ? [scalar(key.slice(1), shape.keyType), fromJson(item, shape.value)]
      : [key.slice(1), fromJson(item, shape.fields[index].shape)],
  );
}

function fromStruct(names, values, types, shape) {
  return names.map((name, index) => [name, fromDuckdb(values[index], types[index], shape.fields[index].shape)]);
}

function fromDuckdb(value, type, shape) {
  if (value === null) return null;
  switch (type.typeId) {
    case DuckDBTypeId.LIST:
      return value.items.map((item) => fromDuckdb(item, type.valueType, shape.element));
    case DuckDBTypeId.MAP:
      return value.entries.map((entry) => [
        scalar(String(entry.key), shape.keyType),
        fromDuckdb(entry.value, type.valueType, shape.value),
      ]);
    case DuckDBTypeId.STRUCT:
      return fromStruct(
        type.entryNames,
        type.entryNames.map((name) => value.entries[name]),
        type.entryTypes,
        shape,
      );
    case DuckDBTypeId.BLOB:
      return Buffer.from(value.bytes).toString('base64');
    default:
      return scalar(String(value), shape.type);
  }
}
