import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectRoot } from '../../support/files';
import { onDuckDb } from './duckdb';
import { eventually } from './table';

const flatwise = (...args) =>
  execFileSync(process.execPath, [`${projectRoot}/dist/cli.js`, ...args], { stdio: 'pipe' }).toString();

export function workbenchTests(workspace) {
  const clipboard = () => workspace.editor.page.evaluate(() => navigator.clipboard.readText());

  async function rename(from, to) {
    await workspace.table.columnMenu(from, 'Rename');
    await workspace.table.view.getByLabel(`Name of ${from}`).fill(to);
    await workspace.editor.page.keyboard.press('Enter');
    await workspace.table.header(to).waitFor();
  }

  async function exportTo(path) {
    const { editor, table } = workspace;
    await table.button('Export…').click();
    await table.dialog.getByRole('button', { name: 'Export…' }).click();
    const box = editor.page.locator('.quick-input-widget input[type=text]');
    await eventually(() => box.inputValue()).toContain(workspace.path('few-'));
    await box.fill(path);
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await eventually(() => existsSync(path)).toBe(true);
  }

  test("after a rename, a cast and a change of rows, the code returns the grid's rows on DuckDB", async () => {
    const { table } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.view.getByLabel('Target').selectOption('duckdb');
    await table.view.getByText('Show everything').click();
    await rename('City', 'town "name"');
    await table.columnMenu('Total', 'Change type…');
    await table.dialog.getByLabel('Type', { exact: true }).selectOption('integer');
    await table.dialog.getByText('would fail and become NULL').waitFor();
    await table.button('Apply').click();
    await table.view.getByRole('button', { name: 'One row per element of OrderDetails' }).click();
    await table.choose('One row per record');
    await table.fieldMenu('OrderDetails', 'Drop');

    const rows = [
      ['1000', '2026-02-11T10:04:00', 'Tromsø', null],
      ['1001', '2026-02-12T16:40:00', 'Izmir', null],
      ['1002', '2026-02-12T17:02:00', 'Tainan', '0'],
    ];
    await eventually(table.rows).toEqual(rows);
    const code = table.view.locator('pre.code[aria-busy=false]');
    await eventually(() => code.textContent()).not.toContain('OrderDetails');
    expect(await onDuckDb(await code.textContent())).toEqual({ names: await table.names(), rows });

    await table.button('Copy code').click();
    await eventually(clipboard).toBe(await code.textContent());
  });

  test('the last target is remembered, and code is inserted into the script that the table hides', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.view.getByLabel('Target').selectOption('pyspark');
    await workspace.closeAll();
    await editor.openFile('job.py');
    await editor.page.locator('.view-line', { hasText: 'def' }).click();
    await editor.page.keyboard.press('End');
    await workspace.flatten('few.json', '4 rows × 8 columns');
    expect(await table.view.getByLabel('Target').inputValue()).toBe('pyspark');
    await table.button('Insert code at the cursor').click();
    await editor.page.locator('.tab.active.dirty', { hasText: 'job.py' }).waitFor();
    await editor.screenshot('inserted');
    await editor.page.keyboard.type('elsewhere.json');
    await editor.page.keyboard.press('Control+s');
    await eventually(() => readFileSync(workspace.path('job.py'), 'utf8')).toContain('elsewhere.json');
    const [header, ...body] = readFileSync(workspace.path('job.py'), 'utf8').trimEnd().split('\n');
    expect([header, body.filter((line) => /^ {0,3}\S/.test(line))]).toEqual(['def load(spark):', []]);
    expect(body.join('\n')).not.toMatch(/SparkSession|few\.json/);

    await editor.page.locator('.tab', { hasText: 'few.json' }).click();
    await table.view.getByLabel('Target').selectOption('postgres');
    await table.button('Open code in an editor').click();
    await editor.page.locator('.monaco-editor[data-uri^=untitled] .view-line', { hasText: 'SELECT' }).first().waitFor();
  });

  test('code is inserted into the notebook cell that the table hides', async () => {
    const { editor, table, path } = workspace;
    await editor.openFile('notes.ipynb');
    await editor.page.locator('.cell .view-line', { hasText: 'x' }).first().click();
    await editor.page.locator('.cell .monaco-editor.focused').waitFor();
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.view.getByLabel('Target').selectOption('pyspark');
    await table.button('Insert code at the cursor').click();
    await editor.page.locator('.tab.active.dirty', { hasText: 'notes.ipynb' }).waitFor();
    await editor.screenshot('notebook');
    await editor.page.keyboard.press('Control+s');
    await eventually(() => readFileSync(path('notes.ipynb'), 'utf8')).toContain('explode_outer');
    expect(readFileSync(path('notes.ipynb'), 'utf8')).not.toContain('SparkSession');
  });

  test('a saved recipe is picked up again, and the export is that of the command line', async () => {
    const { table, path } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.view.getByText('Show everything').click();
    await rename('City', 'town');
    await table.view.getByRole('status').getByRole('button', { name: 'Accept' }).click();
    await table.header('OrderDate').getByText('timestamp').waitFor();
    await table.button('Save recipe').click();
    await table.view.locator('.status').getByText('few.flatwise.json').waitFor();

    await workspace.closeAll();
    await workspace.flatten('few.json');
    await table.header('town').waitFor();
    await exportTo(path('out.csv'));
    const expected = flatwise('table', path('few.json'), '--recipe', path('few.flatwise.json'), '--format', 'csv');
    expect(expected).toContain('town');
    expect(readFileSync(path('out.csv'), 'utf8')).toBe(expected);
  });

  test("the code's options and the table's reach the code", async () => {
    const { editor, table } = workspace;
    const codeHas = (text) => table.view.locator('pre.code[aria-busy=false]', { hasText: text }).waitFor();
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.view.getByLabel('Target').selectOption('tsql');
    await table.view.getByLabel('Source', { exact: true }).selectOption('held');
    await codeHas('Tromsø');

    await table.view.getByLabel('Target').selectOption('postgres');
    await table.view.getByLabel('Source', { exact: true }).selectOption('column');
    await table.button('Code options').click();
    await editor.screenshot('code options');
    await table.choose('Keep columns of the source table…');
    await table.dialog.getByLabel('Names').fill('loaded_at');
    await table.button('Apply').click();
    await codeHas('loaded_at');
    await table.button('Code options').click();
    await table.choose('A value that no longer fits goes to _rescued');
    await codeHas('_rescued');

    await table.button('Options').click();
    await editor.screenshot('options');
    await table.choose('Names in snake_case');
    await table.columnMenu('order_id', 'Change type…');
    await table.dialog.getByLabel('Type', { exact: true }).selectOption('epoch(seconds)');
    await table.button('Apply').click();
    await eventually(() => table.cell(1, 5).textContent()).toBe('1970-01-01T00:16:40Z');
    await table.columnMenu('order_date', 'Change type…');
    await table.dialog.getByLabel('Type', { exact: true }).selectOption('pattern');
    await table.dialog.getByLabel('Pattern').fill("yyyy-MM-dd'T'HH:mm:ss");
    await table.dialog.getByText('Every value fits').waitFor();
    await editor.screenshot('pattern');
    await table.button('Apply').click();
    await table.header('order_date').getByText('timestamp').waitFor();

    await table.view.getByLabel('Form').selectOption('dbt');
    await table.button('Save the dbt project').click();
    const dialog = editor.page.locator('.quick-input-widget');
    await eventually(() => dialog.locator('input[type=text]').inputValue()).toBe(workspace.path('few-dbt'));
    await dialog.getByRole('button', { name: 'OK' }).click();
    await editor.page.locator('.notification-toast', { hasText: /Wrote \d+ files to few-dbt/ }).waitFor();
    await editor.runCommand('Notifications: Clear All Notifications');
    await table.view.getByLabel('Target').selectOption('duckdb');
  });

  test('split shows a tab for each table, and exports a folder', async () => {
    const { table, path } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.button('Split into tables').click();
    await eventually(table.size).toBe('3 rows × 4 columns');
    await table.view.getByRole('tab', { name: 'OrderDetails' }).click();
    await eventually(async () => (await table.rows()).map(([order]) => order)).toEqual(['1000', '1000', '1001']);
    await exportTo(path('tables'));
    await eventually(() => readdirSync(path('tables')).sort()).toEqual(['OrderDetails.csv', 'few.csv']);
  });

  test('the keyboard alone sorts, filters, searches, copies, resizes, drops and undoes', async () => {
    const { editor, table } = workspace;
    const press = async (...keys) => {
      for (const key of keys) await editor.page.keyboard.press(key);
    };
    const menu = async (...keys) => {
      await press('Enter');
      await table.view.getByRole('menu').waitFor();
      await press(...keys, 'Enter');
    };
    await workspace.flatten('orders.json', '756 rows × 9 columns');
    await table.view.locator('[role=grid]:focus').waitFor();

    await press('ArrowUp', 'ArrowRight', 'ArrowRight', 'ArrowRight');
    await menu('ArrowDown');
    await eventually(() => table.cell(1, 4).textContent()).toBe('1399');
    expect(await table.header('id').getAttribute('aria-sort')).toBe('descending');

    await menu('ArrowDown', 'ArrowDown');
    await table.dialog.waitFor();
    await editor.page.keyboard.type('1001');
    await press('Enter');
    await eventually(table.size).toBe('3 rows × 9 columns');
    await table.dialog.waitFor({ state: 'hidden' });
    await press('Control+f');
    await editor.page.keyboard.type('mug');
    await eventually(table.size).toBe('2 of 3 rows × 9 columns');

    await table.view.getByText('The sort and the search are only in the grid').waitFor();
    await press('Enter', 'ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c');
    await eventually(async () => (await clipboard()).replaceAll('\r', '')).toBe('1001\tPorto\n1001\tPorto');

    const width = async () => (await table.header('customer_city').boundingBox()).width;
    const before = await width();
    await press('Alt+ArrowRight');
    await eventually(width).toBe(before + 24);

    await press('ArrowUp', 'ArrowUp', 'Delete');
    await eventually(table.size).toBe('2 of 3 rows × 8 columns');
    await press('Control+z');
    await eventually(table.size).toBe('2 of 3 rows × 9 columns');
  });

  test('the pointer selects a range, resizes a column and opens a value', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.cell(2, 1).dragTo(table.cell(4, 2));
    await eventually(() => table.view.locator('[role=gridcell][aria-selected=true]').count()).toBe(6);

    const box = await table.header('ProductId').boundingBox();
    await editor.page.mouse.move(box.x + box.width - 3, box.y + 40);
    await editor.page.mouse.down();
    await editor.page.mouse.move(box.x + box.width + 57, box.y + 40, { steps: 3 });
    await editor.page.mouse.up();
    await eventually(async () => (await table.header('ProductId').boundingBox()).width).toBe(box.width + 60);

    await table.fieldMenu('OrderDetails', 'Keep as JSON');
    await eventually(table.size).toBe('3 rows × 5 columns');
    await table.cell(1, 5).dblclick();
    await eventually(() => table.view.locator('pre.value').textContent()).toContain('    "UnitPrice": 37.0,\n');
    await table.view.getByRole('tab', { name: 'Code' }).click();
  });

  test('choices survive a restart of the server and a reload of the window, also those of a closed tab', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await rename('Quantity', 'pieces');
    await workspace.closeAll();
    await workspace.flatten('orders.json', '756 rows × 9 columns');
    await rename('id', 'order');
    await table.columnMenu('order', 'Sort descending');
    await eventually(() => table.cell(1, 4).textContent()).toBe('1399');

    await editor.runCommand('Flatwise: Restart the language server');
    await table.view.getByLabel('Search all rows').fill('leeds');
    await eventually(table.size).toMatch(/^\d+ of 756/);
    const [size, names] = [await table.size(), await table.names()];
    await table.view.getByRole('tab', { name: 'Notes' }).click();

    await Promise.all([editor.page.waitForEvent('load'), editor.runCommand('Developer: Reload Window')]);
    await eventually(table.size).toBe(size);
    expect(await table.names()).toEqual(names);
    expect(await table.header('order').getAttribute('aria-sort')).toBe('descending');
    expect(await table.view.getByRole('tab', { selected: true }).textContent()).toMatch(/^Notes/);
    await table.view.getByRole('tab', { name: 'Code' }).click();
    await table.view.locator('.status').getByText('Reset').click();
    await eventually(table.size).toBe('756 rows × 9 columns');
    await table.header('id').waitFor();
    await workspace.closeAll();

    // The server, which started with the window, knows the draft before any preview of it opens.
    await editor.contextMenu(editor.explorerItem('few.json'), 'Flatwise', 'Copy flattening code');
    await eventually(clipboard).toContain('pieces');
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.header('pieces').waitFor();
  });
}
