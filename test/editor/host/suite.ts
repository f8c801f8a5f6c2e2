// Runs inside VS Code's extension host. It checks the wiring; test/unit/lsp checks the behaviour.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { toolChecks } from './tools';

const { commands, window, workspace, Position, Range, Uri } = vscode;
const execute = commands.executeCommand;
const inFolder = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
const inputOf = (uri) => ({ kind: 'uris', uris: [uri.toString()] });
const positionOf = (document, text) => document.positionAt(document.getText().indexOf(text));

/** Retries `check` until it holds: the server starts, and answers, in its own time. */
async function eventually(check) {
  for (let attempt = 0; ; attempt++) {
    try {
      return await check();
    } catch (error) {
      if (attempt === 300) throw error;
      await sleep(100);
    }
  }
}

async function show(source) {
  return (await window.showTextDocument(await workspace.openTextDocument(source))).document;
}

async function hoverOn(document, text) {
  const hovers = await execute('vscode.executeHoverProvider', document.uri, positionOf(document, text));
  return hovers.flatMap((hover) => hover.contents).find((content) => content.value.includes('`$'));
}

const hoverShows = (document, text, pattern) =>
  eventually(async () => assert.match((await hoverOn(document, text))?.value ?? '', pattern));

async function runAction(document, text, title) {
  const at = positionOf(document, text);
  const { command } = await eventually(async () => {
    const actions = await execute('vscode.executeCodeActionProvider', document.uri, new Range(at, at));
    return actions.find((action) => title.test(action.title)) ?? assert.fail(`No action is like ${title}.`);
  });
  await execute(command.command, ...command.arguments);
  return window.activeTextEditor;
}

const checks = {
  async 'a command starts the server, which knows the untitled document at once'() {
    await show({ language: 'plaintext', content: '{"first": 1}' });
    await execute('flatwise.showSchema');
    assert.match(window.activeTextEditor.document.getText(), /first: long/);
  },

  async 'hover trusts no markup'() {
    const document = await show(inFolder('Orders.json'));
    await hoverShows(document, 'Quantity', /OrderDetails_Quantity/);
    const { isTrusted, supportHtml } = await hoverOn(document, 'Quantity');
    assert.ok(!isTrusted && !supportHtml);
  },

  async 'every command of the manifest exists'() {
    const { contributes } = vscode.extensions.getExtension('flatwise.flatwise').packageJSON;
    const known = await commands.getCommands();
    const missing = contributes.commands.filter(({ command }) => !known.includes(command));
    assert.deepEqual(missing, []);
  },

  async 'a restarted server knows the open documents'() {
    const document = await show({ language: 'json', content: '{"kept": 1}' });
    await execute('flatwise.restartServer');
    await hoverShows(document, 'kept', /integer/);
  },

  async 'a code action opens a snippet beside the file, and copying gives the same text'() {
    const content = JSON.stringify({ '$1 ${x}': 1, 'back\\slash': 2, lines: [{ sku: 'a' }] });
    const data = await show({ language: 'json', content });
    const { document, selection, viewColumn } = await runAction(data, 'sku', /T-SQL.* per element of lines/);
    assert.deepEqual([document.languageId, viewColumn], ['sql', vscode.ViewColumn.Two]);
    assert.match(document.getText(), /OUTER APPLY OPENJSON/);
    assert.ok(!selection.isEmpty, 'The first blank is selected.');
    await execute('flatwise.copyCode', { input: inputOf(data.uri), target: 'tsql' });
    assert.equal(await vscode.env.clipboard.readText(), document.getText().replaceAll('\r\n', '\n'));
  },

  async 'documents are built from tables'() {
    await execute('flatwise.buildDocuments', { input: inputOf(inFolder('Orders.json')), target: 'pyspark' });
    assert.equal(window.activeTextEditor.document.languageId, 'python');
    assert.match(window.activeTextEditor.document.getText(), /collect_list/);
  },

  async 'Show schema opens a tree that reads back'() {
    await execute('flatwise.showSchema', inFolder('telemetry.json'));
    const { document } = window.activeTextEditor;
    assert.equal(document.languageId, 'flatwise-schema');
    await hoverShows(document, 'eventTime', /context_data_eventTime/);
  },

  async 'a selection in another language is data'() {
    const document = await show({ language: 'markdown', content: 'The reply was {"a": {"b": 1}}.' });
    window.activeTextEditor.selection = new vscode.Selection(positionOf(document, '{'), positionOf(document, '.'));
    await execute('flatwise.showSchema');
    assert.match(window.activeTextEditor.document.getText(), /a: struct[^]*b: long/);
  },

  async 'a file above 50 MB is read from disk'() {
    const uri = inFolder('large.jsonl');
    writeFileSync(uri.fsPath, `${`{"text": "${'x'.repeat(1000)}"}\n`.repeat(54_000)}{"late": true}\n`);
    await execute('flatwise.showSchema', uri);
    assert.match(window.activeTextEditor.document.getText(), /late: boolean/);
  },

  async 'an EXTRACT statement gives a Spark reader'() {
    writeFileSync(inFolder('job.usql').fsPath, '@rows = EXTRACT id int FROM "/in.csv" USING Extractors.Csv();');
    const { document } = await runAction(await show(inFolder('job.usql')), 'id', /PySpark/);
    assert.match(document.getText(), /IntegerType/);
  },

  async 'the lens follows its setting'() {
    const { uri } = await show(inFolder('Orders.json'));
    const titles = async () => (await execute('vscode.executeCodeLensProvider', uri)).map((lens) => lens.command.title);
    await eventually(async () => assert.deepEqual(await titles(), ['3 records · 8 columns · Flatten to table']));
    await workspace.getConfiguration('flatwise').update('codeLens', false, true);
    await eventually(async () => assert.deepEqual(await titles(), []));
  },

  async 'a broken line of JSON Lines is marked'() {
    const { uri } = await show({ language: 'jsonl', content: '{"a": 1}\n{"a": oops}\n{"a": 3}\n' });
    const marked = () => vscode.languages.getDiagnostics(uri).map(({ source, range }) => [source, range.start.line]);
    await eventually(() => assert.deepEqual(marked(), [['Flatwise', 1]]));
  },

  async 'a recipe is checked against its schema, and changes hover'() {
    writeFileSync(inFolder('Orders.flatwise.json').fsPath, '{"version": 1, "rename": {"$.City": "town"}}');
    await hoverShows(await show(inFolder('Orders.json')), 'City', /Column: `town`/);
    const recipe = await show(inFolder('Orders.flatwise.json'));
    await eventually(async () => {
      const { items } = await execute('vscode.executeCompletionItemProvider', recipe.uri, new Position(0, 2));
      assert.ok(items.some(({ label }) => label === 'explode'));
    });
  },

  async 'a notebook cell completes to the code for an open file'() {
    await window.showTextDocument(inFolder('telemetry.json'), { preview: false });
    const cells = [new vscode.NotebookCellData(vscode.NotebookCellKind.Code, '', 'python')];
    const notebook = await workspace.openNotebookDocument('jupyter-notebook', new vscode.NotebookData(cells));
    await window.showNotebookDocument(notebook);
    await execute('notebook.cell.edit');
    const { document } = notebook.cellAt(0);
    await eventually(() => assert.equal(window.activeTextEditor?.document, document));
    const { items } = await execute('vscode.executeCompletionItemProvider', document.uri, new Position(0, 0));
    const { command } = items.find(({ label }) => label.label === 'flatten telemetry.json');
    await execute(command.command, { ...command.arguments[0], target: 'pyspark' });
    assert.match(document.getText(), /explode_outer/);
    assert.doesNotMatch(document.getText(), /SparkSession/);
  },

  async 'a draft follows its file through a rename'() {
    const [before, after] = [inFolder('before.json'), inFolder('after.json')];
    writeFileSync(before.fsPath, '{"page": 1, "items": [{"size": 2}, {"size": 3}]}');
    await hoverShows(await show(before), 'size', /Column: `items_size`/);
    await execute('flatwise.flattenToTable', before);
    await hoverShows(await workspace.openTextDocument(before), 'size', /Column: `size`/);
    await window.tabGroups.close(window.tabGroups.activeTabGroup.activeTab);
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(before, after);
    await workspace.applyEdit(edit);
    await hoverShows(await show(after), 'size', /Column: `size`/);
  },

  async 'the table takes the full width, or opens beside on request'() {
    for (const [beside, name] of [
      [false, 'Orders.json'],
      [true, 'telemetry.json'],
    ]) {
      await workspace.getConfiguration('flatwise').update('openBeside', beside, true);
      await execute('flatwise.flattenToTable', inFolder(name));
      const { tabGroups } = window;
      await eventually(() => assert.equal(tabGroups.activeTabGroup.activeTab.label, `Table: ${name}`));
      assert.equal(tabGroups.all.length, beside ? 2 : 1);
      await tabGroups.close(tabGroups.activeTabGroup.activeTab);
    }
  },

  ...toolChecks,
};

export async function run() {
  const report = { passed: [], failed: [] };
  for (const [name, check] of Object.entries(checks)) {
    await check().then(
      () => report.passed.push(name),
      (error) => report.failed.push(`${name}: ${error.stack}`),
    );
    // Editors stay open: a new untitled document can get the text of one that was closed a moment before.
    await execute('workbench.action.joinAllGroups');
  }
  writeFileSync(process.env.FLATWISE_REPORT, JSON.stringify(report));
}
