// The files that the preview writes.
import { homedir } from 'node:os';
import { commands, ProgressLocation, Uri, window, workspace } from 'vscode';
import type { CodeChoice, ExportChoice, Snapshot } from '../../../server/src/protocol/preview';
import { baseName, stemOf } from '../inputs';
import { withoutLinks } from '../register-command';
import type { Subject } from './messages';
import type { Session } from './sessions';
import { urisOf } from './subject';

/** A place for a new file: beside the data, if that is on disk. */
function nearby(subject: Subject, name: string): Uri {
  const [data] = urisOf(subject);
  const fallback = workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir());
  return Uri.joinPath(data?.scheme === 'file' ? Uri.joinPath(data, '..') : fallback, name);
}

function nameFor(subject: Subject, ending: string): string {
  const [data] = urisOf(subject);
  return (data ? stemOf(data) : 'table') + ending;
}

/** For a file or folder that the server writes. Its name starts as the data's, with `ending`. */
export async function askWhereToSave(subject: Subject, title: string, ending: string): Promise<Uri | undefined> {
  const target = await window.showSaveDialog({ title, defaultUri: nearby(subject, nameFor(subject, ending)) });
  if (target && target.scheme !== 'file') throw new Error('This can only be written to a disk.');
  return target;
}

export async function saveProject(session: Session, subject: Subject, choice: CodeChoice): Promise<void> {
  const target = await askWhereToSave(subject, 'Save the dbt project in a folder of this name', '-dbt');
  if (!target) return;
  const files = await session.ask('saveCode', { choice, path: target.fsPath });
  void announce(target, `Wrote ${files} ${files === 1 ? 'file' : 'files'}`, []);
}

export async function saveRecipe(session: Session, subject: Subject): Promise<void> {
  const { text, uri } = await session.ask('recipeFile', {});
  const defaultUri = nearby(subject, nameFor(subject, '.flatwise.json'));
  const target = uri ? Uri.parse(uri) : await window.showSaveDialog({ title: 'Save recipe', defaultUri });
  if (!target) return;
  await workspace.fs.writeFile(target, new TextEncoder().encode(text));
  await session.ask('reloadRecipe', {});
  window.setStatusBarMessage(`$(check) Saved ${baseName(target)}`, 4000);
}

export async function exportTable(
  session: Session,
  subject: Subject,
  { options, tables, table }: Snapshot,
  choice: ExportChoice,
  watchProgress: (report: (fraction: number) => void) => void,
): Promise<void> {
  const toFolder = options.split && !choice.shown;
  const extension = choice.format === 'markdown' ? 'md' : choice.format;
  const part = options.split
    ? tables.find(({ path }) => path === table)!.name.replace(/[^\p{L}\p{N}_-]/gu, '_')
    : 'flat';
  const target = await (toFolder
    ? askWhereToSave(subject, 'Export to a folder of this name', '-tables')
    : askWhereToSave(subject, 'Export', `-${part}.${extension}`));
  if (!target) return;

  const title = withoutLinks(`Exporting ${baseName(target)}`);
  const written = await window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    (progress, token) => {
      let reported = 0;
      watchProgress((fraction) => {
        progress.report({ increment: 100 * (fraction - reported) });
        reported = fraction;
      });
      return session.ask('export', { ...choice, path: target.fsPath }, token).catch((error: Error) => {
        // The panel may have been hidden or closed by now.
        if (!token.isCancellationRequested)
          void window.showErrorMessage(withoutLinks(`Nothing was exported. ${error.message}`));
      });
    },
  );
  if (!written) return;
  const { rows, notes } = written;
  void announce(target, `Exported ${rows.toLocaleString('en-US')} ${rows === 1 ? 'row' : 'rows'}`, notes);
}

export async function announce(target: Uri, deed: string, notes: string[]): Promise<void> {
  const done = `${deed} to ${baseName(target)}.`;
  const reveal = workspace.getWorkspaceFolder(target) ? ['Show in Explorer'] : [];
  if (await window.showInformationMessage(withoutLinks([done, ...notes].join(' ')), ...reveal)) {
    await commands.executeCommand('revealInExplorer', target);
  }
}
