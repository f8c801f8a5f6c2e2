import { TEXT } from '../../common/data-type';
import { baseName } from '../../common/file-path';
import { caveatIf } from '../../program/caveats/caveats';
import { traitCaveats } from '../../program/caveats/files';
import type { Files, Scan } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { blank } from '../text/blanks';
import { ColumnNames } from './readers';
import { holdingOf, NOT_ONE_ARRAY, unlikeFiles, type FileColumns, type JsonSource } from './source';
import { AS_UTF8, EXACTLY, literal, literalAfter, LONG_TEXT } from './syntax';

const ENGINE = 'SQL Server';

/** OPENJSON stops at the end of the first value, and would lose the records after it. */
export function requireWhole(holds: JsonSource['holds'], isBroken: string): string[] {
  return holds === 'array' ? [`IF ${isBroken} THROW 50000, '${NOT_ONE_ARRAY}', 1;`] : [];
}

/** JSON text in a variable, or in the rows of `from`. */
export function textSource(
  text: string,
  holds: JsonSource['holds'],
  numbered: boolean,
  from: string[] = [],
): JsonSource {
  const order = from.length ? ['source.position'] : [];
  if (holds !== 'line') return { kind: 'json', from, text, holds, order, caveats: [] };
  const lines = `${from.length ? 'CROSS APPLY' : 'FROM'} STRING_SPLIT(${text}, CHAR(10)${numbered ? ', 1' : ''}) AS line`;
  return {
    kind: 'json',
    from: [...from, lines],
    text: 'line.value',
    holds,
    order: [...order, 'line.ordinal'],
    caveats: [],
  };
}

/** SQL Server cannot list a folder, so each file of the sample is loaded by its name. */
export function fileSource(scan: Scan, where: Files): JsonSource {
  const all = scan.format === 'json' ? scan.sample : [];
  const files = where.kind === 'path' ? all.slice(0, 1) : all;
  const loads = pathsOf(files, where, scan).map((path, index) => load(path, files[index]));
  const { statements, source } =
    loads.length > 1 ? intoTable(loads, files, scan) : intoVariable(loads[0], files, scan, where);
  const setUp = [
    '-- The server opens the path itself, which takes the permission ADMINISTER BULK OPERATIONS.',
    '-- On Azure SQL, add a DATA_SOURCE that has a credential, and give the path within it.',
    ...(loads.some(({ decoder }) => decoder)
      ? ["-- Bytes stored in a column are decoded by that column's collation."]
      : []),
    ...new Set(loads.flatMap(({ declaration }) => declaration ?? [])),
    ...statements,
  ];
  const strange = files.filter(({ encoding }) => !(encoding in DECODERS) && encoding !== 'utf-16le');
  const caveats = [
    ...caveatIf(
      where.kind === 'folder' && files.length > 0,
      'fixed-files',
      ENGINE,
      'The synapse target reads a folder.',
    ),
    ...traitCaveats(strange, ENGINE, ['encoding']),
    ...unlikeFiles(files, source.holds),
  ];
  return { ...source, setUp: setUp.join('\n'), caveats };
}

interface Loaded {
  statements: string[];
  source: JsonSource;
}

function intoVariable({ statements, text }: Load, files: FileFacts[], scan: Scan, where: Files): Loaded {
  const sample = files.at(0) ?? scan.sample.at(0);
  const given = where.kind === 'path' && typeof where.path === 'string' ? where.path : undefined;
  const file = constantFile({ name: given ?? sample?.name ?? '', partition: sample?.partition }, scan);
  return {
    statements: [
      ...statements,
      `DECLARE @json ${LONG_TEXT} = (SELECT ${text});`,
      ...requireWhole(holdingOf(files), 'ISJSON(@json) = 0'),
    ],
    source: { ...textSource('@json', holdingOf(files), scan.numbered), file },
  };
}

/** A row for each file, with its path and its partition values. */
function intoTable(loads: Load[], files: FileFacts[], scan: Scan): Loaded {
  const partitions = [...new Set(files.flatMap(({ partition = {} }) => Object.keys(partition)))];
  const names = new ColumnNames();
  const own = ['position', 'name', 'path', 'content'].map((name) => names.claim(name));
  const columns = partitions.map((name) => names.claim(name));
  const texts = [...own.slice(1, -1), ...columns, 'content'].map((name) => `${name} ${LONG_TEXT}`);
  const insert = ({ statements, text, decoder }: Load, nth: number): string[] => {
    const { name, partition = {} } = files[nth];
    const values = [baseName(name), relativePath(name, scan), ...partitions.map((key) => partition[key] ?? null)];
    const cells = values.map((value) => (value === null ? 'NULL' : literal(value)));
    const emptying = statements.length ? [`DELETE FROM ${decoder};`] : [];
    return [...statements, `INSERT INTO @files SELECT ${nth + 1}, ${cells.join(', ')}, ${text};`, ...emptying];
  };
  const file: FileColumns = {
    ...{ name: 'source.name', path: 'source.path' },
    partition: (name, { carry }) => ({ value: carry(`source.${columns[partitions.indexOf(name)]}`, name), type: TEXT }),
  };
  return {
    statements: [
      `DECLARE @files TABLE (position int, ${texts.join(', ')});`,
      ...loads.flatMap(insert),
      ...requireWhole(holdingOf(files), 'EXISTS (SELECT 1 FROM @files WHERE ISJSON(content) = 0)'),
    ],
    source: { ...textSource('source.content', holdingOf(files), scan.numbered, ['FROM @files AS source']), file },
  };
}

export function constantFile({ name, partition = {} }: Pick<FileFacts, 'name' | 'partition'>, scan: Scan): FileColumns {
  const text = (value: string | null): string => `CAST(${value === null ? 'NULL' : literal(value)} AS ${LONG_TEXT})`;
  return {
    name: text(baseName(name)),
    path: text(relativePath(name, scan)),
    partition: (key) => ({ value: text(partition[key] ?? null), type: TEXT }),
  };
}

/** From the sample's folder on, joined by slashes. */
function relativePath(path: string, { sampleFolder }: Scan): string {
  const stepsOf = (text: string): string[] => text.split(/[\\/]/).filter((step) => step !== '' && step !== '.');
  const [steps, above] = [stepsOf(path), stepsOf(sampleFolder ?? path)];
  const isWithin = above.every((step, nth) => step === steps[nth]);
  return (isWithin && steps.slice(above.length).join('/')) || baseName(path);
}

/** Each file's path as a literal. */
function pathsOf(files: FileFacts[], where: Files, scan: Scan): string[] {
  if (where.kind === 'path' && typeof where.path === 'string') return [literal(where.path)];
  if (where.kind === 'path' || !files.length) return [`'${blank('C:\\data\\records.jsonl')}'`];
  const separator = where.kind !== 'listed' && where.path.includes('\\') ? '\\' : '/';
  const moved = where.kind !== 'listed' && where.path !== scan.sampleFolder?.replace(/(?<=.)[\\/]+$/, '');
  if (moved)
    return files.map(({ name }) =>
      literal(where.path + separator + relativePath(name, scan).replaceAll('/', separator)),
    );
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
