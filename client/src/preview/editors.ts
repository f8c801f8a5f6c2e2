// What the preview does in text editors.
import { setTimeout as sleep } from 'node:timers/promises';
import { commands, NotebookRange, Position, Range, TabInputNotebook, Uri, ViewColumn, window, workspace } from 'vscode';
import type { TextDocument, TextEditor, WebviewPanel } from 'vscode';
import type { GeneratedCode } from '../../../server/src/protocol/editor';
import type { Result } from '../../../server/src/protocol/preview';
import { codeLanguage, insertCode, openCode, takesFragment } from '../code-editor';
import { baseName } from '../inputs';
import type { Recent } from '../recent';
import type { Subject } from './messages';
import { urisOf } from './subject';

type Span = NonNullable<Result<'locate'>>;

const LARGEST_DOCUMENT = 50 * 1024 * 1024;

/** Selects a span of the source in an editor beside the panel. */
export async function revealInSource(subject: Subject, { start, end }: Span, panel: WebviewPanel): Promise<void> {
  const document = await sourceDocument(subject, start.file).catch(() => {
    throw new Error(
      `It is at line ${start.line}, column ${start.column} of ${baseName(Uri.file(start.file))}, which cannot be opened from here.`,
    );
  });
  const origin = document.positionAt(subject.kind === 'selection' ? subject.start : 0);
  const position = ({ line, column }: Span['start']): Position =>
    line === 1 ? origin.translate(0, column - 1) : new Position(origin.line + line - 1, column - 1);
  const showing = window.visibleTextEditors.find((editor) => editor.document === document);
  await window.showTextDocument(document, {
    viewColumn: showing?.viewColumn ?? otherColumn(panel),
    selection: new Range(position(start), position(end)),
  });
}

async function sourceDocument(subject: Subject, file: string): Promise<TextDocument> {
  if (subject.kind === 'clipboard') {
    const lines = (text: string): string => text.replaceAll('\r\n', '\n');
    const pasted = workspace.textDocuments.find(
      (each) => each.isUntitled && lines(each.getText()) === lines(subject.text),
    );
    return pasted ?? workspace.openTextDocument({ language: 'json', content: subject.text });
  }
  const [first] = urisOf(subject);
  if (subject.kind === 'selection' || first.scheme !== 'file') return workspace.openTextDocument(first);
  // VS Code would load all of a larger file before it refused it.
  if ((await workspace.fs.stat(Uri.file(file))).size > LARGEST_DOCUMENT) throw new Error('Too large to open.');
  return workspace.openTextDocument(Uri.file(file));
}

function otherColumn({ viewColumn }: WebviewPanel): ViewColumn {
  return viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
}

export async function openBeside(code: GeneratedCode, panel: WebviewPanel): Promise<void> {
  await openCode(code, otherColumn(panel));
}

/** Inserts into the script that last had the cursor, else one in view, else a new one. */
export async function insertFromTable(
  write: (fragment: boolean) => Promise<GeneratedCode>,
  { script }: Recent,
  panel: WebviewPanel,
): Promise<void> {
  const whole = await write(false);
  const fits = ({ document }: { document: TextDocument }): boolean => codeLanguage(document) === whole.language;
  const place = [...(script ? [script] : []), ...window.visibleTextEditors].find(fits);
  if (!place) return openCode(whole, panel.viewColumn);
  const editor = await showScript(place.document, place.viewColumn);
  await insertCode(editor, takesFragment(editor) ? await write(true) : whole);
}

/** A notebook gives a cell an editor only some time after it is asked to. */
const CELL_PATIENCE = { tries: 50, milliseconds: 100 };

async function showScript(document: TextDocument, viewColumn?: ViewColumn): Promise<TextEditor> {
  const cell = workspace.notebookDocuments
    .flatMap((each) => each.getCells())
    .find((each) => each.document === document);
  if (!cell) return window.showTextDocument(document, { viewColumn, preview: false });
  const showing = window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputNotebook && `${input.uri}` === `${cell.notebook.uri}`),
  );
  const selections = [new NotebookRange(cell.index, cell.index + 1)];
  await window.showNotebookDocument(cell.notebook, { viewColumn: showing?.viewColumn, selections });
  for (let tries = 0; tries < CELL_PATIENCE.tries; tries++) {
    await commands.executeCommand('notebook.cell.edit');
    if (window.activeTextEditor?.document === document) return window.activeTextEditor;
    await sleep(CELL_PATIENCE.milliseconds);
  }
  throw new Error('Put the cursor in the cell, and run Insert flattening code from the palette.');
}
