import { Range, TabInputCustom, TabInputText, Uri, window, workspace, type TextDocument } from 'vscode';
import {
  DATA_EXTENSIONS,
  isDataFileName,
  JSON_LANGUAGES,
  SYNCED_LANGUAGES,
  type Input,
} from '../../server/src/protocol/editor';
import { isQuietFile } from '../../server/src/protocol/quiet-files';
import { GLANCE_LENGTH, holdsRecords, namesItsSchema } from '../../server/src/protocol/worth-offering';

export const baseName = (uri: Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

export const stemOf = (uri: Uri): string => baseName(uri).replace(/(?<=.)\.\w+(\.(gz|zst|zip))?$/, '');

const openDocument = (uri: Uri): TextDocument | undefined =>
  workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());

export function inputOf(uris: Uri[]): Input {
  const document = uris.length === 1 ? openDocument(uris[0]) : undefined;
  // The server has the text of its own languages, and can read a saved file itself.
  const isOnlyHere =
    document && !SYNCED_LANGUAGES.includes(document.languageId) && (document.isDirty || uris[0].scheme !== 'file');
  return isOnlyHere
    ? { kind: 'text', name: document.fileName, text: document.getText(), uri: uris[0].toString() }
    : { kind: 'uris', uris: uris.map(String) };
}

/** The start of a document, or of a range in it. */
export function glanceAt(document: TextDocument, range = new Range(0, 0, document.lineCount, 0)): string {
  const end = document.positionAt(document.offsetAt(range.start) + GLANCE_LENGTH);
  return document.getText(end.isBefore(range.end) ? range.with({ end }) : range);
}

/** Whether a document is JSON that is worth offering a table of. */
export function holdsData(document: TextDocument): boolean {
  if (!JSON_LANGUAGES.includes(document.languageId) || isConfiguration(document.uri)) return false;
  const text = glanceAt(document);
  return document.languageId === 'jsonl' || (!namesItsSchema(text) && holdsRecords(text));
}

/** The data that was last in view, then the data files in tabs, among them those that VS Code hands to no extension. */
export function openDataFiles(recent: Uri[] = []): Uri[] {
  const uris = window.tabGroups.all.flatMap((group) => group.tabs).flatMap((tab) => tabUri(tab.input) ?? []);
  const data = uris.filter((uri) => {
    const document = openDocument(uri);
    if (document && JSON_LANGUAGES.includes(document.languageId)) return holdsData(document);
    return isDataFileName(baseName(uri)) && !isConfiguration(uri);
  });
  return [...new Map([...(recent.length === 1 ? recent : []), ...data].map((uri) => [uri.toString(), uri])).values()];
}

/** Asks for one of the open data files, or for files or a folder on disk. */
export async function pickData(recent?: Uri[]): Promise<Uri[] | undefined> {
  const items = [
    ...openDataFiles(recent).map((uri) => ({
      label: baseName(uri),
      description: workspace.asRelativePath(uri),
      pick: async () => [uri],
    })),
    { label: '$(files) Files…', pick: () => browse('files') },
    { label: '$(folder-opened) A folder or Delta table…', pick: () => browse('folder') },
  ];
  return (await window.showQuickPick(items, { placeHolder: 'Which data?' }))?.pick();
}

/** Only macOS has a dialog that takes both. */
export async function browse(kind: 'files' | 'folder'): Promise<Uri[] | undefined> {
  return window.showOpenDialog(
    kind === 'folder'
      ? { title: 'Pick a folder or Delta table', canSelectFolders: true, canSelectFiles: false }
      : { title: 'Pick the data', canSelectMany: true, filters: { Data: [...DATA_EXTENSIONS], 'All files': ['*'] } },
  );
}

export function tabUri(input: unknown): Uri | undefined {
  return input instanceof TabInputText || input instanceof TabInputCustom ? input.uri : undefined;
}

function isConfiguration(uri: Uri): boolean {
  return isQuietFile(uri.scheme, uri.path, workspace.getConfiguration('flatwise').get('quietFiles', []));
}
