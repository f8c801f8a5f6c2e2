import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../support/files';
import { openPreview, records, text } from './driver';

const scratch = scratchFolder();
const orders = () => records({ id: 1, lines: [{ sku: 'a' }] }, { id: 2, lines: [] });

describe('code', () => {
  test('a variable can hold a small document, but not a large one', async () => {
    const small = await openPreview(text(`{"name": "O'Neil"}`));
    const choice = { target: 'tsql', from: 'variable', holdsData: true };
    expect((await small.ask('code', choice)).text).toContain(`N'{"name": "O''Neil"}'`);
    const large = await openPreview(records({ name: 'x'.repeat(70_000) }));
    expect([small.snapshot.canBeHeld, large.snapshot.canBeHeld]).toEqual([true, false]);
    await expect(large.ask('code', choice)).rejects.toThrow('64 KB');
  });

  test('a dbt project is saved to a folder', async () => {
    const preview = await openPreview(orders(), { choices: { recipe: { split: true } } });
    const path = join(scratch, 'dbt');
    const count = await preview.ask('saveCode', { choice: { target: 'postgres', form: 'dbt' }, path });
    const written = readdirSync(path, { recursive: true }).filter((name) => /\.(sql|yml)$/.test(name));
    expect(written).toHaveLength(count);
    expect(count).toBeGreaterThan(preview.snapshot.tables.length);
  });

  test('the drift policy and kept columns reach it', async () => {
    const preview = await openPreview(orders());
    const { text: code } = await preview.ask('code', {
      target: 'duckdb',
      from: 'column',
      onDrift: 'rescue',
      keepColumns: ['loaded_at'],
    });
    expect(code).toContain('_rescued');
    expect(code).toContain('loaded_at');
  });
});

test('a table that Excel cannot hold is refused before any file is asked for', async () => {
  const numbers = Array.from({ length: 1025 }, (_, n) => n);
  const preview = await openPreview(records({ a: numbers, b: numbers }), {
    choices: { recipe: { explode: ['a', 'b'] } },
  });
  await expect(preview.ask('checkExport', { format: 'xlsx' })).rejects.toThrow(/1,048,575 rows/);
  await expect(preview.ask('checkExport', { format: 'csv' })).resolves.toBeUndefined();
});
