import { Disposable, RelativePattern, Uri, workspace, type TextDocument } from 'vscode';
import { isDataFileName } from '../../../server/src/protocol/editor';
import { followRange } from './follow-range';
import type { Subject } from './messages';
import { urisOf } from './subject';

interface Listener {
  /** The data may have changed. */
  onData(): void;
  /** A recipe beside the data may have. */
  onRecipe(): void;
}

const TYPING_PAUSE = 200;
/** Longer, since another program may be part way through writing. */
const DISK_PAUSE = 400;
const RECIPE = /\.flatwise\.json$/;

/** In a folder, a file with no extension is known by its content. */
const mayBeData = (path: string): boolean => isDataFileName(path) || /\/[^./]+$/.test(path);

/** Watches editors and the disk. A selection's offsets are moved in place as its document is edited. */
export function watchSubject(subject: Subject, listener: Listener): Disposable {
  const uris = urisOf(subject);
  const timers = new Map<keyof Listener, NodeJS.Timeout>();
  const soon = (what: keyof Listener, pause: number): void => {
    clearTimeout(timers.get(what));
    timers.set(what, setTimeout(listener[what], pause));
  };
  const isSubject = ({ uri }: TextDocument): boolean => uris.length === 1 && uri.toString() === uris[0].toString();
  let dirty = workspace.textDocuments.some((document) => isSubject(document) && document.isDirty);

  const onDisk = (changed: Uri): void => {
    if (RECIPE.test(changed.path)) return soon('onRecipe', TYPING_PAUSE);
    const affects = ({ path }: Uri): boolean =>
      changed.path === path || (changed.path.startsWith(`${path}/`) && mayBeData(changed.path));
    // An open document reports its own changes.
    if (uris.some(affects) && !workspace.textDocuments.some(isSubject)) soon('onData', DISK_PAUSE);
  };
  const onDiskUris = subject.kind === 'files' ? uris.filter(({ scheme }) => scheme === 'file') : [];
  const parents = new Map(onDiskUris.map((uri) => [Uri.joinPath(uri, '..').path, Uri.joinPath(uri, '..')]));
  const patterns = [
    ...[...parents.values()].map((parent) => new RelativePattern(parent, '*')),
    ...onDiskUris.filter(({ path }) => !isDataFileName(path)).map((folder) => new RelativePattern(folder, '**')),
  ];
  const watchers = patterns.map((pattern) => workspace.createFileSystemWatcher(pattern));

  return Disposable.from(
    ...watchers,
    ...watchers.flatMap((each) => [each.onDidChange(onDisk), each.onDidCreate(onDisk), each.onDidDelete(onDisk)]),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isSubject(document)) return;
      dirty = document.isDirty;
      if (contentChanges.length === 0) return;
      if (subject.kind === 'selection') Object.assign(subject, followRange(subject, contentChanges));
      soon('onData', TYPING_PAUSE);
    }),
    workspace.onDidCloseTextDocument((document) => {
      // Unsaved edits are gone, so the file counts again. A closed untitled document keeps its last table.
      if (!isSubject(document)) return;
      if (document.isUntitled) clearTimeout(timers.get('onData'));
      else if (dirty) soon('onData', TYPING_PAUSE);
    }),
    new Disposable(() => timers.forEach((timer) => clearTimeout(timer))),
  );
}
