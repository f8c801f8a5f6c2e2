import { UsageError } from '../../common/errors';
import type { Origin } from '../../plan/plan';
import type { FileFacts } from '../../read/file-facts';
import { blank } from '../text/blanks';
import { jinja, jinjaString } from '../text/jinja';
import { baseName, fileLimits } from '../sql/file-limits';
import { looksLikePath } from '../sql/location';
import type { CodeOptions, Limit } from '../target';
import { holdingOf, unlikeFiles, UNREADABLE_RECORDS, UNREADABLE_TEXT, type JsonSource } from './source';
import { AS_UTF8, EXACTLY, identifier, literal, literalAfter, LONG_TEXT, nameParts } from './syntax';

const ENGINE = 'SQL Server';

/** Where SQL Server and Azure SQL find the records. */
export function serverSource(origin: Origin, { from, location, form }: CodeOptions, numbered: boolean): JsonSource {
  if (from === 'column') return columnSource(origin, location, form === 'dbt');
  if (form === 'view' || form === 'dbt') {
    const source = columnSource(origin, undefined, form === 'dbt');
    const message = `A ${form === 'dbt' ? 'dbt model' : 'view'} has no variable to hold JSON text, so this reads a table with one record in each row.`;
    return { ...source, limits: [{ code: 'needs-table', message, columns: [] }, ...source.limits] };
  }
  return from === 'file' ? fileSource(origin, location, numbered) : variableSource(origin, location, numbered);
}

function columnSource(origin: Origin, location: string | undefined, dbt: boolean): JsonSource {
  const parts = location === undefined ? undefined : nameParts(location);
  if (parts && (parts.length < 2 || looksLikePath(location!))) {
    throw new UsageError(`"${location}" does not name a column. Write table.column or schema.table.column.`);
  }
  const column = parts ? identifier(parts.pop()!) : blank('payload');
  const [schema, name] = parts
    ? ['dbo', ...parts].slice(-2).map(jinjaString)
    : [`'${blank('my_source')}'`, `'${blank('my_table')}'`];
  const table = dbt ? jinja(`source(${schema}, ${name})`) : (parts?.map(identifier).join('.') ?? blank('dbo.my_table'));
  return {
    kind: 'json',
    from: [`FROM ${table} AS source`],
    text: `source.${column}`,
    holds: 'record',
    // Equal records can swap numbers harmlessly, so every statement links its rows alike.
    order: [`CAST(source.${column} AS ${LONG_TEXT}) ${EXACTLY}`],
    inOrder: false,
    limits: fileLimits(origin, ENGINE, UNREADABLE_RECORDS),
  };
}

function variableSource(origin: Origin, location: string | undefined, numbered: boolean): JsonSource {
  if (location !== undefined && !/^@?[\p{L}\d_]+$/u.test(location)) {
    throw new UsageError(
      `"${location}" is not the name of a variable, such as @json. For a column or a file, give --from.`,
    );
  }
  const variable = `@${location?.replace('@', '') ?? 'json'}`;
  // Without JSON files to go by, an array is the usual way to pass records.
  const holds = origin.format === 'json' ? holdingOf(origin) : 'array';
  const example = { array: 'your JSON array', record: 'your JSON document', line: 'your JSON Lines' }[holds];
  const source = textSource(variable, holds, numbered);
  return {
    ...source,
    setUp: location === undefined ? `DECLARE ${variable} ${LONG_TEXT} = N'${blank(example)}';` : undefined,
    fileName: origin.files.length === 1 ? nameOf(origin.files[0].name) : undefined,
    limits: [...source.limits, ...fileLimits(origin, ENGINE, UNREADABLE_TEXT), ...unlikeFiles(origin, () => '')],
  };
}

function textSource(text: string, holds: JsonSource['holds'], numbered: boolean, from: string[] = []): JsonSource {
  const order = from.length ? ['source.position'] : [];
  if (holds !== 'line') return { kind: 'json', from, text, holds, order, inOrder: true, limits: [] };
  const lines = `${from.length ? 'CROSS APPLY' : 'FROM'} STRING_SPLIT(${text}, CHAR(10)${numbered ? ', 1' : ''}) AS line`;
  const message = 'Numbering lines takes SQL Server 2022 or Azure SQL. A key from the data needs no numbers.';
  return {
    kind: 'json',
    from: [...from, lines],
    text: 'line.value',
    holds,
    order: [...order, 'line.ordinal'],
    inOrder: true,
    limits: numbered ? [{ code: 'needs-2022', message, columns: [] }] : [],
  };
}

function fileSource(origin: Origin, location: string | undefined, numbered: boolean): JsonSource {
  const files = origin.format === 'json' ? origin.files : [];
  const loads = pathsOf(files, location).map((path, index) => load(path, files[index]));
  const holds = origin.format === 'json' ? holdingOf(origin) : 'line';
  const several = loads.length > 1;
  const source = several
    ? textSource('source.content', holds, numbered, ['FROM @files AS source'])
    : textSource('@json', holds, numbered);

  const steps = loads.map(({ statements, text }, index) => [
    ...statements,
    several
      ? `INSERT INTO @files SELECT ${index + 1}, ${nameOf(files[index].name)}, ${text};`
      : `DECLARE @json ${LONG_TEXT} = (SELECT ${text});`,
    ...(several && statements.length ? [`DELETE FROM ${loads[index].decoder};`] : []),
  ]);
  const setUp = [
    '-- The server opens the path itself. On Azure SQL, add a DATA_SOURCE and give the path within it.',
    ...(loads.some(({ decoder }) => decoder)
      ? ["-- Bytes stored in a column are decoded by that column's collation."]
      : []),
    ...new Set(loads.flatMap(({ declaration }) => declaration ?? [])),
    ...(several ? [`DECLARE @files TABLE (position int, name ${LONG_TEXT}, content ${LONG_TEXT});`] : []),
    ...steps.flat(),
  ];
  const single = location?.match(/[^\\/]$/) ? location : files.at(0)?.name;
  const strange = files.filter(({ encoding }) => !(encoding in DECODERS) && encoding !== 'utf-16le');
  return {
    ...source,
    setUp: setUp.join('\n'),
    fileName: several ? 'source.name' : single && nameOf(single),
    limits: [
      ...source.limits,
      ...parquetLimits(origin),
      ...fileLimits({ files }, ENGINE, UNREADABLE_TEXT),
      ...fileLimits({ files: strange }, ENGINE, ['encoding']),
      ...unlikeFiles({ ...origin, files }, () => ''),
    ],
  };
}

/** Each file's path as a literal. A location is the one file, or a folder. */
function pathsOf(files: FileFacts[], location: string | undefined): string[] {
  if (location !== undefined) {
    const folder = location.replace(/[\\/]?$/, location.includes('\\') ? '\\' : '/');
    const isFile = files.length === 0 || (files.length === 1 && location !== folder);
    return isFile ? [literal(location)] : files.map(({ name }) => literal(folder + baseName(name)));
  }
  if (!files.length) return [`'${blank('C:\\data\\records.jsonl')}'`];
  // The server would resolve a relative path from a folder of its own.
  const isAbsolute = (path: string): boolean => /^([A-Za-z]:)?[\\/]/.test(path);
  return files.map(({ name }) =>
    isAbsolute(name) ? literal(name) : literalAfter(`${blank('C:\\data')}\\`, name.replaceAll('/', '\\')),
  );
}

/** SINGLE_CLOB would decode by the database's code page, and garble UTF-8. */
const DECODERS: Record<string, { table: string; collation: string }> = {
  'utf-8': { table: '@utf8', collation: AS_UTF8 },
  'windows-1252': { table: '@latin1', collation: EXACTLY },
};

interface Load {
  decoder?: string;
  declaration?: string;
  statements: string[];
  /** The end of a SELECT that gives the text. */
  text: string;
}

function load(path: string, file: FileFacts | undefined): Load {
  const from = `FROM OPENROWSET(BULK ${path}, SINGLE_BLOB) AS bytes`;
  const wide = file?.encoding === 'utf-16le';
  let bytes = file?.gzip ? 'DECOMPRESS(BulkColumn)' : 'BulkColumn';
  if (file?.byteOrderMark) bytes = `SUBSTRING(${bytes}, ${wide ? 3 : 4}, DATALENGTH(${bytes}))`;
  if (wide) return { statements: [], text: `CAST(${bytes} AS ${LONG_TEXT}) ${from}` };

  const { table, collation } = DECODERS[file?.encoding ?? ''] ?? DECODERS['utf-8'];
  return {
    decoder: table,
    declaration: `DECLARE ${table} TABLE (content varchar(max) ${collation});`,
    statements: [`INSERT INTO ${table} SELECT ${bytes} ${from};`],
    text: `content FROM ${table}`,
  };
}

function nameOf(path: string): string {
  return `CAST(${literal(baseName(path))} AS ${LONG_TEXT})`;
}

function parquetLimits({ format }: Origin): Limit[] {
  const message = `${ENGINE} does not read nested Parquet, so this reads the same records from JSON Lines. The synapse target reads Parquet.`;
  return format === 'parquet' ? [{ code: 'parquet', message }] : [];
}
