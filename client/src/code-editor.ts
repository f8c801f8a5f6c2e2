import {
  env,
  languages,
  Range,
  SnippetString,
  ViewColumn,
  window,
  workspace,
  type TextDocument,
  type TextEditor,
} from 'vscode';
import type { GeneratedCode, Language } from '../../server/src/protocol/editor';
import { fitted, needsFragment, type Landing } from './landing';

type Code = Pick<GeneratedCode, 'language' | 'text' | 'snippet'>;

/** Beside what is open, or in its place when nothing is. */
export function besideActive(): ViewColumn {
  return window.tabGroups.activeTabGroup.tabs.length > 0 ? ViewColumn.Beside : ViewColumn.Active;
}

/** Opens the code in a new editor, with a tab stop at each thing to fill in. */
export async function openCode(code: Code, viewColumn = besideActive()): Promise<void> {
  // VS Code knows Scala only through an extension.
  const known = (await languages.getLanguages()).includes(code.language);
  const document = await workspace.openTextDocument({ language: known ? code.language : 'plaintext' });
  const editor = await window.showTextDocument(document, { viewColumn, preview: false });
  await insertCode(editor, code);
  // With nothing to fill in, the cursor lands at the end.
  if (editor.selection.isEmpty) editor.revealRange(new Range(0, 0, 0, 0));
}

export function codeLanguage(document: TextDocument): Language | undefined {
  // Without an extension for it, a Scala file is plain text.
  if (document.fileName.endsWith('.scala')) return 'scala';
  return (['sql', 'python', 'scala'] as const).find((language) => document.languageId === language);
}

function landingIn({ document, selection }: TextEditor): Landing {
  const { line, character } = selection.start;
  return { lines: document.getText().split(/\r?\n/), line, character };
}

/** Whether code for this editor must use the Spark session that is there. */
export function takesFragment(editor: TextEditor): boolean {
  if (codeLanguage(editor.document) === 'sql') return false;
  return editor.document.uri.scheme === 'vscode-notebook-cell' || needsFragment(landingIn(editor));
}

/** Inserts the code in place of the selection, or on lines of its own at the cursor, indented to match. */
export async function insertCode(editor: TextEditor, code: Code): Promise<void> {
  const { selection, options } = editor;
  const undo = { undoStopBefore: true, undoStopAfter: true };
  if (!selection.isEmpty) {
    const keepWhitespace = selection.start.character === 0;
    await editor.insertSnippet(new SnippetString(code.snippet), selection, { ...undo, keepWhitespace });
    return;
  }
  const landing = landingIn(editor);
  const { text, from, to } = fitted(
    code.snippet,
    landing,
    options.insertSpaces ? ' '.repeat(Number(options.indentSize)) : '\t',
  );
  const range = new Range(landing.line, from, landing.line, to);
  await editor.insertSnippet(new SnippetString(text), range, { ...undo, keepWhitespace: true });
}

export async function copyCode(code: Code, description = 'the code'): Promise<void> {
  await env.clipboard.writeText(code.text);
  window.setStatusBarMessage(`$(check) Copied ${description}`, 4000);
}
