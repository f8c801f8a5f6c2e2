import { expect, test } from 'vitest';
import { corpusRoot } from '../../support/files';
import { onDuckDb } from './duckdb';
import { eventually } from './table';

const ROWS = {
  'search.json': '$.data[*]',
  ...(corpusRoot && {
    'giphy_search.json': '$.data[*]',
    'opensearch_hits.json': '$.responses[*].hits.hits[*]',
    'har_http2_firefox.json': '$.log.entries[*]',
    'kubernetes_pod_list.json': '$.items[*]',
  }),
};

/** The paths of the columns that are in view from edge to edge. */
function wholeColumns({ grid }) {
  return grid.evaluate((element) => {
    const right = element.getBoundingClientRect().left + element.clientWidth;
    const headers = [...element.querySelectorAll('.header')].filter(
      (each) => each.getBoundingClientRect().right <= right + 1,
    );
    return headers.map((header) => header.querySelector('.name').title.split('\n')[1]);
  });
}

export function firstScreenTests(workspace) {
  test.each(Object.entries(ROWS))("of %s has five of the records' own columns", async (name, rows) => {
    const { editor, table } = workspace;
    await workspace.flatten(name);
    await table.view.locator('.distribution').first().waitFor();
    await table.view.locator('pre.code').waitFor();
    const paths = await wholeColumns(table);
    expect(paths.length).toBeGreaterThanOrEqual(5);
    expect(paths.filter((path) => !path.startsWith(rows))).toEqual([]);
    await editor.screenshot(`first screen ${name}`);
  });

  test.each(Object.keys(ROWS).slice(0, 2))(
    '%s goes to five chosen, renamed and filtered columns in 15 actions, and keeps them',
    async (name) => {
      const { editor, table } = workspace;
      const { keyboard } = editor.page;
      const names = ['clip', 'author', 'audience', 'link', 'added'];
      // An action is one choice with the mouse, or one word typed with the key that ends it.
      const actions = [
        () => workspace.flatten(name),
        ...['id', 'username', 'rating', 'url', 'import_datetime'].map(
          (field) => () => table.field(field).click({ modifiers: ['Control'] }),
        ),
        () => table.view.getByText('Keep only these 5').click(),
        async () => {
          await eventually(table.size).toMatch(/ 5 columns$/);
          await table.header('id').locator('.name').dblclick();
        },
        ...names.map((word) => async () => {
          await table.view.locator('.name-input:focus').waitFor();
          await keyboard.type(word);
          await keyboard.press('Tab');
          await table.header(word).waitFor();
        }),
        () => table.header('audience').getByRole('button', { name: /^g: / }).click(),
        () => table.view.getByLabel('Target').selectOption('duckdb'),
      ];
      expect(actions.length).toBeLessThanOrEqual(15);
      for (const act of actions) await act();
      await table.view.locator('.chip', { hasText: 'audience = g' }).waitFor();
      await table.view.locator('pre.code[aria-busy=false]', { hasText: "'g'" }).waitFor();
      await editor.screenshot(`shaped ${name}`);
      const size = await table.size();

      await workspace.closeAll();
      await workspace.flatten(name, size);
      expect(await table.names()).toEqual(names);
      const code = await table.view.locator('pre.code[aria-busy=false]').textContent();
      const result = await onDuckDb(code);
      expect(await table.allRows()).toEqual(result.rows);
      expect([result.names, `${result.rows.length} rows × 5 columns`]).toEqual([names, size]);
      expect(new Set(result.rows.map(([, , audience]) => audience))).toEqual(new Set(['g']));

      await editor.contextMenu(editor.explorerItem(name), 'Flatwise', 'Copy flattening code');
      await eventually(() => editor.page.evaluate(() => navigator.clipboard.readText())).toBe(code);
    },
  );
}

export function pickerTests(workspace) {
  test('a folded pane stays folded in the next preview', async () => {
    const { table } = workspace;
    await workspace.flatten('few.json', '4 rows × 8 columns');
    await table.button('Hide pane').click();
    await workspace.closeAll();
    await workspace.flatten('telemetry.json', '2 rows × 13 columns');
    await table.button('Show pane').click();
    await table.view.locator('pre.code').waitFor();
  });

  test('boxes, search and dragging pick and order the columns', async () => {
    const { editor, table } = workspace;
    const tick = (name) => table.field(name).locator('.tick').click();
    await workspace.flatten('orders.json', '756 rows × 9 columns');
    await tick('customer');
    await eventually(table.size).toBe('756 rows × 7 columns');
    await tick('city');
    await eventually(() => table.field('customer').getAttribute('aria-checked')).toBe('mixed');

    await table.view.getByText('None', { exact: true }).click();
    await tick('price');
    await eventually(table.names).toEqual(['price']);
    await table.view.getByLabel('Find a column').fill('memb');
    await eventually(() => table.view.getByRole('treeitem').count()).toBe(2);
    await tick('member');
    await table.view.getByLabel('Find a column').fill('');
    await tick('id');
    await eventually(table.names).toEqual(['price', 'customer_member', 'id']);

    await table
      .header('id')
      .locator('.name')
      .dragTo(table.header('price'), { targetPosition: { x: 5, y: 10 } });
    await eventually(table.names).toEqual(['id', 'price', 'customer_member']);
    await table.field('customer').dragTo(table.field('id'), { targetPosition: { x: 90, y: 2 } });
    await eventually(table.names).toEqual(['customer_member', 'id', 'price']);

    await table.field('member').dblclick();
    await table.view.getByLabel('Name of customer_member').fill('in club');
    await editor.screenshot('renaming in the tree');
    await editor.page.keyboard.press('Enter');
    await eventually(table.names).toEqual(['in club', 'id', 'price']);
    await table.view.getByText('All', { exact: true }).click();
    await eventually(table.size).toBe('756 rows × 9 columns');
  });

  test('a pinned column stays in view, and an action applies to every selected column', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('wide.jsonl', '200 rows × 300 columns');
    await table.columnMenu('field_1', 'Pin');
    await table.view.getByLabel('Find a column').fill('field_250');
    await editor.page.keyboard.press('Enter');
    await eventually(() => wholeColumns(table)).toEqual(expect.arrayContaining(['$.field_1', '$.field_250']));
    const [pinned, grid] = [await table.header('field_1').boundingBox(), await table.grid.boundingBox()];
    expect(pinned.x - grid.x).toBeGreaterThan(0);
    await eventually(() => table.cell(1, 2).textContent()).toMatch(/^text|NULL/);

    await table
      .header('field_248')
      .locator('.name')
      .click({ modifiers: ['Shift'] });
    await editor.screenshot('pinned and selected');
    await table.columnMenu('field_249', 'Drop');
    await eventually(table.size).toBe('200 rows × 297 columns');
  });
}
