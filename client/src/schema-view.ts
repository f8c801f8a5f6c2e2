import { EventEmitter, Uri, window, workspace } from 'vscode';
import { SCHEMA_LANGUAGE, urisIn, type Input } from '../../server/src/protocol/editor';
import { besideActive } from './code-editor';
import { baseName } from './inputs';
import { request } from './language-client';
import { commandInput } from './preview/subject';
import { registerCommand } from './register-command';
import type { Services } from './services';

/** Show schema opens a read-only document, so that closing it asks nothing. */
export function registerSchemaView({ context, client, recent }: Services): void {
  const texts = new Map<string, string>();
  const changed = new EventEmitter<Uri>();
  context.subscriptions.push(
    changed,
    workspace.registerTextDocumentContentProvider(SCHEMA_LANGUAGE, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => texts.get(uri.toString()) ?? 'Run Show schema again to see this schema.\n',
    }),
  );

  registerCommand(context, 'flatwise.showSchema', async (clicked?: Uri, selected?: unknown) => {
    const input = await commandInput(recent, clicked, selected);
    const text = input && (await request(client, 'flatwise/schema', { input }));
    if (!input || text === undefined) return;
    const uri = viewUri(input);
    texts.set(uri.toString(), text);
    changed.fire(uri);
    await window.showTextDocument(uri, { viewColumn: besideActive(), preview: false });
  });
}

/** The extension gives the document its language; the query keeps files of the same name apart. */
function viewUri(input: Input): Uri {
  const uris = urisIn(input);
  const stem = uris.length > 0 ? baseName(Uri.parse(uris[0])).replace(/(?<=.)\..*/, '') : 'selection';
  return Uri.from({ scheme: SCHEMA_LANGUAGE, path: `/${stem}.printschema`, query: uris.join(' ') });
}
