import { UsageError } from '../../common/errors';
import { baseName } from '../../common/file-path';
import { caveatIf } from '../../program/caveats/caveats';
import { traitCaveats } from '../../program/caveats/files';
import type { Files, Name, Program, Scan } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { blank } from '../text/blanks';
import { dbtSource, dotted } from '../text/names';
import { holdingOf, unlikeFiles, type JsonSource } from './source';
import { AS_UTF8, EXACTLY, identifier, isReserved, literal, literalAfter, LONG_TEXT } from './syntax';

const ENGINE = 'SQL Server';

/** Where SQL Server and Azure SQL find the records. */
export function serverSource({ scan, form, inline }: Program): JsonSource {
  const { source } = scan;
  if (source.from === 'column') return columnSource(source.table, source.column, form === 'dbt');
  return source.from === 'file'
    ? fileSource(scan, source.files)
    : variableSource(scan, 'name' in source ? source.name : undefined, inline);
}

function columnSource(names: Name[], name: Name, dbt: boolean): JsonSource {
  const column = dotted({ identifier, isReserved }, [name]);
  const table = dbt ? dbtSource(names, { text: 'dbo', quoted: false }) : dotted({ identifier, isReserved }, names);
  return {
    kind: 'json',
    from: [`FROM ${table} AS source`],
    text: `source.${column}`,
    holds: 'record',
    // Equal records can swap numbers harmlessly, so every statement links its rows alike.
    order: [`CAST(source.${column} AS ${LONG_TEXT}) ${EXACTLY}`],
    inOrder: false,
    caveats: [],
  };
}

function variableSource({ sample, format, numbered }: Scan, location: string | undefined, inline?: string): JsonSource {
  if (location !== undefined && !/^@?[\p{L}\d_]+$/u.test(location)) {
    throw new UsageError(
      `"${location}" is not the name of a variable, such as @json. For a column or a file, give --from.`,
    );
  }
  const variable = `@${location?.replace('@', '') ?? 'json'}`;
  // Without JSON files to go by, an array is the usual way to pass records.
  const holds = format === 'json' && sample.length ? holdingOf(sample) : 'array';
  const example = { array: 'your JSON array', record: 'your JSON document', line: 'your JSON Lines' }[holds];
  // JSON has no line break within a string, so none follows a backslash or starts a line with GO.
  const content =
    inline
      ?.trim()
      .replaceAll("'", "''")
      .replace(/\$(?=\()/g, '\\u0024') ?? blank(example);
  const source = textSource(variable, holds, numbered);
  return {
    ...source,
    setUp: location === undefined ? `DECLARE ${variable} ${LONG_TEXT} = N'${content}';` : undefined,
    fileName: sample.length === 1 ? nameOf(sample[0].name) : undefined,
    caveats: [...source.caveats, ...unlikeFiles(sample)],
  };
}

function textSource(text: string, holds: JsonSource['holds'], numbered: boolean, from: string[] = []): JsonSource {
  const order = from.length ? ['source.position'] : [];
  if (holds !== 'line') return { kind: 'json', from, text, holds, order, inOrder: true, caveats: [] };
  const lines = `${from.length ? 'CROSS APPLY' : 'FROM'} STRING_SPLIT(${text}, CHAR(10)${numbered ? ', 1' : ''}) AS line`;
  return {
    kind: 'json',
    from: [...from, lines],
    text: 'line.value',
    holds,
    order: [...order, 'line.ordinal'],
    inOrder: true,
    caveats: caveatIf(
      numbered,
      'needs-version',
      ENGINE,
      'SQL Server 2022 or Azure SQL, to number lines. A key from the data needs no numbers',
    ),
  };
}

function fileSource({ sample, format, numbered }: Scan, where: Files): JsonSource {
  const all = format === 'json' ? sample : [];
  const files = where.kind === 'path' ? all.slice(0, 1) : all;
  const loads = pathsOf(files, where).map((path, index) => load(path, files[index]));
  const holds = holdingOf(files);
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
  const single = where.kind === 'path' && typeof where.path === 'string' ? where.path : (files.at(0)?.name ?? '');
  const strange = files.filter(({ encoding }) => !(encoding in DECODERS) && encoding !== 'utf-16le');
  return {
    ...source,
    setUp: setUp.join('\n'),
    fileName: several ? 'source.name' : nameOf(single),
    caveats: [...source.caveats, ...traitCaveats(strange, ENGINE, ['encoding']), ...unlikeFiles(files)],
  };
}

/** Each file's path as a literal. */
function pathsOf(files: FileFacts[], where: Files): string[] {
  if (where.kind === 'path' && typeof where.path === 'string') return [literal(where.path)];
  if (where.kind === 'path' || !files.length) return [`'${blank('C:\\data\\records.jsonl')}'`];
  const separator = where.kind !== 'listed' && where.path.includes('\\') ? '\\' : '/';
  const moved = where.kind !== 'listed' && !files[0].name.startsWith(where.path);
  if (moved) return files.map(({ name }) => literal(where.path + separator + baseName(name)));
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
  let bytes = file?.compression === 'gzip' ? 'DECOMPRESS(BulkColumn)' : 'BulkColumn';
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
