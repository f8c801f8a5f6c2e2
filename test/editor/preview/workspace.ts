import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { casePath, corpusRoot, projectRoot, scratchFolder } from '../../support/files';
import { launchEditor } from '../support/editor';
import { CONTAINERS, long, orders, searchResults, wide } from './samples';
import { eventually, tableIn } from './table';

export const WINDOW = { width: 1440, height: 900 };
export const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';

/** Public API responses, which are there when the corpus is. */
export const ENVELOPES = [
  'giphy_search.json',
  'opensearch_hits.json',
  'har_http2_firefox.json',
  'kubernetes_pod_list.json',
];

const FILES = {
  'orders.json': () => orders(400),
  'wide.jsonl': () => wide(300, 200),
  'long.jsonl': () => long(250_000),
  'long.flatwise.json': () => '{"version":1,"explode":["$.digits"]}',
  'empty.json': () => '[]',
  'sheet.json': () => '<rows><row name="Ana"/></rows>\n',
  'markup.json': () => JSON.stringify({ [MARKUP]: MARKUP, none: null, blank: '', list: [1, 2] }),
  'script.py': () => 'payload = (\n{"name": "pear", "size": {"mm": 70}}\n)\n',
  'columns.txt': () => 'id BIGINT, lines ARRAY<STRUCT<sku: STRING, n: INT>>',
  'job.py': () => 'def load(spark):\n    return flat\n',
  'notes.ipynb': () =>
    JSON.stringify({
      nbformat: 4,
      nbformat_minor: 5,
      metadata: { language_info: { name: 'python' } },
      cells: [{ cell_type: 'code', metadata: {}, outputs: [], source: ['x = 1'] }],
    }),
  'search.json': () => searchResults(30),
  ...CONTAINERS,
  'query.sql': () => '',
  'parts/a.jsonl': () => '{"n":1}\n',
  'parts/b.jsonl.gz': () => gzipSync('{"n":2}\n'),
};

/** One VS Code for all the preview's tests, on a folder of samples. Each test starts with no editor open. */
export function useWorkspace() {
  const folder = join(scratchFolder(), 'data');
  /** Until the explorer shows what an earlier test wrote or removed, its rows can move under the pointer. */
  async function explorerIsCurrent() {
    const names = shared.editor.page.locator('.explorer-folders-view [aria-level="1"] .label-name');
    await eventually(async () => (await names.allInnerTexts()).sort()).toEqual(readdirSync(folder).sort());
  }
  const shared = {
    path: (name) => join(folder, name),
    /** Right-clicks a file in the explorer, and waits for the size in the status line when it is given. */
    async flatten(name, size) {
      await explorerIsCurrent();
      await shared.editor.contextMenu(shared.editor.explorerItem(name), 'Flatten to table');
      if (size) await eventually(shared.table.size).toBe(size);
    },
    /** Opens a file, and flattens it from its editor. */
    async flattenOpen(name, size) {
      await explorerIsCurrent();
      await shared.editor.openFile(name);
      await shared.editor.contextMenu(shared.editor.page.locator('.view-line').first(), 'Flatten to table');
      await eventually(shared.table.size).toBe(size);
    },
    async closeAll() {
      const { page, runCommand } = shared.editor;
      const tabs = page.locator('.tabs-container .tab');
      if ((await tabs.count()) === 0) return;
      const unsaved = await page.locator('.tab.dirty').count();
      // Out of the webview, which passes keys on only after a delay.
      await page.locator('.statusbar').focus();
      await runCommand('View: Close All Editors');
      if (unsaved > 0) await page.getByRole('button', { name: "Don't Save" }).click();
      await eventually(() => tabs.count()).toBe(0);
    },
  };

  let samples;
  beforeAll(async () => {
    for (const [name, make] of Object.entries(FILES)) {
      mkdirSync(dirname(shared.path(name)), { recursive: true });
      writeFileSync(shared.path(name), await make());
    }
    for (const name of corpusRoot ? ENVELOPES : []) copyFileSync(join(corpusRoot, 'real', name), shared.path(name));
    copyFileSync(casePath('telemetry.json'), shared.path('telemetry.json'));
    copyFileSync(casePath('Orders.json'), shared.path('few.json'));
    copyFileSync(join(projectRoot, 'test/engines/harness/cases/parquet/orders.parquet'), shared.path('typed.parquet'));
    samples = readdirSync(folder);
    shared.editor = await launchEditor({ folder, viewport: WINDOW, settings: { 'editor.autoClosingQuotes': 'never' } });
    shared.table = tableIn(shared.editor);
  });
  afterEach(async ({ task }) => {
    if (task.result.state === 'fail') await shared.editor.screenshot(`failed ${task.name.replace(/\W+/g, ' ')}`);
    // A draft would outlive its test.
    const reset = shared.table.view.locator('.status').getByText('Reset');
    if ((await shared.editor.page.locator('iframe.webview:visible').count()) > 0 && (await reset.count()) > 0) {
      await shared.editor.page.keyboard.press('Escape');
      await reset.dispatchEvent('click');
      await reset.waitFor({ state: 'hidden' });
    }
    await shared.closeAll();
    // The explorer draws only the rows in view, so its list must stay short.
    for (const name of readdirSync(folder).filter((each) => !samples.includes(each)))
      rmSync(shared.path(name), { recursive: true });
  });
  afterAll(() => shared.editor?.close());
  return shared;
}
