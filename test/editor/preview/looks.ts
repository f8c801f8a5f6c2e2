import { expect, test } from 'vitest';
import { eventually } from './table';
import { WINDOW } from './workspace';

const THEMES = {
  'Light Modern': 'vscode-light',
  'Dark High Contrast': 'vscode-high-contrast',
  'Dark Modern': 'vscode-dark',
};

async function chooseTheme({ editor, table }, theme) {
  await editor.runCommand('Preferences: Color Theme');
  await editor.page.getByPlaceholder(/Select Color Theme/).fill(theme);
  await editor.pick(theme);
  await table.view.locator(`body.${THEMES[theme]}`).waitFor();
}

/** The controls that lie partly outside the page. */
function cutOff({ view }) {
  return view.locator(':is(.toolbar, .drawer-bar, .status) :is(button, input, select, .size)').evaluateAll((controls) =>
    controls
      .filter((control) => {
        const { right, bottom, width } = control.getBoundingClientRect();
        const { clientWidth, clientHeight } = control.ownerDocument.body;
        return right > clientWidth + 1 || bottom > clientHeight + 1 || width < 20;
      })
      .map((control) => control.outerHTML),
  );
}

export function looksTests(workspace) {
  async function inEachTheme(name) {
    const grounds = new Set();
    for (const theme of Object.keys(THEMES)) {
      await chooseTheme(workspace, theme);
      expect(await cutOff(workspace.table)).toEqual([]);
      const body = workspace.table.view.locator('body');
      grounds.add(await body.evaluate((element) => element.computedStyleMap().get('background-color').toString()));
      await workspace.editor.screenshot(`preview ${name}, ${theme}`);
    }
    expect(grounds.size).toBe(3);
  }

  test('300 columns, of which only those in view are drawn', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('wide.jsonl', '200 rows × 300 columns');
    await table.cell(1, 1).click();
    await editor.page.keyboard.press('Control+End');
    await table.header('field_299').getByText('% null').waitFor();
    expect(await table.grid.getAttribute('aria-activedescendant')).toBe(await table.cell(200, 300).getAttribute('id'));
    expect((await table.names()).length).toBeLessThan(15);
    await inEachTheme('wide');
  });

  test('no rows', async () => {
    await workspace.flatten('empty.json');
    await workspace.table.view.getByText('The data holds no records.').waitFor();
    await inEachTheme('empty');
  });

  test('a narrow pane', async () => {
    const { editor, table } = workspace;
    await workspace.flatten('telemetry.json', '2 rows × 13 columns');
    await editor.page.setViewportSize({ width: 700, height: 700 });
    try {
      await table.view.getByRole('tree').waitFor({ state: 'hidden' });
      await table.button('Show pane').waitFor();
      await editor.screenshot('preview narrow, folded');
      await table.button('Show pane').click();
      await inEachTheme('narrow');
    } finally {
      await editor.page.setViewportSize(WINDOW);
    }
  });
}

/** With FLATWISE_SCREENSHOTS=docs/images and `-t "README pictures"`, this retakes the pictures in the docs. */
export function readmePictures(workspace) {
  test('the workbench, a cast and split tables', async () => {
    const { editor, table } = workspace;
    const { page } = editor;
    const picture = async (name) => {
      await table.view.locator('pre.code[aria-busy=false]').waitFor();
      await eventually(() =>
        table.view.locator('.pending, .header:not(:has(.distribution)), .provisional').count(),
      ).toBe(0);
      await page.mouse.move(0, 0);
      await editor.screenshot(name);
    };
    await workspace.flattenOpen('orders.json', '756 rows × 9 columns');
    await page.setViewportSize({ width: 1560, height: 880 });
    await editor.runCommand('Notifications: Clear All Notifications');
    await editor.runCommand('View: Close Primary Side Bar');
    await editor.runCommand('View: Move Editor into Next Group');
    await eventually(() => page.locator('.editor-group-container').count()).toBe(2);
    const { x, y } = await page.locator('.editor-group-container').last().boundingBox();
    await page.mouse.move(x, y + 300);
    await page.mouse.down();
    await page.mouse.move(385, y + 300, { steps: 4 });
    await page.mouse.up();
    await table.view.getByLabel('Target').selectOption('postgres');
    await table.view.getByLabel('Source', { exact: true }).selectOption('column');
    await table.field('note').locator('.tick').click();
    await table.header('quantity').getByRole('button', { name: /^Menu/ }).click();
    await table.choose('Filter…');
    await table.dialog.getByLabel('Test').selectOption('>=');
    await table.dialog.getByLabel('Value').fill('2');
    await table.button('Filter').click();
    await table.view.locator('pre.code', { hasText: '>= 2' }).waitFor();
    await table.cell(3, 2).click();
    await picture('preview');

    await table.button('Remove filter on quantity').click();
    await table.columnMenu('price', 'Change type…');
    await table.dialog.getByLabel('Type', { exact: true }).selectOption('integer');
    await table.dialog.getByText('would fail').waitFor();
    await picture('cast');
    await table.button('Cancel').click();

    await table.button('Split into tables').click();
    await table.view.getByRole('tab', { name: 'lines' }).click();
    await table.view.getByLabel('Target').selectOption('pyspark');
    await table.view.getByLabel('Source', { exact: true }).selectOption('dataframe');
    await eventually(table.size).toBe('702 rows × 5 columns');
    await chooseTheme(workspace, 'Light Modern');
    await table.cell(1, 1).click();
    await picture('split');
  });
}
