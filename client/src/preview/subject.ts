import { TabInputWebview, Uri, window, workspace } from 'vscode';
import { JSON_LANGUAGES, type Input } from '../../../server/src/protocol/editor';
import { baseName, inputOf, pickData, tabUri } from '../inputs';
import type { Recent } from '../recent';
import type { Subject } from './messages';

export const PANEL_TYPE = 'flatwise.preview';

export const filesSubject = (uris: readonly Uri[]): Subject => ({ kind: 'files', uris: uris.map(String) });

/** What a command from a menu or the palette is about: the clicked files, the selection or the active tab. */
export async function commandSubject(recent: Recent, clicked?: Uri, selected?: unknown): Promise<Subject | undefined> {
  // Only the explorer passes a list, and a click there never means the editor's selection.
  if (Array.isArray(selected) && selected.length > 0) return filesSubject(selected as Uri[]);
  const editor = window.activeTextEditor;
  const tab = window.tabGroups.activeTabGroup.activeTab?.input;
  const uri = clicked ?? editor?.document.uri ?? tabUri(tab);
  if (!uri) {
    const isTable = tab instanceof TabInputWebview && tab.viewType.endsWith(PANEL_TYPE);
    const uris = (isTable ? recent.data : undefined) ?? (await pickData(recent.data));
    return uris && filesSubject(uris);
  }
  if (editor?.document.uri.toString() !== uri.toString()) return filesSubject([uri]);

  const { document, selection } = editor;
  const [start, end] = [selection.start, selection.end].map((position) => document.offsetAt(position));
  if (start === end)
    return { kind: 'files', uris: [uri.toString()], offset: /\.usql$/i.test(uri.path) ? start : undefined };
  // In JSON, a selected word is an accident of a double click.
  if (JSON_LANGUAGES.includes(document.languageId) && !/^\s*[[{]/.test(document.getText(selection))) {
    return filesSubject([uri]);
  }
  return { kind: 'selection', uri: uri.toString(), start, end };
}

export async function commandInput(recent: Recent, clicked?: Uri, selected?: unknown): Promise<Input | undefined> {
  const subject = await commandSubject(recent, clicked, selected);
  return subject && inputFor(subject);
}

export function urisOf(subject: Subject): Uri[] {
  if (subject.kind === 'clipboard') return [];
  return (subject.kind === 'files' ? subject.uris : [subject.uri]).map((uri) => Uri.parse(uri));
}

export function titleOf(subject: Subject): string {
  const [first, ...others] = urisOf(subject).map(baseName);
  if (subject.kind === 'files') return `Table: ${first}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  return subject.kind === 'selection' ? `Table: selection in ${first}` : 'Table: clipboard';
}

/** The subject as it now stands, in the form that the server reads. */
export async function inputFor(subject: Subject): Promise<Input> {
  if (subject.kind === 'clipboard') return { kind: 'text', name: 'clipboard', text: subject.text };
  const uris = urisOf(subject);
  if (subject.kind === 'selection') {
    const document = await workspace.openTextDocument(uris[0]);
    return { kind: 'text', name: 'selection', text: document.getText().slice(subject.start, subject.end) };
  }
  // The server can reach what is not on disk only as an open document.
  if (uris.length === 1 && uris[0].scheme !== 'file') await workspace.openTextDocument(uris[0]);
  const input = inputOf(uris);
  return input.kind === 'uris' ? { ...input, offset: subject.offset } : input;
}
