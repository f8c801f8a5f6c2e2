import type { Uri } from 'vscode';
import { request } from './language-client';
import { announce, askWhereToSave } from './preview/saving';
import { commandSubject, inputFor } from './preview/subject';
import { registerCommand } from './register-command';
import type { Services } from './services';

/** `flatwise clean`: any data that Flatwise reads, as JSON Lines that every engine reads. */
export function registerClean({ context, client, recent }: Services): void {
  registerCommand(context, 'flatwise.clean', async (clicked?: Uri, selected?: unknown) => {
    const subject = await commandSubject(recent, clicked, selected);
    const target = subject && (await askWhereToSave(subject, 'Clean to JSON Lines', '-clean.jsonl'));
    if (!target) return;
    const notes = await request(client, 'flatwise/clean', { input: await inputFor(subject), path: target.fsPath });
    if (notes) void announce(target, 'Wrote the records', notes);
  });
}
