import {
  CodeLensRefreshRequest,
  MarkupKind,
  NotificationType,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type InitializeResult,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Task } from '../common/task';
import { DRAFT_NOTIFICATION } from '../protocol/editor';
import type { CodeCommand, DraftChange, InitializationOptions, Requests, Watched } from '../protocol/editor';
import { Analyses, inputOf, isJson } from './analyses';
import { Background } from './background';
import { ACTION_KIND, actionsAt, refusedAction } from './code-actions';
import { lensFor } from './code-lens';
import { findCursor } from './cursor';
import { clean, codeFor, schemaFor, targetChoices } from './generate';
import { onDemand, quietly } from './guards';
import { hoverAt } from './hover';
import { registerPreview } from './preview';
import { runCommand, SERVER_COMMANDS } from './server-commands';
import { createServices, type Services } from './services';
import { DEFAULT_SETTINGS, readSettings } from './settings';
import { registerTools } from './tools';
import { translateActions } from './translate';

export function startServer(connection: Connection): void {
  let settings = DEFAULT_SETTINGS;
  let client: ClientCapabilities = {};
  const documents = new TextDocuments(TextDocument);
  const services = createServices(documents, () => settings);
  const analyses = new Analyses(services);
  const background = new Background(connection, services, analyses, () => {
    if (client.workspace?.codeLens?.refreshSupport) {
      void quietly(connection, () => connection.sendRequest(CodeLensRefreshRequest.type));
    }
  });

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const options: InitializationOptions = initializationOptions ?? {};
    client = capabilities;
    settings = readSettings(options.settings);
    for (const [key, draft] of Object.entries(options.drafts ?? {})) services.recipes.setDraft({ key, draft });
    return describeServer(options);
  });
  connection.onDidChangeConfiguration((change) => {
    if (!change.settings?.flatwise) return;
    settings = readSettings(change.settings.flatwise);
    background.scheduleAll();
  });
  connection.onDidChangeWatchedFiles(() => background.scheduleAll());
  connection.onNotification(new NotificationType<DraftChange>(DRAFT_NOTIFICATION), (change) => {
    services.recipes.setDraft(change);
    background.scheduleAll();
  });

  connection.onExecuteCommand(({ command, arguments: [argument] = [] }, token) =>
    onDemand(connection, token, undefined, () =>
      runCommand(connection, client, services, SERVER_COMMANDS[command], argument as CodeCommand),
    ),
  );
  registerRequests(connection, services);
  registerLanguageFeatures(connection, services, analyses);
  registerPreview(connection, services);
  registerTools(connection, services.store.host);

  documents.listen(connection);
  connection.listen();
}

function describeServer({ ownCommands }: InitializationOptions): InitializeResult {
  return {
    serverInfo: { name: 'Flatwise' },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      codeActionProvider: { codeActionKinds: [ACTION_KIND] },
      // The lens opens the preview, which only our own client has.
      ...(ownCommands
        ? { codeLensProvider: {} }
        : { executeCommandProvider: { commands: Object.keys(SERVER_COMMANDS) } }),
    },
  };
}

function registerRequests(connection: Connection, services: Services): void {
  function answer<M extends keyof Requests>(
    method: M,
    work: (params: Requests[M]['params'], task: Task) => Promise<Requests[M]['result']>,
  ): void {
    connection.onRequest(method, (params: Requests[M]['params'] & Watched, token: CancellationToken) =>
      onDemand<unknown>(connection, token, params.progressToken, (task) => work(params, task)),
    );
  }
  answer('flatwise/targets', async ({ job }) => targetChoices(job));
  answer('flatwise/code', (params, task) => codeFor(services, params, task));
  answer('flatwise/schema', ({ input }, task) => schemaFor(services, input, task));
  answer('flatwise/clean', ({ input, path }, task) => clean(services, input, path, task));
}

function registerLanguageFeatures(connection: Connection, services: Services, analyses: Analyses): void {
  const inDocument = <T>(uri: string, work: (document: TextDocument) => Promise<T | undefined>): Promise<T | null> =>
    quietly(connection, async () => {
      const document = services.documents.get(uri);
      return document && !analyses.isConfiguration(document) ? work(document) : undefined;
    });

  connection.onHover(({ textDocument, position }) =>
    inDocument(textDocument.uri, async (document) => {
      if (!services.settings().hover) return undefined;
      const cursor = await findCursor(services, analyses, document, { start: position, end: position });
      if (cursor && 'refusal' in cursor)
        return { contents: { kind: MarkupKind.PlainText, value: cursor.refusal.reason } };
      return cursor && hoverAt(document, cursor);
    }),
  );

  connection.onCodeAction(({ textDocument, range, context }) =>
    inDocument(textDocument.uri, async (document) => {
      if (context.only?.every((kind) => kind !== '' && !`${ACTION_KIND}.`.startsWith(`${kind}.`))) return undefined;
      if (await analyses.isQuiet(document)) return undefined;
      const cursor = await findCursor(services, analyses, document, range);
      if (cursor && 'refusal' in cursor)
        return [refusedAction(cursor.refusal.reason, inputOf(document)), ...translateActions(document)];
      return [...(cursor ? actionsAt(cursor, services.settings().target) : []), ...translateActions(document)];
    }),
  );

  connection.onCodeLens(({ textDocument }) =>
    inDocument(textDocument.uri, async (document) => {
      if (!services.settings().codeLens || !isJson(document) || (await analyses.isQuiet(document))) return undefined;
      return lensFor(document.uri, await analyses.quick(document));
    }),
  );
}
