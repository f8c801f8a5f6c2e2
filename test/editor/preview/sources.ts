import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually } from './table';
import { MARKUP } from './workspace';

export function sourceTests(workspace) {
  test('a right click shows the table at full width, and a cell leads back to the file', async () => {
    const { editor, table } = workspace;
    await workspace.flattenOpen('telemetry.json', '2 rows × 13 columns');
    expect(await editor.page.locator('.editor-group-container').count()).toBe(1);
    await table.view.getByText('One row per element of context.custom.dimensions', { exact: true }).waitFor();
    await eventually(() => table.cell(1, 5).textContent()).toBe('0b7c41d2-5e8a-4f36-9a10-3d6f2c9e7b55');
    await table.cell(2, 1).click();
    for (let step = 0; step < 2; step++) await editor.page.keyboard.press('ArrowRight');
    await eventually(() => table.cell(2, 3).textContent()).toBe('birch');

    await editor.page.keyboard.press('F12');
    await editor.page
      .locator('.statusbar')
      .getByText(/^Ln 9, Col \d+ \(7 selected\)/)
      .waitFor();
  });

  test('an untitled document is followed as it is typed, broken or not', async () => {
    const { editor, table } = workspace;
    const { keyboard } = editor.page;
    await editor.runCommand('File: New Untitled Text File');
    await editor.page.locator('.monaco-editor.focused').waitFor();
    await keyboard.insertText('{"n": 1}');
    await editor.page.keyboard.press('F1');
    await editor.page.keyboard.type('Flatten to table');
    await editor.page.locator('.quick-input-list .focused', { hasText: 'Flatwise: Flatten to table' }).waitFor();
    await editor.page.keyboard.press('Enter');
    await eventually(table.rows).toEqual([['1']]);
    await editor.page.locator('.statusbar').focus();
    await editor.runCommand('View: Move Editor into Next Group');

    await editor.page.locator('.view-line').first().click();
    await keyboard.press('End');
    await keyboard.insertText('\n{"n": 2, "word": "ha');
    await table.view.locator('.banner.warning', { hasText: 'Line 2' }).waitFor();
    await table.view.locator('.status', { hasText: '1 broken record skipped' }).waitFor();
    expect((await table.rows())[0][0]).toBe('1');
    await keyboard.insertText('lf"}');
    await eventually(table.rows).toEqual([
      ['1', null],
      ['2', 'half'],
    ]);
    expect(await table.view.locator('.banner').count()).toBe(0);
  });

  test('a selection in another language is flattened', async () => {
    const { editor, table } = workspace;
    await editor.openFile('script.py');
    const line = editor.page.locator('.view-line', { hasText: 'pear' }).locator('span').first();
    await line.click();
    for (const key of ['Home', 'Shift+End']) await editor.page.keyboard.press(key);
    await editor.contextMenu(line, 'Flatten to table');
    await eventually(table.rows).toEqual([['pear', '70']]);
    await table.cell(1, 2).click({ button: 'right' });
    await table.choose('Go to source');
    await editor.page.locator('.statusbar').getByText('Ln 2, Col 35 (2 selected)').waitFor();
  });

  test('the clipboard is flattened', async () => {
    const { editor, table } = workspace;
    await editor.page.evaluate(() => navigator.clipboard.writeText('[{"id": 9007199254740993}]'));
    await editor.runCommand('Flatwise: Flatten clipboard');
    await eventually(table.rows).toEqual([['9007199254740993']]);
  });

  test('a Parquet file opens as a table, whose draft outlives a replaced tab', async () => {
    const { editor, table } = workspace;
    const peek = async (name) => {
      await editor.explorerItem(name).click();
      await editor.page.locator('.tab.active', { hasText: name }).waitFor();
    };
    await peek('typed.parquet');
    await table.cell(1, 1).waitFor();
    expect(await table.view.getByLabel('Source', { exact: true }).inputValue()).toBe('file');
    const [first] = await table.names();
    await table.columnMenu(first, 'Keep only this');
    await eventually(table.names).toEqual([first]);
    await peek('query.sql');
    expect(await editor.page.locator('.tab').count()).toBe(1);
    await peek('typed.parquet');
    await eventually(table.names).toEqual([first]);
  });

  test.each(['audit.csv', 'audit.tsv', 'app.log', 'capture.avro', 'packed.jsonl.zst', 'packed.zip', 'lake'])(
    '%s opens from the explorer like any JSON',
    async (name) => {
      await workspace.flatten(name);
      await eventually(async () => (await workspace.table.rows()).map((row) => row.includes('Oslo'))).toEqual([
        true,
        false,
      ]);
    },
  );

  test('a log is cleaned to JSON Lines from the palette', async () => {
    const { editor, path } = workspace;
    await editor.openFile('app.log');
    await editor.runCommand('Flatwise: Clean to JSON Lines');
    const dialog = editor.page.locator('.quick-input-widget');
    await eventually(() => dialog.locator('input[type=text]').inputValue()).toBe(path('app-clean.jsonl'));
    await dialog.getByRole('button', { name: 'OK' }).click();
    await editor.page.locator('.notification-toast', { hasText: 'Wrote the records to app-clean.jsonl' }).waitFor();
    const records = readFileSync(path('app-clean.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(records).toMatchObject([{ city: 'Oslo' }, { city: 'Lima' }]);
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  test('a folder is one table, which follows the disk', async () => {
    const { table } = workspace;
    await workspace.flatten('parts', '2 rows × 1 column');
    await table.button('Options').click();
    await table.choose('Add the file name');
    await eventually(table.size).toBe('2 rows × 2 columns');
    writeFileSync(workspace.path('parts/c.jsonl'), '{"n":3}\n');
    await eventually(table.rows).toEqual([
      ['1', 'a.jsonl'],
      ['2', 'b.jsonl.gz'],
      ['3', 'c.jsonl'],
    ]);
  });

  test('the last of 25 million rows in a file above 50 MB is reached by scrolling', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('long.jsonl', '25,000,000 rows × 2 columns');
    await table.grid.evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
    await eventually(async () => (await table.rows()).at(-1)).toEqual(['250000', '9']);
    await table.cell(25_000_000, 1).hover();

    // The wheel still moves by rows, where a pixel of the scroll bar is three of them.
    await editor.page.mouse.wheel(0, -48);
    await eventually(async () => (await table.rows()).at(-1)).toEqual(['250000', '7']);

    await table.cell(24_999_995, 1).click();
    await editor.page.keyboard.press('F12');
    await table.view.getByText('It is at line 250000, column 7 of long.jsonl').waitFor();
  });

  test('a schema shows its columns, and no rows', async () => {
    const { editor, table } = workspace;
    await editor.openFile('columns.txt');
    await editor.runCommand('Flatwise: Flatten to table');
    await table.view.getByText('A schema with no data').waitFor();
    expect(await table.names()).toEqual(['sku', 'n', 'id']);
  });

  test('what is not JSON is explained', async () => {
    await workspace.flatten('sheet.json');
    await workspace.table.view
      .getByRole('alert')
      .getByText(/sheet\.json.*XML/)
      .waitFor();
  });

  test('markup stays text, and the page runs no script but its own', async () => {
    const { table } = workspace;
    await workspace.flatten('markup.json', '1 row × 4 columns');
    await eventually(table.rows).toEqual([[MARKUP, null, '', '[1,2]']]);
    expect((await table.names())[0]).toBe(MARKUP);
    await table.view.locator('pre.code', { hasText: '<b>bold</b>' }).waitFor();
    expect(await table.view.locator('img, b').count()).toBe(0);

    const policy = await table.view.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none';/);
    expect(policy).not.toContain('unsafe');
    const ran = await table.grid.evaluate(({ ownerDocument: page }) => {
      page.body.append(Object.assign(page.createElement('script'), { textContent: 'document.title = "ran"' }));
      return page.title === 'ran';
    });
    expect(ran).toBe(false);
  });
}
