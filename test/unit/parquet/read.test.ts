import { parquetWriteBuffer } from 'hyparquet-writer';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 as zlibCrc32 } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../server/src/common/errors';
import { openParquet } from '../../../server/src/read/parquet';
import { crc32 } from '../../../server/src/read/parquet/crc32';
import { bytesSource } from '../../../server/src/read/source';
import { scratchFolder } from '../../support/files';
import { seeded } from '../../support/random';
import { outline } from '../schema-text/outline';
import { bothReadings, linesOf, NESTED, openFile, openSource, written } from './duckdb';

const folder = scratchFolder();

describe('values', () => {
  it.each([
    ['(-128)::TINYINT', 'int8', '-128'],
    ['255::UTINYINT', 'int16', '255'],
    ['65535::USMALLINT', 'int32', '65535'],
    ['4294967295::UINTEGER', 'integer', '4294967295'],
    ['18446744073709551615::UBIGINT', 'decimal(20,0)', '18446744073709551615'],
    ['-9223372036854775807', 'integer', '-9223372036854775807'],
    ['0.1::FLOAT', 'float', '0.1'],
    ["'-inf'::DOUBLE", 'double', '-Infinity'],
    ["'nan'::FLOAT", 'float', 'NaN'],
    ["'-0.0'::DOUBLE", 'double', '-0'],
    ['-0.05::DECIMAL(4,2)', 'decimal(4,2)', '-0.05'],
    ['1234567890123456.78::DECIMAL(18,2)', 'decimal(18,2)', '1234567890123456.78'],
    [
      '-1234567890123456789012345678.0123456789::DECIMAL(38,10)',
      'decimal(38,10)',
      '-1234567890123456789012345678.0123456789',
    ],
    ["DATE '0001-01-01'", 'date', '"0001-01-01"'],
    ["DATE '400000-02-29'", 'date', '"400000-02-29"'],
    ["TIME '23:59:01.05'", 'time', '"23:59:01.05"'],
    ["TIMESTAMP '1969-12-31 23:59:59.999999'", 'timestamp', '"1969-12-31T23:59:59.999999"'],
    ["TIMESTAMP_MS '2025-03-04 09:00:00'", 'timestamp', '"2025-03-04T09:00:00"'],
    ["TIMESTAMP_NS '2025-03-04 09:00:00.123456789'", 'timestamp', '"2025-03-04T09:00:00.123456789"'],
    ["TIMESTAMPTZ '2025-03-04 09:00:00+05:30'", 'instant', '"2025-03-04T03:30:00Z"'],
    ["INTERVAL '14 months 3 days 1.5 seconds'", 'text', '"P14M3DT1.5S"'],
    ["'0a1b2c3d-0000-4000-8000-00000000ffff'::UUID", 'text', '"0a1b2c3d-0000-4000-8000-00000000ffff"'],
    ["'\\xFF\\x00'::BLOB", 'binary', '"/wA="'],
    ["chr(65279) || 'é\"😀' || chr(10)", 'text', '"\uFEFFé\\"😀\\n"'],
    ["'b'::ENUM('a', 'b')", 'text', '"b"'],
    [`'{"n": 12345678901234567890}'::JSON`, 'text', '"{\\"n\\": 12345678901234567890}"'],
    ['MAP {9: 1.5, 2: NULL}', '<int32, decimal(2,1)>', '{"9":1.5,"2":null}'],
    ["MAP {'__proto__': 1}", '<text, int32>', '{"__proto__":1}'],
    ["MAP {{'x': 1}: 2}", '[{key: {x: int32}, value: int32}]', '[{"key":{"x":1},"value":2}]'],
    [
      "{'__proto__': 1, 'a.b': 2, 'a': {'b': 3}}",
      '{__proto__: int32, a.b: int32, a: {b: int32}}',
      '{"__proto__":1,"a.b":2,"a":{"b":3}}',
    ],
  ])('reads %s exactly', async (sql, type, json) => {
    const file = await openFile(await written(`SELECT ${sql} AS v UNION ALL SELECT NULL`));
    expect(outline(file.shape)).toBe(`{v: ${type}}`);
    expect(await linesOf(file)).toEqual([`{"v":${json}}`, '{"v":null}']);
  });

  it('lists what some engines refuse', async () => {
    const featuresOf = async (sql) => (await openFile(await written(sql))).features;
    expect(await featuresOf('SELECT 1')).toEqual(['duckdb']);
    expect(await featuresOf('SELECT now()::TIMESTAMP_NS, [uuid()], INTERVAL 1 DAY')).toEqual([
      'nanoseconds',
      'uuid',
      'interval',
      'duckdb',
    ]);
  });

  it('reads a file with no rows', async () => {
    const file = await openFile(await written('SELECT 1 AS n WHERE false'));
    expect([outline(file.shape), file.blocks]).toEqual(['{n: int32}', []]);
  });
});

describe('layouts', () => {
  const compressions = ['uncompressed', 'snappy', 'gzip', 'zstd', 'brotli', 'lz4_raw'].map(
    (name) => `COMPRESSION ${name}`,
  );

  it.each([...compressions, 'PARQUET_VERSION v2', 'ROW_GROUP_SIZE 2048'])(
    'agrees with DuckDB on %s',
    async (options) => {
      const rows = options.startsWith('ROW') ? 5000 : 300;
      const { ours, theirs } = await bothReadings(await written(NESTED(rows), options));
      expect(ours).toHaveLength(rows);
      expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs));
    },
  );

  it('gives the same blocks in any order, across many small pages', async () => {
    const random = seeded(3);
    const rows = Array.from({ length: 30_000 }, (_, id) => ({
      id,
      list: random.chance(0.2) ? null : random.some(4, () => random.int(1e6)),
    }));
    const path = join(folder, 'pages.parquet');
    const schema = [
      { name: 'root', num_children: 2 },
      { name: 'id', type: 'INT32', repetition_type: 'REQUIRED' },
      { name: 'list', converted_type: 'LIST', repetition_type: 'OPTIONAL', num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      { name: 'element', type: 'INT32', repetition_type: 'OPTIONAL' },
    ];
    const columnData = ['id', 'list'].map((name) => ({ name, data: rows.map((row) => row[name]) }));
    writeFileSync(
      path,
      new Uint8Array(parquetWriteBuffer({ schema, columnData, pageSize: 1000, rowGroupSize: 26_000 })),
    );

    const file = await openFile(path);
    expect(file.blocks.map(({ rows }) => rows)).toEqual([8192, 8192, 8192, 1424, 4000]);
    for (const index of [2, 0, 1, 1, 3, 2, 4, 0]) {
      const first = file.blocks.slice(0, index).reduce((sum, block) => sum + block.rows, 0);
      const expected = rows.slice(first, first + file.blocks[index].rows).map((row) => JSON.stringify(row));
      expect(
        String(await linesOf({ ...file, blocks: [file.blocks[index]] })) === String(expected),
        `block ${index}`,
      ).toBe(true);
    }
  });

  it('takes the schema from the footer alone', async () => {
    const source = bytesSource('in', readFileSync(await written(NESTED(5000))));
    let first = Infinity;
    const read = (offset, length) => ((first = Math.min(first, offset)), source.read(offset, length));
    const { shape } = await openParquet({ ...source, read });
    expect(outline(shape)).toBe(
      '{i: integer, name: text, share: double, flag: boolean, lines: [{n: integer, tags: [text]}], lookup: <text, [[integer]]>}',
    );
    expect(source.size - first).toBeLessThan(2000);
  });
});

describe('bad files', () => {
  const readAll = async (bytes) => linesOf(await openSource(bytesSource('in.parquet', bytes)));

  it('names a truncated file', async () => {
    const bytes = readFileSync(await written(NESTED(20)));
    for (const length of [4, 11, 500, bytes.length - 1]) {
      await expect(readAll(bytes.subarray(0, length))).rejects.toThrow(/^in\.parquet: .* truncated/);
    }
  });

  it('names an encrypted file', async () => {
    const bytes = Buffer.from('PARE and a footer that no one can read PARE');
    await expect(readAll(bytes)).rejects.toThrow('in.parquet: This Parquet file is encrypted.');
  });

  it('refuses a string that is not text', async () => {
    const bytes = readFileSync(await written("SELECT 'needle' AS word", 'COMPRESSION uncompressed'));
    bytes[bytes.indexOf('needle')] = 0xff;
    await expect(readAll(bytes)).rejects.toThrow(/damaged: .* \(a string is not valid UTF-8\)/);
  });

  it.each(['uncompressed', 'snappy', 'zstd', 'gzip'])(
    'reads or reports damage to %s, and never crashes',
    async (codec) => {
      const whole = readFileSync(await written(NESTED(40), `COMPRESSION ${codec}`));
      const random = seeded(7);
      let refused = 0;
      for (let round = 0; round < 200; round++) {
        const bytes = Buffer.from(whole);
        bytes[random.int(bytes.length)] = random.int(256);
        await readAll(bytes).catch((error) => {
          expect(error).toBeInstanceOf(InputError);
          refused++;
        });
      }
      expect(refused).toBeGreaterThan(30);
    },
  );

  it('computes the checksum of a page as zlib does', () => {
    const bytes = Buffer.from('nested data');
    expect(crc32(bytes)).toBe(zlibCrc32(bytes) | 0);
  });
});
