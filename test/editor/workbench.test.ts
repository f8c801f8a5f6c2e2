// The packaged extension in a clean profile, driven by mouse and keyboard. The folder is untrusted throughout.
import { execFileSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { projectRoot, scratchFolder } from '../support/files';
import { launchEditor } from './support/editor';

const folder = scratchFolder();
const PATIENT = { timeout: 60_000 };
let editor, page;

beforeAll(async () => {
  cpSync(join(projectRoot, 'examples'), folder, { recursive: true });
  writeFileSync(join(folder, 'markup.jsonl'), '{"<img src=x> [a](command:b)": "`<b>bold</b>` $(zap)"}\n');
  writeFileSync(join(folder, 'job.py'), '');
  writeFileSync(join(folder, 'de.json'), '{"menu": {"open": "Öffnen", "save": "Speichern"}}');
  writeFileSync(join(folder, 'policy.json'), '{"Version": "2012-10-17", "Statement": [{"Effect": "Allow"}]}');
  editor = await launchEditor({ folder, restricted: true });
  page = editor.page;
});
afterEach(async ({ task }) => {
  if (task.result.state === 'fail') await editor.screenshot(`failed ${task.name}`);
  await page.keyboard.press('Escape');
  while (await page.locator('.tab').count()) await editor.runCommand('View: Revert and Close Editor');
});
afterAll(() => editor?.close());

const activeEditor = () => page.locator('.editor-group-container.active .view-lines').first();
const activeText = async () => (await activeEditor().innerText()).replaceAll('\u00a0', ' ');
const word = (text) => activeEditor().getByText(text).first();
const lens = () => page.locator('.codelens-decoration', { hasText: 'Flatten to table' });

/** The hover's text, and how much markup it has. VS Code closes a hover when the layout moves, so this may ask again. */
function hoverOn(text) {
  return vi.waitFor(async () => {
    await word(text).click();
    await editor.runCommand('Show or Focus Hover');
    const hover = page.locator('.monaco-hover:visible', { hasText: text.replaceAll('"', '') });
    const read = (element) => ({
      text: element.innerText,
      markup: element.querySelectorAll('img, b, a, .codicon-zap').length,
    });
    return hover.evaluate(read, undefined, { timeout: 5000 });
  }, PATIENT);
}

/** The completion that typing brings. Until the extension is active the list is empty, so this may type again. */
async function completionAfter(text, label) {
  const row = page.locator('.suggest-widget.visible .monaco-list-row', { hasText: label });
  await vi.waitFor(async () => {
    await page.keyboard.press('Escape');
    await activeEditor().click();
    await page.keyboard.press('Control+A');
    await page.keyboard.type(text, { delay: 100 });
    await page.keyboard.press('Control+Space');
    await row.waitFor({ timeout: 5000 });
  }, PATIENT);
  return row;
}

function servers() {
  const processes = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split('\n');
  const ours = processes.map((line) => line.trim().split(/\s+/)).filter(([, group]) => Number(group) === editor.pid);
  return ours.filter((words) => words.some((each) => /flatwise.*dist\/server\.js$/.test(each))).map(([pid]) => +pid);
}

// First, since the server stays once it has started.
test('no server runs until a data file or a command needs one', { retry: 0 }, async () => {
  for (const name of ['de.json', 'policy.json', 'job.py']) await editor.openFile(name);
  // The completion shows that the extension is active, and has seen the files.
  await completionAfter('flatt', 'flatten a file…');
  expect(await page.locator('.suggest-widget .monaco-list-row', { hasText: '.json' }).count()).toBe(0);
  expect(servers()).toEqual([]);

  await editor.contextMenu(editor.explorerItem('policy.json'), 'Flatten to table');
  await editor.webview().getByRole('gridcell', { name: 'Allow' }).waitFor();
  expect(servers()).toHaveLength(1);
});

test('in Restricted Mode, a file has its lens and hover', async () => {
  await page.locator('.statusbar', { hasText: 'Restricted Mode' }).waitFor();
  await editor.openFile('Orders.json');
  expect(await lens().innerText()).toMatch(/3\srecords\s·\s8\scolumns/);
  expect((await hoverOn('"Quantity"')).text).toMatch(/Range: 1 to 3[^]*Column: OrderDetails_Quantity/);
  await editor.screenshot('hover');
  await page.keyboard.press('Escape');
  expect((await hoverOn('"OrderDetails"')).text).toMatch(/UnitPrice:\sdouble/);
  await editor.screenshot('hover-subtree');
});

test('markup in a hover is text', async () => {
  await editor.openFile('markup.jsonl');
  const hover = await hoverOn('img');
  expect(hover.text).toContain('<img src=x> [a](command:b)');
  expect(hover.text).toContain('`<b>bold</b>` $(zap)');
  expect(hover.markup).toBe(0);
});

test('the light bulb leads through the pickers to code', async () => {
  await editor.openFile('Orders.json');
  await word('"Quantity"').click();
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget', { hasText: 'one row per element of OrderDetails' }).waitFor();
  await editor.screenshot('light-bulb');
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await page.getByPlaceholder('Write code for…').waitFor();
  await page.locator('.quick-input-list', { hasText: 'synapse · modelled' }).waitFor();
  await editor.screenshot('targets');
  for (const label of ['Synapse', 'A file', 'A view']) await editor.pick(label);
  await expect.poll(activeText, PATIENT).toMatch(/VIEW[^]*OPENROWSET/);
  await editor.screenshot('code');
});

test("the explorer's menu shows the schema, with objects and arrays in their own colours", async () => {
  await editor.contextMenu(editor.explorerItem('telemetry.json'), 'Flatwise', 'Show schema');
  const colour = (type) => word(new RegExp(`^${type}$`)).evaluate((element) => getComputedStyle(element).color);
  const colours = async () => new Set(await Promise.all(['struct', 'array', 'string'].map(colour))).size;
  await expect.poll(colours, PATIENT).toBe(3);
  await editor.screenshot('schema');
});

test('typing "flatten" in Python inserts the code for an open file, with no question', async () => {
  await editor.openFile('Orders.json');
  await editor.openFile('job.py');
  const suggestion = await completionAfter('flatt', 'flatten Orders.json');
  await editor.screenshot('completion');
  await suggestion.click();
  await expect.poll(activeText, PATIENT).toMatch(/spark/i);
  await page.locator('.statusbar', { hasText: 'Inserted PySpark code for Orders.json' }).waitFor();
});

test('the walkthrough opens the example and its table', async () => {
  await editor.runCommand('Welcome: Open Walkthrough');
  await editor.pick('Get started with Flatwise');
  await page.getByRole('button', { name: 'Open the example' }).waitFor();
  const fill = await editor
    .webview()
    .getByText('Present:')
    .evaluate((element) => getComputedStyle(element).fill);
  expect(fill, "The picture has the theme's colours.").not.toBe('rgb(0, 0, 0)');
  await editor.screenshot('walkthrough');
  for (const [step, pictured] of [
    ['Get the code', 'OUTER APPLY'],
    ['See the table', 'Tainan'],
  ]) {
    await page.getByText(step, { exact: true }).first().click();
    await editor.webview().getByText(pictured).waitFor();
    await editor.screenshot(`walkthrough ${step}`);
  }
  await page.getByRole('button', { name: 'Flatten the example' }).click();
  await expect.poll(() => editor.webview().getByRole('gridcell', { name: 'Izmir' }).count(), PATIENT).toBe(1);
  await editor.screenshot('walkthrough-table');
});

test('a server that dies is replaced', async () => {
  await editor.openFile('Orders.json');
  await lens().waitFor();
  const [first] = servers();
  process.kill(first, 'SIGKILL');
  await expect.poll(() => servers().filter((pid) => pid !== first), PATIENT).toHaveLength(1);
  await word('"City"').click();
  await page.keyboard.type('_');
  await expect.poll(async () => (await lens().innerText()).replace(/\s/g, ' '), PATIENT).toContain('9 columns');
});
