import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import type { Case } from '../engine';
import { jsonLines } from './write';

type Write = (records: Record<string, unknown>[]) => string | Uint8Array;

const TYPES = { number: 'DOUBLE', bigint: 'INT64', string: 'STRING', boolean: 'BOOLEAN' };

function parquetOf(records: Record<string, unknown>[]): Uint8Array {
  const columnData = Object.entries(records[0]).map(([name, first]) => ({
    name,
    type: TYPES[typeof first],
    data: records.map((record) => record[name]),
  }));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}

const FORMATS: Record<string, [ending: string, write: Write]> = {
  JSON: ['.jsonl', (records) => jsonLines(records.map((record) => ({ ...record, id: Number(record.id) })))],
  Parquet: ['.parquet', parquetOf],
};

/** Each folder's data files, less their ending, with the ids 1, 2 and so on; then what the preview shows. */
const FOLDERS: Record<string, [string[], Case['shows']?, Case['recipe']?]> = {
  partitions: [
    ['year=2025/day=2025-12-31/a', 'year=2026/day=2026-01-01/a', 'year=2026/day=2026-01-01/b'],
    { year: [2025, 2026, 2026], day: ['2025-12-31', '2026-01-01', '2026-01-01'] },
  ],
  'escaped partitions': [
    ['city=a%2Fb%3Dc%25/a', 'city=b c+d/a', 'city=gr%C3%B6%C3%9Fe/a', "city=it's 100%/a", 'city=é/a'],
    { city: ['a/b=c%', 'b c+d', 'größe', "it's 100%", 'é'] },
  ],
  'the default partition': [['n=1/a', 'n=__HIVE_DEFAULT_PARTITION__/a'], { n: [1, null] }],
  'partitions with leading zeros': [['zip=007/a', 'zip=123/a'], { zip: ['007', '123'] }],
  'a partition called NULL': [['name=NULL/a', 'name=x/a'], { name: ['NULL', 'x'] }],
  'a partition named like a column': [['id=9/a', 'id=9/b'], { id: [1, 2] }],
  'a partition with an underscore': [['_day=a/a', '_day=b/a'], { _day: ['a', 'b'] }],
  'a filter on a partition': [['n=1/a', 'n=10/a', 'n=2/a'], { id: [2, 3] }, { where: ['$.n >= 2'] }],
  subfolders: [['2026/02/01/a', '2026/02/02/a b', 'top'], { id: [1, 2, 3] }, { filePath: true }],
};

/** What writers leave beside the data. None of it is data, though some would parse. */
function clutter(ending: string, write: Write) {
  const stray = write([{ id: 99n, note: 'stray' }]);
  return {
    'lake/_SUCCESS': '',
    [`lake/.gone${ending}.crc`]: 'crc\0',
    [`lake/_temporary/0/a${ending}`]: stray,
    [`lake/.hidden${ending}`]: stray,
  };
}

/** Folders as lakes have them. Each is read where it was found, and again through the option `location`. */
export function folderCases(formats = Object.keys(FORMATS)): Case[] {
  return formats
    .flatMap((format) => foldersIn(format).map((each) => ({ ...each, name: `${format} folder: ${each.name}` })))
    .map((each) => ({ ...each, folder: 'lake' }))
    .flatMap((each) => [
      each,
      { ...each, name: `${each.name}, location`, options: ({ folder }) => ({ location: `${folder}/` }) },
    ]);
}

function foldersIn(format: string): Case[] {
  const [ending, write] = FORMATS[format];
  const filesOf = (names: string[], first = 1, end = ending) =>
    Object.fromEntries(names.map((name, at) => [`lake/${name}${end}`, write([{ id: BigInt(first + at), note: 'n' }])]));
  return [
    ...Object.entries(FOLDERS).map(([name, [names, shows, recipe]]) => ({
      name,
      files: filesOf(names),
      shows,
      recipe,
    })),
    {
      name: "a writer's own files",
      files: { ...filesOf(['a', 'b']), ...clutter(ending, write) },
      shows: { id: [1, 2] },
    },
    {
      name: 'no extension',
      files: { ...filesOf(['10/clicks-1', '11/clicks-2'], 1, ''), 'lake/_SUCCESS': '' },
      shows: { id: [1, 2] },
    },
    {
      name: 'files that arrive later',
      files: filesOf(['n=1/a', 'n=2/a']),
      later: { ...filesOf(['n=2/b', 'n=3/a'], 3), 'lake/_SUCCESS': '' },
      shows: { id: [1, 2, 3, 4], n: [1, 2, 2, 3] },
    },
    {
      name: 'one file, then another',
      files: filesOf(['a']),
      later: filesOf(['b', 'sub/c'], 2),
      shows: { id: [1, 2, 3] },
    },
    ...(format === 'JSON' ? jsonFolders() : parquetFolders()),
  ];
}

function jsonFolders(): Case[] {
  const order = (id: number) => jsonLines([{ id, lines: [{ n: id }, { n: -id }] }]);
  return [
    {
      name: 'packed and plain files',
      files: { 'lake/a.json': order(1), 'lake/b.json.gz': gzipSync(order(2)), 'lake/README.md': '# Orders' },
      shows: { lines_n: [1, -1, 2, -2] },
    },
    {
      name: 'partitions, split',
      files: { 'lake/n=1/a.jsonl': order(1), 'lake/n=2/a.jsonl': order(2) },
      recipe: { split: true, keys: { $: '$.id' } },
      shows: { n: [1, 2] },
    },
  ];
}

function parquetFolders(): Case[] {
  const files = (...records) =>
    Object.fromEntries(records.map((each, at) => [`lake/${at}.parquet`, parquetOf([each])]));
  return [
    {
      name: 'columns come, go and move',
      files: files({ id: 1n, old: 'x' }, { fresh: true, id: 2n }),
      shows: { id: [1, 2], old: ['x', null], fresh: [null, true] },
    },
    {
      name: 'an integer becomes a double',
      files: files({ id: 1n, n: 2n }, { id: 2n, n: 2.5 }),
      shows: { n: [2, 2.5] },
    },
  ];
}
