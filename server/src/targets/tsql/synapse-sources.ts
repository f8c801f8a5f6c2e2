import type { Origin } from '../../plan/plan';
import type { FileFacts, ParquetFeature } from '../../read/file-facts';
import { blank } from '../text/blanks';
import { baseName, fileLimits } from '../sql/file-limits';
import { indent } from '../text/layout';
import { listed } from '../../common/wording';
import type { CodeOptions, Limit } from '../target';
import { cosmosLocation } from './cosmos';
import { holdingOf, unlikeFiles, UNREADABLE_TEXT, type JsonSource, type Source, type StoredSource } from './source';
import { EXACTLY, literal, literalAfter, LONG_TEXT, parenthesized } from './syntax';

const ENGINE = 'Synapse';
const FILE_NAME = 'source.filename()';
/** More files than this are read by a wildcard. */
const MOST_LISTED = 10;

/** Where a serverless SQL pool finds the records. */
export function synapseSource(origin: Origin, { from, location }: CodeOptions): Source {
  if (from === 'cosmos') return cosmosSource(location);
  const { options, limits } = locate(origin, location);
  if ((origin.extract?.format ?? origin.format) !== 'parquet') return jsonSource(origin, options, limits);
  const rowset = openRowset([...options, "FORMAT = 'PARQUET'"]);
  return { kind: 'parquet', rowset, fileName: FILE_NAME, limits: [...limits, ...parquetLimits(origin)] };
}

const UNREADABLE_TYPES: Partial<Record<ParquetFeature, string>> = {
  nanoseconds: 'times in nanoseconds',
  interval: 'intervals',
  float16: '16-bit floats',
  uuid: 'UUIDs as text',
  'long-decimal': 'decimals past 38 digits',
};

function parquetLimits({ files }: Origin): Limit[] {
  const types = new Set(files.flatMap(({ features = [] }) => features.flatMap((each) => UNREADABLE_TYPES[each] ?? [])));
  const message = `${ENGINE} does not read ${[...types].join(' or ')} from Parquet. Drop those columns, or write them with another type.`;
  return types.size ? [{ code: 'parquet-types', message }] : [];
}

function openRowset(options: string[]): string {
  return `OPENROWSET(\n${indent(options.join(',\n'))}\n)`;
}

function cosmosSource(location: string | undefined): StoredSource {
  const { database, container } = cosmosLocation(location);
  const start = `Account=${blank('account')};Database=`;
  const rowset = openRowset([
    "PROVIDER = 'CosmosDB'",
    `CONNECTION = ${database ? literalAfter(start, database) : `'${start}${blank('database')}'`}`,
    `OBJECT = ${container ? literal(container) : `'${blank('container')}'`}`,
    `SERVER_CREDENTIAL = '${blank('credential_name')}'`,
  ]);
  return { kind: 'cosmos', rowset, limits: [] };
}

/** The BULK option and, for a path that is no URL, the DATA_SOURCE that it lies in. */
function locate({ files }: Origin, location: string | undefined): { options: string[]; limits: Limit[] } {
  const limits: Limit[] = [];
  const names = files.map(({ name }) => baseName(name));
  if (location !== undefined && !/^[A-Za-z]:[\\/]|^\\\\/.test(location)) {
    const isUrl = /^\w+:\/\//.test(location);
    const path = isUrl ? location.replace(/\?.*/s, '') : location.replaceAll('\\', '/');
    if (isUrl && path !== location) {
      const message = 'The query string of the URL was left out, since it may be a secret. Put it in a credential.';
      limits.push({ code: 'secret-left-out', message, columns: [] });
    }
    return {
      options: [`BULK ${literal(path)}`, ...(isUrl ? [] : [`DATA_SOURCE = '${blank('data_source')}'`])],
      limits,
    };
  }
  if (location !== undefined) {
    const message = `${ENGINE} reads only Azure storage, not a Windows path. Upload the files and fill in their URL.`;
    limits.push({ code: 'local-path', message, columns: [] });
  }
  const hidden = names.filter((name) => /^[_.]/.test(name));
  if (hidden.length) {
    const message = `${ENGINE} skips files whose names start with _ or a dot: ${listed(hidden)}. Rename them.`;
    limits.push({ code: 'hidden-files', message });
  }
  const folder = `https://${blank('account')}.dfs.core.windows.net/${blank('container/folder')}/`;
  const byName = names.length > 0 && names.length <= MOST_LISTED && new Set(names).size === names.length;
  const urls = (byName ? names : ['*']).map((name) => literalAfter(folder, name));
  return { options: [`BULK ${urls.length > 1 ? parenthesized([urls.join(',\n')]) : urls[0]}`], limits };
}

function jsonSource(origin: Origin, located: string[], limits: Limit[]): JsonSource {
  const holds = holdingOf(origin);
  const first = origin.files.at(0);
  const options = [
    ...located,
    `-- JSON has no vertical tab (0x0b), so each ${holds === 'line' ? 'line' : 'file'} is read whole.\nFORMAT = 'CSV'`,
    "FIELDTERMINATOR = '0x0b'",
    "FIELDQUOTE = '0x0b'",
    ...(holds === 'line' ? [] : ["ROWTERMINATOR = '0x0b'"]),
    ...(first?.gzip ? ["DATA_COMPRESSION = 'GZIP'"] : []),
    ...(first?.encoding === 'windows-1252' ? ["CODEPAGE = '1252'"] : []),
  ];
  const marked = origin.files.some(({ byteOrderMark }) => byteOrderMark);
  const savedAs = ({ gzip, encoding }: FileFacts): string => `${gzip} ${encoding}`;
  const wide = origin.files.filter(({ encoding }) => encoding !== 'windows-1252');
  const csv = `${ENGINE} code is written for JSON and Parquet, and the schema is of a CSV file. This reads JSON Lines.`;
  return {
    kind: 'json',
    from: [`FROM ${openRowset(options)} WITH (doc ${LONG_TEXT}) AS source`],
    text: marked
      ? "CASE WHEN UNICODE(source.doc) = 65279 THEN STUFF(source.doc, 1, 1, '') ELSE source.doc END"
      : 'source.doc',
    holds,
    order: ['source.filepath()', ...(holds === 'line' ? [`source.doc ${EXACTLY}`] : [])],
    inOrder: holds !== 'line' && origin.files.length === 1,
    fileName: FILE_NAME,
    limits: [
      ...limits,
      ...(origin.extract?.format === 'csv' ? [{ code: 'csv', message: csv }] : []),
      ...fileLimits(origin, ENGINE, UNREADABLE_TEXT),
      ...fileLimits({ files: wide }, ENGINE, ['encoding']),
      ...unlikeFiles(origin, savedAs),
    ],
  };
}
