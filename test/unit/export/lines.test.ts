import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { ByteBuffer } from '../../../server/src/read/values/byte-buffer';
import { writeDouble } from '../../../server/src/read/values/spellers';
import { rangeAsTsv } from '../../../server/src/table/export';
import { seeded } from '../../support/random';
import { exported, rowsOf } from './rows';

const random = seeded(11);
const bits = [...'"\\,\t\n\r\b\f\v\u001f\u007f=+-@.e1 é😀', '1.5', 'x'.repeat(13), 'y'.repeat(16)];
const cells = Array.from({ length: 3000 }, () => [0, 1].map(() => random.some(5, () => random.pick(bits)).join('')));
// Rows share their first cell, as children share a parent's.
const rows = cells.map(([, own], nth) => [cells[nth >> 2][0], own]);
const table = rowsOf({ a: 'text', b: 'text' }, rows);

it('escapes JSON as JSON.stringify does, wherever in a field the byte lies', async () => {
  expect((await exported(table, 'jsonl')).text).toBe(rows.map(([a, b]) => `${JSON.stringify({ a, b })}\n`).join(''));
});

it.each([
  ['csv', ','],
  ['tsv', '\t'],
])('writes %s that a parser reads back, and counts each guarded cell', async (format, delimiter) => {
  const isFormula = (text) => /^[=+\-@\t\r]/.test(text) && !/^-\d+(\.\d+)?([eE][-+]?\d+)?$/.test(text);
  const { text, messages } = await exported(table, format);
  expect(parse(text, { delimiter }).slice(1)).toEqual(
    rows.map((row) => row.map((cell) => (isFormula(cell) ? `'${cell}` : cell))),
  );
  expect(messages[0]).toContain(`before ${rows.flat().filter(isFormula).length.toLocaleString('en')} cells`);
});

it('writes no blank line for the NULL of a lone column, but for the clipboard', async () => {
  const lone = [['1'], [null], ['2']];
  const source = rowsOf({ n: 'integer' }, lone);
  const { text, messages } = await exported(source, 'csv');
  expect([text, messages]).toEqual(['n\n1\n""\n2\n', [expect.stringContaining('Wrote NULL as "" in 1 row')]]);
  expect((await rangeAsTsv(source.table, lone)).text).toBe('1\n\n2');
});

it('spells a stored double as JavaScript does', () => {
  const numbers = Array.from(
    { length: 20_000 },
    () => ((random.int(2 ** 31) - 2 ** 30) * random.pick([1, 7, 99_991])) / 10 ** random.int(14),
  );
  const out = new ByteBuffer();
  for (const number of [...numbers, 1e-6, 1e-7, 999_999_999.999999, 1e21]) {
    out.length = 0;
    writeDouble(number, out);
    expect(String(Buffer.from(out.written()))).toBe(String(number));
  }
});
