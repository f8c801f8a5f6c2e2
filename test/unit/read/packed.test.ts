import { strToU8, zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { flatten } from '../../support/flatten';
import { writtenFiles } from '../../support/sources';

const one = (n) => strToU8(`{"n":${n}}\n`);

describe('Zstandard', () => {
  const frames = writtenFiles()['frames.jsonl.zst'];
  const frame = (...bytes) => Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, ...bytes);

  it('is read across blocks and frames, and past frames that are to be skipped', async () => {
    const { rows, plan } = await flatten(Buffer.concat([Uint8Array.of(0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 9), frames]));
    expect([rows.length, rows[39_999], rows[40_000]]).toEqual([40_001, ['99'], ['-1']]);
    expect(plan.origin.files[0].compression).toBe('zstd');
  });

  it.each([
    ['cut off', frames.subarray(0, -2), 'cut off or damaged'],
    ['changed in a digit', frames.with(-6, '2'.charCodeAt(0)), 'cut off or damaged'],
    ['said to be 4 GiB', frame(0x80, 0, 0xff, 0xff, 0xff, 0xff), 'more than its limit of 512 MiB'],
    ['given a window of 2 GiB', frame(0, 21 << 3, 1, 0, 0), 'above the limit of 128 MiB'],
    ['made with a dictionary', frame(1, 0, 7, 1, 0, 0), 'needs a dictionary'],
  ])('is refused when %s', async (_name, bytes, message) => {
    await expect(flatten(bytes)).rejects.toThrow(message);
  });
});

describe('a zip archive', () => {
  const read = (bytes) => flatten(bytes, { fileColumn: true }, { name: 'a.zip' });
  const changed = (field, value) => {
    const bytes = Buffer.from(zipSync({ 'a.json': one(1) }));
    bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + field);
    return bytes;
  };

  it('is read like a folder', async () => {
    const { rows, dataset } = await read(
      zipSync({
        'out/b.json': [one(2), { level: 0 }],
        'out/a.json': one(1),
        'out/c.json.gz': gzipSync(one(3)),
        'README.txt': strToU8('Hello'),
        '__MACOSX/out/._a.json': Uint8Array.of(0),
      }),
    );
    expect(rows.map((row) => row.toSorted().join())).toEqual(['1,a.json', '2,b.json', '3,c.json.gz']);
    expect(dataset.notes).toMatchObject([{ code: 'passed-over', message: expect.stringContaining('1 file') }]);
  });

  it.each([
    ['a wrong checksum', changed(16, 1), 'cut off or damaged'],
    ['no directory', zipSync({ 'a.json': one(1) }).subarray(0, 40), 'cut off or damaged'],
    ['a vast file', changed(24, 2 ** 31), 'more than its limit of 512 MiB'],
    ['a password', changed(8, 0x80001), 'a.json in the archive is encrypted'],
    ['a workbook', zipSync({ 'xl/workbook.xml': one(1) }), 'This is an Excel workbook'],
    ['a Delta table', zipSync({ 't/_delta_log/0.json': one(1), 't/a.json': one(1) }), 'holds a lake table'],
    ['no data', zipSync({ 'a.png': one(1), 'b.png': one(1) }), 'The archive has no JSON'],
    ['a broken record', zipSync({ 'in/a.json': strToU8('{"a":}') }), 'a.zip/in/a.json:1:6'],
  ])('with %s is refused', async (_name, bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });
});
