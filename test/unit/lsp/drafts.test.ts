import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/files';
import { files, openPreview } from '../preview/driver';
import { openAlone, startSession } from './session';

const folder = scratchFolder();
const DATA = '{"page": 1, "items": [{"‸id": 7, "size": 2}, {"id": 8, "size": 3}]}';

async function openSaved(name) {
  const path = join(folder, `${name}.json`);
  writeFileSync(path, DATA.replace('‸', ''));
  const document = await openAlone(DATA, { uri: pathToFileURL(path).href });
  return {
    ...document,
    path,
    saveRecipe: (choices) =>
      writeFileSync(join(folder, `${name}.flatwise.json`), JSON.stringify({ version: 1, ...choices })),
    setDraft: (draft) => document.session.client.sendNotification('flatwise/draft', { key: document.uri, draft }),
    code: (more) => document.session.code({ input: document.input, target: 'duckdb', ...more }),
  };
}

test('hover, the lens and code give the table that the preview last showed', async () => {
  const { path, hover, lenses, code, setDraft } = await openSaved('shown');
  expect(await hover()).toContain('Column: `items_id`');
  const preview = await openPreview(files(path));
  await setDraft(preview.snapshot.choices);
  expect(await hover()).toContain('Column: `id`');

  await preview.edit({ kind: 'select', paths: ['$.items[*].id'] });
  await preview.edit({ kind: 'rename', column: '$.items[*].id', name: 'item' });
  await preview.ask('filter', { filters: [{ column: '$.items[*].size', test: '>', value: '2' }] });
  await setDraft(preview.snapshot.choices);
  expect(await hover()).toContain('Column: `item`');
  expect((await lenses())[0].title).toContain('1 column');
  expect((await code()).text).toBe((await preview.ask('code', { target: 'duckdb' })).text);

  await setDraft(undefined);
  expect(await hover()).toContain('Column: `items_id`');
});

test('a recipe that is saved after a draft wins, and the draft is one Undo away', async () => {
  const { path, hover, setDraft, saveRecipe } = await openSaved('later');
  saveRecipe({ rename: { '$.items[*].id': 'first' } });
  const before = await openPreview(files(path));
  await before.edit({ kind: 'rename', column: '$.items[*].id', name: 'mine' });
  const { choices } = before.snapshot;
  await setDraft(choices);
  expect(await hover()).toContain('Column: `mine`');
  expect((await openPreview(files(path), { choices })).names).toContain('mine');

  saveRecipe({ rename: { '$.items[*].id': 'theirs' } });
  expect(await hover()).toContain('Column: `theirs`');
  const after = await openPreview(files(path), { choices });
  expect(after.names).toContain('theirs');
  await after.ask('undo');
  await after.settled();
  expect(after.names).toContain('mine');
  await after.ask('discardDraft');
  await after.settled();
  expect([after.names.includes('theirs'), after.snapshot.choices.recipe]).toEqual([true, undefined]);
});

test('a draft that no longer fits gives code with a warning, and marks nothing in the file', async () => {
  const { code, setDraft, diagnostics } = await openSaved('stale');
  await setDraft({ recipe: { root: '$.gone', rename: { '$.page': 'sheet' } } });
  expect(await code()).toMatchObject({
    text: expect.stringContaining('sheet'),
    warnings: [expect.stringContaining('$.gone')],
  });
  expect(await diagnostics()).toEqual([]);
});

test("an action for other rows adds their columns to the draft's", async () => {
  const { code, setDraft } = await openSaved('rows');
  await setDraft({ recipe: { explode: [], select: ['$.page'] } });
  expect((await code({ explode: '$.items' })).text).toContain('items_size');
});

test('documents are built whole, whatever columns and rows the draft keeps', async () => {
  const { code, setDraft } = await openSaved('nested');
  const whole = await code({ job: 'nest' });
  await setDraft({ recipe: { focus: true, select: ['$.items[*].id'], where: ['$.items[*].size > 2'] } });
  expect((await code({ job: 'nest' })).text).toBe(whole.text);
});

test('clean writes JSON Lines, and says what it skipped', async () => {
  const { client } = await startSession();
  const path = join(folder, 'clean.jsonl');
  const input = { kind: 'text', name: 'data.jsonl', text: '{"a": 1,}\n{"a": oops}\n{"a": 3} // last\n' };
  expect(await client.sendRequest('flatwise/clean', { input, path })).toEqual([expect.stringMatching(/Skipped 1/)]);
  expect(readFileSync(path, 'utf8')).toBe('{"a":1}\n{"a":3}\n');
});
