import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { literalText } from './expressions';
import { BOOLEAN, follow, NULL, OBJECT, parsePath, readJson, STRING, textOf, type JsonNode } from './json';
import { fromJson } from './openjson';
import type { Relation } from './scope';
import type { Session } from './session';
import { collated, isText, parseType, SqlError, unmodelled, type SqlType } from './types';
import { WAREHOUSE_COLLATION } from './warehouse';

const FILE_TEXT = collated({ name: 'nvarchar', length: 1024 });
const FILE_COLUMNS = ['filename()', 'filepath()'].map((name) => ({ name, type: FILE_TEXT }));
const OPTIONS = {
  blob: ['BULK', 'SINGLE_BLOB'],
  cosmos: ['PROVIDER', 'CONNECTION', 'OBJECT', 'SERVER_CREDENTIAL'],
  PARQUET: ['BULK', 'DATA_SOURCE', 'FORMAT'],
  JSONL: ['BULK', 'DATA_SOURCE', 'FORMAT', 'MAXERRORS'],
  DELTA: ['BULK', 'DATA_SOURCE', 'FORMAT'],
  CSV: [
    'BULK',
    'DATA_SOURCE',
    'FORMAT',
    'FIELDTERMINATOR',
    'FIELDQUOTE',
    'ROWTERMINATOR',
    'FIRSTROW',
    'MAXERRORS',
    'PARSER_VERSION',
    'DATA_COMPRESSION',
    'CODEPAGE',
  ],
};

const numberOf = (node) => (node.is_string || node.node !== 'Literal' ? undefined : Number(node.this));

export function openRowset(node, session: Session): Relation {
  const options = Object.fromEntries(
    node.options.map((option) => [
      option.this,
      option.values?.map(['FIRSTROW', 'MAXERRORS'].includes(option.this) ? numberOf : literalText) ?? [],
    ]),
  );
  const kind = !session.serverless ? 'blob' : options.PROVIDER ? 'cosmos' : options.FORMAT?.[0];
  for (const name in options) if (!OPTIONS[kind]?.includes(name)) unmodelled(`option ${name} for ${kind}`);
  if (kind === 'JSONL' && !session.isWarehouse) throw new SqlError(null, 'The format JSONL is not supported');
  const { storage } = session;
  if (kind === 'blob') {
    const columns = [{ name: 'BulkColumn', type: { name: 'varbinary', length: Infinity } }];
    return { columns, rows: () => [[storage.bytes(options.BULK[0])]] };
  }

  const columns = node.columns.map((column, position) => ({
    name: column.this.this,
    type: collated(
      parseType(column.kind.written),
      column.collation?.this ?? (session.isWarehouse ? WAREHOUSE_COLLATION : undefined),
    ),
    ...(kind === 'CSV'
      ? { ordinal: column.path ? numberOf(column.path) : position + 1 }
      : { path: parsePath(column.path ? literalText(column.path) : `$.${column.this.this}`) }),
  }));
  if (kind === 'cosmos') {
    if (columns.length > 1000) throw new SqlError(null, 'The analytical store gives at most 1000 columns');
    return { columns, rows: () => cosmosRows(storage.container(options.OBJECT[0]), columns).reverse() };
  }
  if (!options.DATA_SOURCE && !options.BULK.every((url) => url.includes('://'))) {
    throw new SqlError(null, 'A relative path needs a DATA_SOURCE');
  }
  // A Delta table has no filename() or filepath().
  if (kind === 'DELTA') {
    return {
      columns,
      rows: () =>
        storage
          .delta(options.BULK[0])
          .flatMap((file) => parquetRows(file, columns))
          .reverse(),
    };
  }
  const files = options.BULK.flatMap((url) => storage.find(url))
    .map(({ path, url }) => ({ path, names: [url.split('/').at(-1), url] }))
    .filter(({ names }) => !/^[_.]/.test(names[0]));
  const rowsOf = (path) => {
    if (kind === 'PARQUET') return parquetRows(storage.parquet(path), columns);
    return kind === 'CSV' ? textRows(storage.bytes(path), options, columns) : jsonlRows(storage.bytes(path), columns);
  };
  // Files are read in parallel, so the model gives their rows out of order.
  const rowsOfFiles = (passes) =>
    files
      .filter(({ names }) => passes([...columns.map(() => null), ...names]))
      .flatMap(({ path, names }) => rowsOf(path).map((row) => [...row, ...names]))
      .reverse();
  return { columns: [...columns, ...FILE_COLUMNS], rowsOfFiles, rows: () => rowsOfFiles(() => true) };
}

/**
 * Version 1.0 of the parser. The documentation does not say that it skips a byte-order mark, or that a quoted empty
 * cell is empty text, so the model does neither.
 */
function textRows(saved: Buffer, options, columns) {
  const character = ([text] = []) => (/^0x/.test(text) ? String.fromCharCode(Number(text)) : text);
  if (options.DATA_COMPRESSION && saved[0] !== 0x1f) throw new SqlError(null, 'The file is not compressed with gzip');
  const bytes = options.DATA_COMPRESSION ? gunzipSync(saved) : saved;
  const text = bytes.toString(options.CODEPAGE?.[0] === '1252' ? 'latin1' : 'utf8');
  const [delimiter, quote] = [character(options.FIELDTERMINATOR) ?? ',', character(options.FIELDQUOTE) ?? '"'];
  const ends = options.ROWTERMINATOR ? [character(options.ROWTERMINATOR)] : ['\r\n', '\n', '\r'];
  const rows =
    delimiter === quote && !text.includes(quote)
      ? text.split(new RegExp(ends.join('|'))).map((line) => [line])
      : cellsOf(text, { delimiter, quote, escape: quote, record_delimiter: ends, relax_column_count: true });
  return rows
    .slice((options.FIRSTROW?.[0] ?? 1) - 1)
    .map((cells) => columns.map(({ ordinal, type }) => (cells[ordinal - 1] ? whole(cells[ordinal - 1], type) : null)));
}

function cellsOf(text: string, options): string[][] {
  try {
    return parse(text, options);
  } catch {
    throw new SqlError(4879, 'Bulk load failed due to an invalid column value in a CSV data file');
  }
}

/** Unlike OPENJSON, OPENROWSET fails rather than cut. Only UTF-8 collations keep all characters in varchar. */
function whole(text: string, type: SqlType) {
  if ((type.name === 'varchar' ? Buffer.byteLength(text) : text.length) > type.length) {
    throw new SqlError(null, 'String or binary data would be truncated');
  }
  return fromJson({ kind: STRING, text: JSON.stringify(text) }, type);
}

function storedValue(value: JsonNode | undefined, type: SqlType) {
  if (!value || value.kind === NULL) return null;
  if (value.children && type.name !== 'varchar') throw new SqlError(null, 'A nested column must be read as varchar');
  return isText(type) ? whole(textOf(value), type) : fromJson(value, type);
}

/** Each line must be one object. */
function jsonlRows(bytes: Buffer, columns) {
  const lines = String(bytes)
    .split('\n')
    .filter((line) => line.trim());
  return lines.map((line) => {
    const record = readJson(line, true);
    if (record.kind !== OBJECT) throw new SqlError(null, 'A line of JSONL is not an object');
    return columns.map(({ type, path }) => storedValue(follow(record, path), type));
  });
}

function parquetRows({ records, typesAt }, columns) {
  for (const { name, type, path } of columns) {
    const allowed = typesAt(path.steps);
    if (allowed && !allowed.includes(type.name)) {
      throw new SqlError(null, `Column '${name}' of type ${type.name} is not compatible with the external data type`);
    }
  }
  return records
    .map((record) => readJson(record))
    .map((record) => columns.map(({ type, path }) => storedValue(follow(record, path), type)));
}

/** The well-defined schema: the first value of a property fixes its kind, and values of other kinds read as NULL. */
function cosmosRows(items: string[], columns) {
  const records = items.map((item) => readJson(item));
  const values = columns.map(({ name, type, path }) => {
    if (!['bit', 'bigint', 'varchar'].includes(type.name)) unmodelled(`${type.name} in the analytical store`);
    const found = records.map((record) => follow(record, path));
    const kind = found.find((value) => value && value.kind !== NULL)?.kind;
    if (type.name === 'bit' && kind && kind !== BOOLEAN) throw new SqlError(null, `Column '${name}' is not boolean`);
    return found.map((value) => storedValue(value?.kind === kind ? value : undefined, type));
  });
  return records.map((_, index) => values.map((column) => column[index]));
}
