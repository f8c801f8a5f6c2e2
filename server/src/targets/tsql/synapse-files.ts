// Which files Synapse or Fabric reads, and what their paths tell.
import type { Partition } from '../../common/address';
import { TEXT } from '../../common/data-type';
import { baseName } from '../../common/file-path';
import { caveatIf, caveatOn } from '../../program/caveats/caveats';
import { DEFAULT_PARTITION, partitionPattern } from '../../program/folders';
import type { Files, Scan } from '../../program/program';
import { caseOf } from '../sql/expressions';
import { blank } from '../text/blanks';
import { parenthesized } from '../text/layout';
import { decodeByDatabase, unescapedBytes } from './bytes';
import type { FileColumns, Source } from './source';
import { AS_USUAL, EXACTLY, literal, literalAfter, LONG_TEXT } from './syntax';

const [FILE_NAME, FILE_PATH] = ['source.filename()', 'source.filepath()'];
const LONGEST_PATH = 1024;
const ACCESS = '-- It reads with your Microsoft Entra identity. A SQL login needs a credential for the storage.';

/** How an engine that reads a lake differs from another. */
export interface Lake {
  engine: string;
  /** More files than this are read by a wildcard. */
  mostListed: number;
  /** Added wherever it reads text as CSV. */
  csvOptions: string[];
}

export type Located = Pick<Source, 'caveats' | 'file' | 'where'>;

/** `options` are BULK and, for a path that is no URL, the DATA_SOURCE that it lies in. */
export function locate(scan: Scan, lake: Lake): Located & { options: string[] } {
  const files = filesOf(scan);
  const typed = files.kind === 'listed' || typeof files.path !== 'string' ? undefined : files.path;
  const isLocal = typed !== undefined && /^[A-Za-z]:[\\/]|^\\\\/.test(typed);
  const isTable = files.kind === 'folder' || files.kind === 'delta';
  if (typed === undefined || (isLocal && !isTable)) return byName(scan, lake, isLocal);

  // A folder of this machine is taken to have been uploaded under its own name.
  const isOwn = isTable && (isLocal || (/^[./]/.test(typed) && !!scan.sampleFolder?.startsWith(typed)));
  const given = isOwn ? baseName(typed).replace(/^\.*$/, 'folder') : typed;
  const isUrl = /^\w+:\/\//.test(given);
  const path = isUrl ? given.replace(/\/*\?.*/s, '') : given.replaceAll('\\', '/');
  const start = path.replace(/^\/+/, '');
  const bulk = `BULK ${literal(files.kind === 'folder' ? `${start}/**` : start)}`;
  const options = isUrl ? [`${ACCESS}\n${bulk}`] : [bulk, `DATA_SOURCE = '${blank('data_source')}'`];
  const caveats = caveatIf(isUrl && path !== given, 'secret-left-out', lake.engine);
  if (files.kind === 'delta') return { options, caveats, file: deltaColumns(files.partitions) };
  if (files.kind !== 'folder')
    return { options, caveats, file: pathColumns(scan, /^[^*]*(?=\/.*\*)/.exec(start)?.[0]) };
  return { options, caveats, file: pathColumns(scan, start), where: dataTests(start, files) };
}

export function filesOf({ source }: Scan): Files {
  if (source.from !== 'file') throw new Error(`A ${source.from} has no files.`);
  return source.files;
}

function byName(scan: Scan, { engine, mostListed }: Lake, isLocal: boolean): Located & { options: string[] } {
  const names = filesOf(scan).kind === 'path' && !isLocal ? [] : scan.sample.map(({ name }) => baseName(name));
  const hidden = names.filter((name) => /^[_.]/.test(name));
  const caveats = [...caveatIf(isLocal, 'local-path', engine), ...caveatOn('hidden-files', engine, hidden)];
  const folder = `https://${blank('account')}.dfs.core.windows.net/${blank('container/folder')}/`;
  const isFew = names.length > 0 && names.length <= mostListed && new Set(names).size === names.length;
  const urls = (isFew ? names : ['*']).map((name) => literalAfter(folder, name));
  const bulk = `BULK ${urls.length > 1 ? parenthesized([urls.join(',\n')]) : urls[0]}`;
  return { options: [`${ACCESS}\n${bulk}`], caveats, file: pathColumns(scan) };
}

/** `filepath()` starts as BULK does. This is the rest, from the slash after the folder on. */
function below(folder: string, skipped = 0): string {
  return `SUBSTRING(${FILE_PATH}, LEN(${literal(`${folder}/`)})${skipped ? ` + ${skipped}` : ''}, ${LONGEST_PATH})`;
}

/** Synapse passes over files such as _SUCCESS by itself, but not over such folders or other kinds of file. */
function dataTests(folder: string, { endings, partitions }: Files & { kind: 'folder' }): string[] {
  const path = partitions
    .filter(({ name }) => name.startsWith('_'))
    .reduce((sql, { name }) => `REPLACE(${sql}, ${literal(`/${name}=`)}, '/=')`, below(folder));
  const endsRight = endings.map((ending) => `${FILE_NAME} LIKE ${literal(`%${ending}`)}`).join(' OR ');
  const isAny = endings.length === 0 || endings.includes('');
  return [
    `${path} NOT LIKE '%/[._]%'`,
    ...(isAny ? [] : [endings.length > 1 ? `(${endsRight})` : endsRight]),
    ...(isAny || endings.includes('.json') ? [`${FILE_NAME} NOT LIKE '%.flatwise.json'`] : []),
  ];
}

function pathColumns(scan: Scan, folder?: string): FileColumns {
  const [{ sample }, files] = [scan, filesOf(scan)];
  const types = new Map(files.kind === 'folder' ? files.partitions.map(({ name, type }) => [name, type.kind]) : []);
  /** A name may be escaped in the path too. */
  const folderOf = (name: string): string => {
    const pattern = new RegExp(partitionPattern(name), 'u');
    const [found] = sample.flatMap((file) => pattern.exec(file.name.replaceAll('\\', '/'))?.[0] ?? []);
    return `/${found?.replace(/^\/|[^=]*$/g, '') ?? `${name}=`}`;
  };
  return {
    name: FILE_NAME,
    path: folder === undefined ? FILE_NAME : below(folder, 1),
    partition(name, { carry, reader: { joins } }, bind) {
      const own = files.kind === 'folder' ? below(folder!) : `'/' + ${FILE_PATH}`;
      const path = joins.bind(`CAST(${carry(own, 'file_folders')} AS ${LONG_TEXT}) ${EXACTLY}`, 'file_path');
      const key = folderOf(name);
      const start = bind(`NULLIF(CHARINDEX(${literal(key)}, ${path}), 0) + ${key.length}`, 'start');
      const text = `SUBSTRING(${path}, ${start}, NULLIF(CHARINDEX('/', ${path}, ${start}), 0) - ${start})`;
      const written = bind(`NULLIF(${text}, '${DEFAULT_PARTITION}')`, 'folder');
      // Numbers and dates have nothing to escape.
      if (types.get(name) === 'integer' || types.get(name) === 'date') return { value: written, type: TEXT };
      const decoded = decodeByDatabase(bind(unescapedBytes(written), 'bytes'), bind, false);
      const value = caseOf([`WHEN ${written} LIKE '%[%]%'`, `THEN ${decoded}`, `ELSE ${written} ${AS_USUAL}`]);
      return { value: bind(value, 'partition'), type: TEXT };
    },
  };
}

/** A Delta table gives its partition values as columns. */
function deltaColumns(partitions: Partition[]): FileColumns {
  const unknown = `CAST(NULL AS ${LONG_TEXT})`;
  return {
    ...{ name: unknown, path: unknown },
    partition(name, { reader }) {
      const { type } = partitions.find((each) => each.name === name)!;
      return { value: reader.read([name], { type, name }), type };
    },
  };
}
