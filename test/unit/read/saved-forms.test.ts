import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { allRows, flatten, sourceOf } from '../../support/flatten';

const first = '{"id":1,"city":"Tromsø €"}';
const second = '{"id":2,"city":"東京😀"}';
const lines = `${first}\n${second}\n`;
const expected = [
  ['1', 'Tromsø €'],
  ['2', '東京😀'],
];
const pretty = (text) => JSON.stringify(JSON.parse(text), null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => new Uint8Array(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

describe('a file, however it is saved', () => {
  it.each([
    ['JSON Lines', lines, { layout: 'lines', quirks: [] }],
    ['no final line break', lines.trim(), { layout: 'lines' }],
    ['CRLF and blank lines', `\r\n${first}\r\n \r\n${second}\r\n\r\n`, { layout: 'lines' }],
    ['CR alone', `${first}\r${second}`, { layout: 'concatenated' }],
    ['an array', `[${first},${second}]`, { layout: 'array' }],
    ['concatenated', first + second, { layout: 'concatenated' }],
    ['pretty records', `${pretty(first)}\n${pretty(second)}`, { layout: 'concatenated' }],
    ['commas between lines', `${first},\n${second},\n`, { quirks: ['separators'] }],
    ['a JSON text sequence', `\x1e${first}\n\x1e${second}\n`, { quirks: ['separators'] }],
    ['comments', `// data\n[${first}, /* and */ ${second}] // end`, { layout: 'array', quirks: ['comments'] }],
    ['trailing commas', `[${first.replace('}', ',}')},${second},]`, { quirks: ['trailing-commas'] }],
    ['a byte-order mark', `\ufeff${lines}`, { byteOrderMark: true, encoding: 'utf-8' }],
    ['joined files with marks', `\ufeff${first}\n\ufeff${second}\n`, { quirks: ['separators'] }],
    ['UTF-16 from PowerShell', utf16(`\ufeff${lines}`), { byteOrderMark: true, encoding: 'utf-16le' }],
    ['UTF-16 with no mark', utf16(lines), { byteOrderMark: false, encoding: 'utf-16le' }],
    ['big-endian UTF-16', utf16(`\ufeff${lines}`).swap16(), { encoding: 'utf-16be' }],
    ['UTF-32', utf32(`\ufeff${lines}`), { encoding: 'utf-32le' }],
    ['gzip', gzipSync(lines), { compression: 'gzip' }],
    ['gzip in two members', Buffer.concat([gzipSync(`${first}\n`), gzipSync(second)]), { compression: 'gzip' }],
    ['gzipped UTF-16', gzipSync(utf16(`\ufeff${lines}`)), { compression: 'gzip', encoding: 'utf-16le' }],
  ])('%s', async (_name, input, facts) => {
    const { rows, names, plan } = await flatten(input);
    expect(names).toEqual(['id', 'city']);
    expect(rows).toEqual(expected);
    expect(plan.origin.files[0]).toMatchObject({ records: 2, ...facts });
  });

  it('takes lines that are arrays as records, not as the records', async () => {
    const { rows, plan } = await flatten('[1,2]\n[3]\n');
    expect(plan.origin.files[0].layout).toBe('lines');
    expect(rows).toEqual([['[1,2]'], ['[3]']]);
  });

  it("reads Python's NaN and Infinity as doubles", async () => {
    const { rows, types } = await flatten('{"x":NaN}\n{"x":-Infinity}\n{"x":1}');
    expect([types, rows.flat()]).toEqual([['double'], ['NaN', '-Infinity', '1']]);
  });

  it('names a legacy code page as the cause, and reads it when told which', async () => {
    const bytes = Buffer.from('{"city":"Troms\xf8 \x80"}', 'latin1');
    await expect(flatten(bytes)).rejects.toThrow(/^data\.json:1:15: The byte 0xF8 is not UTF-8.*--encoding/);
    expect((await flatten(bytes, {}, { encoding: 'windows-1252' })).rows).toEqual([['Tromsø €']]);
  });

  it('notes half a surrogate pair', async () => {
    const { rows, notes } = await flatten('{"a":"x\\ud83d"}');
    expect([rows, notes]).toEqual([[['x\ufffd']], ['lone-surrogate']]);
  });
});

describe('several files', () => {
  const open = (...texts) => Dataset.open(texts.map((text, nth) => sourceOf(text, `day/${nth}.json`)));

  it('merge into one schema, and an empty one among them is no fault', async () => {
    const flattening = await (await open('{"a":1}', '', '[{"b":"x","a":2.5}]')).flatten({ fileColumn: true });
    expect(flattening.plan.tables[0].name).toBe('day');
    expect(await allRows(flattening.rows())).toEqual([
      ['1', null, '0.json'],
      ['2.5', 'x', '2.json'],
    ]);
  });

  it('name the one that is broken', async () => {
    await expect(open('{"a":1}', '\n{"a":}')).rejects.toThrow(/^day\/1\.json:2:6:/);
  });
});

describe('a sample of the start', () => {
  const records = Array.from({ length: 50_000 }, (_, id) => ({ id }));
  it.each([
    ['lines', records],
    ['an envelope', JSON.stringify({ data: records })],
    ['gzip', gzipSync(JSON.stringify(records))],
  ])('of %s is partial, and has no false fault', async (_name, input) => {
    const options = { sampleBytes: 10_000, chunkSizes: { usual: 1000, largest: 4000 } };
    const { dataset, rows } = await flatten(input, {}, options);
    expect([dataset.partial, dataset.skipped, rows[500]]).toEqual([true, 0, ['500']]);
    expect(rows.length).toBeLessThan(2000);
  });
});
