import { UsageError } from '../../common/errors';
import { baseName } from '../../common/file-path';
import { caveatIf, caveatOn } from '../../program/caveats/caveats';
import { caveatOnFiles, traitCaveats } from '../../program/caveats/files';
import type { CosmosContainer, Files, Scan } from '../../program/program';
import type { FileFacts, ParquetFeature } from '../../read/file-facts';
import type { Caveat } from '../target';
import { blank } from '../text/blanks';
import { indent, parenthesized } from '../text/layout';
import { filled } from '../text/names';
import { holdingOf, unlikeFiles, type JsonSource, type Source, type StoredSource } from './source';
import { EXACTLY, literal, literalAfter, LONG_TEXT } from './syntax';

const ENGINE = 'Synapse';
const FILE_NAME = 'source.filename()';
/** More files than this are read by a wildcard. */
const MOST_LISTED = 10;

/** Where a serverless SQL pool finds the records. */
export function synapseSource({ source, sample, format }: Scan): Source {
  if (source.from === 'cosmos') return cosmosSource(source);
  if (source.from !== 'file') throw new UsageError(`${ENGINE} does not read from a ${source.from}.`);
  const { options, caveats } = locate(sample, source.files);
  if (format !== 'parquet') return jsonSource(sample, options, caveats);
  const rowset = openRowset([...options, "FORMAT = 'PARQUET'"]);
  return { kind: 'parquet', rowset, fileName: FILE_NAME, caveats: [...caveats, ...parquetCaveats(sample)] };
}

const UNREADABLE_TYPES: Partial<Record<ParquetFeature, string>> = {
  nanoseconds: 'times in nanoseconds',
  interval: 'intervals',
  float16: '16-bit floats',
  uuid: 'UUIDs as text',
  'long-decimal': 'decimals past 38 digits',
};

function parquetCaveats(files: FileFacts[]): Caveat[] {
  const typesIn = ({ features = [] }: FileFacts): string[] => features.flatMap((each) => UNREADABLE_TYPES[each] ?? []);
  const affected = files.filter((file) => typesIn(file).length);
  return caveatOnFiles('parquet-type', ENGINE, affected, [...new Set(files.flatMap(typesIn))].join(' and '));
}

function openRowset(options: string[]): string {
  return `OPENROWSET(\n${indent(options.join(',\n'))}\n)`;
}

function cosmosSource({ database, container }: CosmosContainer): StoredSource {
  const start = `Account=${blank('account')};Database=`;
  const rowset = openRowset([
    "PROVIDER = 'CosmosDB'",
    `CONNECTION = ${typeof database === 'string' ? literalAfter(start, database) : `'${start}${blank(database.example)}'`}`,
    `OBJECT = ${filled(literal, container)}`,
    `SERVER_CREDENTIAL = '${blank('credential_name')}'`,
  ]);
  return { kind: 'cosmos', rowset, caveats: [] };
}

/** The BULK option and, for a path that is no URL, the DATA_SOURCE that it lies in. */
function locate(sample: FileFacts[], files: Files): { options: string[]; caveats: Caveat[] } {
  const given = files.kind === 'listed' || typeof files.path !== 'string' ? undefined : files.path;
  const isLocal = given !== undefined && /^[A-Za-z]:[\\/]|^\\\\/.test(given);
  if (given !== undefined && !isLocal) {
    const isUrl = /^\w+:\/\//.test(given);
    const path = isUrl ? given.replace(/\?.*/s, '') : given.replaceAll('\\', '/');
    return {
      options: [
        `BULK ${literal(files.kind === 'path' ? path : `${path}/**`)}`,
        ...(isUrl ? [] : [`DATA_SOURCE = '${blank('data_source')}'`]),
      ],
      caveats: caveatIf(isUrl && path !== given, 'secret-left-out', ENGINE),
    };
  }
  const names = files.kind === 'path' && !given ? [] : sample.map(({ name }) => baseName(name));
  const hidden = names.filter((name) => /^[_.]/.test(name));
  const caveats = [...caveatIf(isLocal, 'local-path', ENGINE), ...caveatOn('hidden-files', ENGINE, hidden)];
  const folder = `https://${blank('account')}.dfs.core.windows.net/${blank('container/folder')}/`;
  const byName = names.length > 0 && names.length <= MOST_LISTED && new Set(names).size === names.length;
  const urls = (byName ? names : ['*']).map((name) => literalAfter(folder, name));
  return { options: [`BULK ${urls.length > 1 ? parenthesized([urls.join(',\n')]) : urls[0]}`], caveats };
}

function jsonSource(sample: FileFacts[], located: string[], caveats: Caveat[]): JsonSource {
  const holds = holdingOf(sample);
  const first = sample.at(0);
  const options = [
    ...located,
    `-- JSON has no vertical tab (0x0b), so each ${holds === 'line' ? 'line' : 'file'} is read whole.\nFORMAT = 'CSV'`,
    "FIELDTERMINATOR = '0x0b'",
    "FIELDQUOTE = '0x0b'",
    ...(holds === 'line' ? [] : ["ROWTERMINATOR = '0x0b'"]),
    ...(first?.compression === 'gzip' ? ["DATA_COMPRESSION = 'GZIP'"] : []),
    ...(first?.encoding === 'windows-1252' ? ["CODEPAGE = '1252'"] : []),
  ];
  const marked = sample.some(({ byteOrderMark }) => byteOrderMark);
  const savedAs = ({ compression, encoding }: FileFacts): string => `${compression} ${encoding}`;
  const wide = sample.filter(({ encoding }) => encoding !== 'windows-1252');
  return {
    kind: 'json',
    from: [`FROM ${openRowset(options)} WITH (doc ${LONG_TEXT}) AS source`],
    text: marked
      ? "CASE WHEN UNICODE(source.doc) = 65279 THEN STUFF(source.doc, 1, 1, '') ELSE source.doc END"
      : 'source.doc',
    holds,
    order: ['source.filepath()', ...(holds === 'line' ? [`source.doc ${EXACTLY}`] : [])],
    inOrder: holds !== 'line' && sample.length === 1,
    fileName: FILE_NAME,
    caveats: [...caveats, ...traitCaveats(wide, ENGINE, ['encoding']), ...unlikeFiles(sample, savedAs)],
  };
}
