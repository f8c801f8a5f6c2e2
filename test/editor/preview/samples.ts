import avro from 'avsc';
import { zipSync } from 'fflate';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { buffer } from 'node:stream/consumers';
import { seeded } from '../../support/random';

const CITIES = ['Tromsø', 'Izmir', 'Tainan', 'Porto', 'Porto', 'Quito', 'Leeds', 'Leeds', 'Leeds'];
const PRODUCTS = { 'TEA-01': 6.5, 'MUG-12': 12.25, 'POT-03': 37, 'TIN-07': 4.75, 'SET-02': 58.9, 'CUP-09': 9.9 };

/** Made-up orders, as an indented JSON array. */
export function orders(count) {
  const { int, chance, pick, some } = seeded(7);
  const line = () => {
    const sku = pick(Object.keys(PRODUCTS));
    return { sku, quantity: 1 + int(4) * int(4), price: PRODUCTS[sku] };
  };
  const order = (_, index) => ({
    id: 1000 + index,
    customer: { city: pick(CITIES), member: chance(0.25) ? null : chance(0.6) },
    lines: chance(0.1) ? [] : [line(), ...some(2, line)],
    tags: some(2, () => pick(['gift', 'express', 'repeat'])),
    placed: new Date(Date.UTC(2026, 1, 1) + index * 3_600_000 + int(3600) * 1000).toISOString().replace('.000', ''),
    note: pick([null, null, '', 'Leave at the door', 'Ring twice']),
  });
  return `${JSON.stringify(Array.from({ length: count }, order), null, 2)}\n`;
}

/** A made-up API response, whose records come after a dozen constants and another list. */
export function searchResults(count) {
  const { int, pick } = seeded(5);
  const meta = Object.fromEntries(
    ['status', 'region', 'version', 'trace', 'cache', 'shard'].map((key) => [key, `${key} 1`]),
  );
  const size = (width) => ({
    url: `https://media.example.com/${int(1e9)}/${width}.webp`,
    width: String(width),
    bytes: int(9e5),
  });
  const result = (_, at) => ({
    type: 'clip',
    id: `c${1000 + at}`,
    url: `https://example.com/clips/${'a-long-slug-'.repeat(4)}${at}`,
    username: pick(['', 'studio', 'archive']),
    rating: pick(['g', 'g', 'pg']),
    import_datetime: `2026-03-${10 + int(18)} 09:00:00`,
    images: Object.fromEntries(
      ['original', 'still', 'preview'].map((name, nth) => [name, { ...size(100 + nth), [name]: true }]),
    ),
  });
  return JSON.stringify({ meta, facets: [{ name: 'all' }], data: Array.from({ length: count }, result) });
}

const CITY_LINES = '{"city":"Oslo"}\n{"city":"Lima"}\n';

function avroFile() {
  const encoder = new avro.streams.BlockEncoder({
    type: 'record',
    name: 'Visit',
    fields: [{ name: 'city', type: 'string' }],
  });
  encoder.write({ city: 'Oslo' });
  return buffer(encoder.end({ city: 'Lima' }));
}

/** One Zstandard frame of one block that is stored as it is. */
function zstdFile(text) {
  const block = (text.length << 3) | 1;
  return Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, text.length, block & 255, block >> 8, 0, ...Buffer.from(text)]);
}

/** A Delta table whose first file was replaced. */
function deltaFiles() {
  const file = (city) => () =>
    Buffer.from(parquetWriteBuffer({ columnData: [{ name: 'city', data: city, type: 'STRING' }] }));
  const schemaString = JSON.stringify({
    type: 'struct',
    fields: [{ name: 'city', type: 'string', nullable: true, metadata: {} }],
  });
  const log =
    (...actions) =>
    () =>
      actions.map((action) => JSON.stringify(action)).join('\n');
  const add = (path) => ({ add: { path, partitionValues: {}, size: 1, modificationTime: 0, dataChange: true } });
  return {
    'lake/old.parquet': file(['Oslo', 'Rome']),
    'lake/new.parquet': file(['Oslo', 'Lima']),
    'lake/_delta_log/00000000000000000000.json': log(
      { protocol: { minReaderVersion: 1, minWriterVersion: 2 } },
      {
        metaData: {
          id: 'lake',
          format: { provider: 'parquet' },
          schemaString,
          partitionColumns: [],
          configuration: {},
        },
      },
      add('old.parquet'),
    ),
    'lake/_delta_log/00000000000000000001.json': log(
      { remove: { path: 'old.parquet', dataChange: true } },
      add('new.parquet'),
    ),
  };
}

/** The same two cities in each container. */
export const CONTAINERS = {
  'audit.csv': () => 'id,city\n1,Oslo\n2,Lima\n',
  'audit.tsv': () => 'id\tcity\n1\tOslo\n2\tLima\n',
  'app.log': () => CITY_LINES.replace(/^\{/gm, '2026-03-04 09:00:00 INFO {'),
  'capture.avro': avroFile,
  'packed.jsonl.zst': () => zstdFile(CITY_LINES),
  'packed.zip': () => zipSync({ 'cities.jsonl': Buffer.from(CITY_LINES) }),
  ...deltaFiles(),
};

export function wide(columns, rows) {
  const { int } = seeded(3);
  const field = (_, at) => [`field_${at}`, int(9) === 0 ? null : [int(1000), `text ${int(9)}`, int(2) === 0][at % 3]];
  return Array.from({ length: rows }, () => {
    const record = Object.fromEntries(Array.from({ length: columns }, field));
    return `${JSON.stringify(record)}\n`;
  }).join('');
}

/** Above 50 MB, with a hundred elements in each record. */
export function long(records) {
  const digits = JSON.stringify(Array.from({ length: 100 }, (_, at) => at % 10));
  return Array.from({ length: records }, (_, id) => `{"id":${id + 1},"digits":${digits}}\n`).join('');
}
