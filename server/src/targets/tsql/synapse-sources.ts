import { baseName } from '../../common/file-path';
import { listed } from '../../common/wording';
import { caveatIf } from '../../program/caveats/caveats';
import { caveatOnFiles, traitCaveats } from '../../program/caveats/files';
import type { CosmosContainer, Scan } from '../../program/program';
import type { FileFacts, ParquetFeature } from '../../read/file-facts';
import { caseOf } from '../sql/expressions';
import type { Caveat } from '../target';
import { blank } from '../text/blanks';
import { indent } from '../text/layout';
import { filled } from '../text/names';
import { holdingOf, NOT_ONE_ARRAY, unlikeFiles, type JsonSource, type Source, type StoredSource } from './source';
import { filesOf, locate, type Lake, type Located } from './synapse-files';
import { computed, EXACTLY, failure, literal, literalAfter, LONG_TEXT } from './syntax';

const SYNAPSE: Lake = { engine: 'Synapse', mostListed: 10, csvOptions: [] };

/** A serverless pool reads version 1 of Delta's protocol, which has none of these. */
const DELTA_FEATURES: Record<string, string> = {
  deletionVectors: 'deletion vectors',
  columnMapping: 'column mapping',
  v2Checkpoint: 'version 2 checkpoints',
};

/** Where a serverless SQL pool finds the records. */
export function synapseSource(scan: Scan): Source {
  return scan.source.from === 'cosmos' ? cosmosSource(scan.source) : lakeSource(scan, SYNAPSE, holdingOf(scan.sample));
}

/** Files of any format. `holds` is how those of JSON are read. */
export function lakeSource(scan: Scan, lake: Lake, holds: JsonSource['holds']): Source {
  const [{ sample, format }, { engine }, files] = [scan, lake, filesOf(scan)];
  const { options, ...located } = locate(scan, lake);
  if (format === 'csv' && sample.length) return csvSource(sample, options, located, lake);
  if (format !== 'parquet') return jsonSource(sample, options, located, lake, holds);
  const rowset = openRowset([...options, `FORMAT = '${files.kind === 'delta' ? 'DELTA' : 'PARQUET'}'`]);
  const features = files.kind === 'delta' ? files.features.map((name) => DELTA_FEATURES[name] ?? name) : [];
  const refusal = `${engine} does not read a Delta table that has ${listed(features)}. Use a Spark target.`;
  const caveats = [
    ...located.caveats,
    ...parquetCaveats(sample, engine),
    ...caveatIf(features.length > 0, 'format', engine, refusal),
  ];
  return { ...located, kind: 'parquet', rowset, caveats };
}

const UNREADABLE_TYPES: Partial<Record<ParquetFeature, string>> = {
  nanoseconds: 'times in nanoseconds',
  interval: 'intervals',
  float16: '16-bit floats',
  uuid: 'UUIDs as text',
  'long-decimal': 'decimals past 38 digits',
  variant: 'VARIANT columns',
  'legacy-calendar': "dates in Spark's old calendar",
};

function parquetCaveats(files: FileFacts[], engine: string): Caveat[] {
  const typesIn = ({ features = [] }: FileFacts): string[] => features.flatMap((each) => UNREADABLE_TYPES[each] ?? []);
  const affected = files.filter((file) => typesIn(file).length);
  return [
    ...caveatOnFiles('parquet-type', engine, affected, [...new Set(files.flatMap(typesIn))].join(' and ')),
    ...caveatOnFiles(
      'unlike-types',
      engine,
      files.filter(({ isRetyped }) => isRetyped),
    ),
  ];
}

export function openRowset(options: string[]): string {
  return `OPENROWSET(\n${indent(options.join(',\n'))}\n)`;
}

function cosmosSource({ database, container }: CosmosContainer): StoredSource {
  const start = `Account=${blank('account')};Database=`;
  const rowset = openRowset([
    "PROVIDER = 'CosmosDB'",
    `CONNECTION = ${typeof database === 'string' ? literalAfter(start, database) : `'${start}${blank(database.example)}'`}`,
    `OBJECT = ${filled(literal, container)}`,
    `-- A credential whose identity is SHARED ACCESS SIGNATURE, and whose secret is a key of the account.\nSERVER_CREDENTIAL = '${blank('credential_name')}'`,
  ]);
  return { kind: 'cosmos', rowset, caveats: [] };
}

function jsonSource(
  sample: FileFacts[],
  located: string[],
  { caveats, ...rest }: Located,
  { engine, csvOptions }: Lake,
  holds: JsonSource['holds'],
): JsonSource {
  const options = [
    ...located,
    `-- JSON has no vertical tab (0x0b), so each ${holds === 'line' ? 'line' : 'file'} is read whole.\nFORMAT = 'CSV'`,
    "FIELDTERMINATOR = '0x0b'",
    "FIELDQUOTE = '0x0b'",
    ...(holds === 'line' ? [] : ["ROWTERMINATOR = '0x0b'"]),
    ...decoding(sample),
    ...csvOptions,
  ];
  const from = [`FROM ${openRowset(options)} WITH (doc ${LONG_TEXT}) AS source`];
  let text = 'source.doc';
  const rewrite = (sql: string, alias: string): void => {
    from.push(computed(sql, 'doc', alias));
    text = `${alias}.doc`;
  };
  if (sample.some(({ byteOrderMark }) => byteOrderMark)) {
    rewrite(`CASE WHEN UNICODE(${text}) = 65279 THEN STUFF(${text}, 1, 1, '') ELSE ${text} END`, 'unmarked');
  }
  if (holds === 'array') {
    from.push('-- OPENJSON would stop at the end of the first value, so a cast fails on a file that has more.');
    rewrite(caseOf([`WHEN ISJSON(${text}) = 0`, `THEN ${failure(literal(NOT_ONE_ARRAY))}`, `ELSE ${text}`]), 'whole');
  }
  return {
    ...{ ...rest, kind: 'json', from, text, holds },
    order: ['source.filepath()', ...(holds === 'line' ? [`source.doc ${EXACTLY}`] : [])],
    caveats: [...caveats, ...textCaveats(sample, holds, engine)],
  };
}

/** Version 1.0 of the parser has no limit on a cell's length, but cannot find a column by its heading. */
function csvSource(
  sample: FileFacts[],
  located: string[],
  { caveats, ...rest }: Located,
  { engine, csvOptions }: Lake,
): StoredSource {
  const { separator, quote, linesSkipped, hasBareQuotes } = sample[0].delimited!;
  const headers = sample[0].quirks.includes('no-header') ? 0 : 1;
  const character = (text: string): string =>
    text < ' ' ? `'0x${text.charCodeAt(0).toString(16).padStart(2, '0')}'` : literal(text);
  const options = [
    ...located,
    "FORMAT = 'CSV'",
    `FIRSTROW = ${linesSkipped + headers + 1}`,
    `FIELDTERMINATOR = ${character(separator)}`,
    `FIELDQUOTE = ${character(quote && !hasBareQuotes ? quote : '\v')}`,
    ...decoding(sample),
    ...csvOptions,
  ];
  const escaped = sample
    .filter(({ delimited }) => delimited!.escape !== delimited!.quote)
    .map(({ name }) => baseName(name));
  const refusal = `${engine} does not read the backslashes before quotes in ${listed(escaped)}. Run "flatwise clean" on it and read the result.`;
  return {
    ...{ ...rest, kind: 'csv', rowset: openRowset(options) },
    header: [...new Set(sample.flatMap(({ delimited }) => delimited!.columns))],
    caveats: [
      ...caveats,
      ...caveatIf(escaped.length > 0, 'format', engine, refusal),
      ...textCaveats(sample, 'line', engine),
    ],
  };
}

function decoding([first]: (FileFacts | undefined)[]): string[] {
  return [
    ...(first?.compression === 'gzip' ? ["DATA_COMPRESSION = 'GZIP'"] : []),
    ...(first?.encoding === 'windows-1252' ? ["CODEPAGE = '1252'"] : []),
  ];
}

function textCaveats(sample: FileFacts[], holds: JsonSource['holds'], engine: string): Caveat[] {
  const savedAs = ({ compression, encoding, delimited }: FileFacts): string =>
    JSON.stringify([
      compression,
      encoding,
      delimited?.columns,
      delimited?.separator,
      delimited?.linesSkipped,
      delimited?.hasBareQuotes,
    ]);
  const wide = sample.filter(({ encoding }) => encoding !== 'windows-1252');
  return [...traitCaveats(wide, engine, ['encoding']), ...unlikeFiles(sample, holds, savedAs)];
}
