import { expect } from 'vitest';

const PATIENCE = { timeout: 60_000 };

export const eventually = (read) => expect.poll(read, PATIENCE);

/** The preview in view, as a user reaches it. */
export function tableIn(editor) {
  const view = editor.webview();
  const button = (name) => view.getByRole('button', { name, exact: true });
  const header = (name) => view.locator('[role=columnheader]', { has: view.getByText(name, { exact: true }) });
  const field = (name) => view.getByRole('treeitem', { name: new RegExp(`^${name},`) }).first();
  const choose = (label) => view.getByRole('menu').getByText(label, { exact: true }).click();
  return {
    view,
    button,
    header,
    choose,
    field,
    grid: view.getByRole('grid'),
    dialog: view.getByRole('dialog'),
    size: () => view.locator('.status .size').textContent(),
    names: () => view.locator('[role=columnheader] .name').allTextContents(),
    /** Both count from 1. */
    cell: (row, column) => view.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`),
    /** The cells that are drawn, with null for NULL and undefined for one still on its way. */
    rows: () =>
      view.locator('[role=rowgroup] [role=row]').evaluateAll((rows) =>
        rows.map((row) =>
          [...row.querySelectorAll('[role=gridcell]')].map((cell) => {
            if (cell.querySelector('.pending')) return undefined;
            if (cell.querySelector('.null')) return null;
            return cell.querySelector('.empty') ? '' : cell.textContent;
          }),
        ),
      ),
    /** The rows of a table that is less than two screens long. */
    async allRows() {
      const drawn = async (top) => {
        await this.grid.evaluate((grid, to) => grid.scrollTo(0, to), top);
        const count = Number(await this.grid.getAttribute('aria-rowcount')) - 1;
        await this.cell(top === 0 ? 1 : count, 1).waitFor();
        await eventually(() => view.locator('.pending').count()).toBe(0);
        return { count, rows: await this.rows() };
      };
      const [first, last] = [await drawn(0), await drawn(1e6)];
      return [...first.rows.slice(0, last.count - last.rows.length), ...last.rows];
    },
    async columnMenu(name, label) {
      await header(name).locator('.name').click({ button: 'right' });
      await choose(label);
    },
    async fieldMenu(name, label) {
      await field(name).click({ button: 'right' });
      await choose(label);
    },
  };
}
