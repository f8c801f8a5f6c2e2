import avro from 'avsc';
import { buffer } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { InputError } from '../../../server/src/api';
import { flatten } from '../../support/flatten';
import { writtenFiles } from '../../support/sources';

const written = writtenFiles();
const read = (bytes, recipe = { explode: [] }) => flatten(bytes, recipe, { name: 'a.avro' });

function encode(schema, records) {
  const encoder = new avro.streams.BlockEncoder(schema, { writeHeader: true });
  for (const record of records) encoder.write(record);
  return buffer(encoder.end());
}

it.each(['null', 'deflate', 'snappy', 'zstandard'])('reads Event Hubs Capture with the codec %s', async (codec) => {
  const { names, rows } = await read(written[`capture-${codec}.avro`], { acceptKinds: ['all'], explode: [] });
  expect(names).toEqual(['SequenceNumber', 'Properties', 'Body_t_c']);
  expect(rows).toEqual([0, 1, 2, 3, 4].map((n) => [`${n}`, `{"try":${n},"by":"pump"}`, `${20 + n}`]));
});

it('reads every type exactly', async () => {
  const { names, types, rows } = await read(written['types.avro']);
  expect(names.map((name, nth) => [name, types[nth], rows[0][nth]])).toEqual([
    ['big', 'integer', '-9223372036854775808'],
    ['small', 'float', '0.1'],
    ['price', 'decimal(20,2)', '-123456789012345678.05'],
    ['day', 'date', '2026-02-01'],
    ['at', 'instant', '1969-12-31T23:59:59.5Z'],
    ['local', 'timestamp', '1969-12-31T23:59:59.5'],
    ['clock', 'time', '09:30:00'],
    ['id', 'text', '00000000-0000-0000-0000-000000000001'],
    ['size', 'text', 'L'],
    ['again', 'text', null],
    ['hash', 'binary', '/wA='],
    ['tree_n', 'int32', '1'],
    ['tree_next', 'json', '{"n":2,"next":null}'],
  ]);
});

it("explodes another writer's arrays, and has columns without records", async () => {
  const line = { type: 'record', name: 'Line', fields: [{ name: 'sku', type: 'string' }] };
  const schema = { type: 'record', name: 'Order', fields: [{ name: 'lines', type: { type: 'array', items: line } }] };
  const orders = [{ lines: [{ sku: 'a "b"' }, { sku: 'é' }] }, { lines: [] }];
  expect((await read(await encode(schema, orders), {})).rows).toEqual([['a "b"'], ['é'], [null]]);
  expect(await read(await encode(schema, []), {})).toMatchObject({ names: ['lines_sku'], rows: [] });
});

it('names a codec that it lacks, and where a file is cut off', async () => {
  await expect(read(written['capture-bzip2.avro'])).rejects.toThrow('compressed with bzip2');
  await expect(read(written['capture-null.avro'].subarray(0, -20))).rejects.toThrow(/damaged after record \d/);
});

it.each(['null', 'snappy'])('reads or refuses a file with any one byte changed (%s)', async (codec) => {
  const bytes = written[`capture-${codec}.avro`];
  const failures = [];
  for (let at = 4; at < bytes.length; at++) await read(bytes.with(at, 0xff)).catch((error) => failures.push(error));
  expect(failures.length).toBeGreaterThan(bytes.length / 2);
  expect(failures.filter((error) => !(error instanceof InputError))).toEqual([]);
});
