import { commands, ProgressLocation, window, workspace, CancellationTokenSource } from 'vscode';
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  ProgressType,
  State,
  TransportKind,
} from 'vscode-languageclient/node';
import {
  DRAFT_NOTIFICATION,
  SYNCED_LANGUAGES,
  type InitializationOptions,
  type Requests,
  type Settings,
} from '../../server/src/protocol/editor';
import type { Services } from './services';

const QUIET_MILLISECONDS = 500;

/** The client restarts a server that dies, until that happens five times in three minutes. */
export function createClient({
  context,
  drafts,
  lastTarget,
}: Pick<Services, 'context' | 'drafts' | 'lastTarget'>): LanguageClient {
  const currentSettings = (): Partial<Settings> => ({
    ...workspace.getConfiguration().get<Settings>('flatwise'),
    target: lastTarget.id,
  });
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const recipes = workspace.createFileSystemWatcher('**/*.flatwise.json');
  const client = new LanguageClient(
    'flatwise',
    'Flatwise',
    { run: server, debug: { ...server, options: { execArgv: ['--inspect=6009'] } } },
    {
      documentSelector: SYNCED_LANGUAGES.map((language) => ({ language })),
      initializationOptions: (): InitializationOptions => ({
        settings: currentSettings(),
        ownCommands: true,
        drafts: drafts.all(),
      }),
      synchronize: { fileEvents: recipes },
    },
  );
  // A server that starts later is told all this as it starts.
  const tell = (method: string, params: object): void => {
    if (client.state !== State.Stopped) client.sendNotification(method, params).catch(() => undefined);
  };
  const tellSettings = (): void =>
    tell(DidChangeConfigurationNotification.method, { settings: { flatwise: currentSettings() } });
  context.subscriptions.push(
    recipes,
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('flatwise') && tellSettings()),
    lastTarget.onChange(tellSettings),
    drafts.onChange((change) => tell(DRAFT_NOTIFICATION, change)),
    commands.registerCommand('flatwise.restartServer', () =>
      client.state === State.Running ? client.restart() : client.start(),
    ),
  );
  return client;
}

/** Once a request proves slow, shows its progress and a cancel button. Undefined when that is pressed. */
export async function request<M extends keyof Requests>(
  client: LanguageClient,
  method: M,
  params: Requests[M]['params'],
): Promise<Requests[M]['result'] | undefined> {
  await client.start();
  const progressToken = crypto.randomUUID();
  const cancellation = new CancellationTokenSource();
  let report: ((fraction: number) => void) | undefined;
  const listener = client.onProgress(new ProgressType<number>(), progressToken, (fraction) => report?.(fraction));
  const response = client.sendRequest<Requests[M]['result']>(method, { ...params, progressToken }, cancellation.token);
  const timer = setTimeout(() => {
    const options = { location: ProgressLocation.Notification, title: 'Reading the data', cancellable: true };
    void window.withProgress(options, (progress, token) => {
      let shown = 0;
      report = (fraction) => {
        progress.report({ increment: 100 * Math.max(0, fraction - shown) });
        shown = Math.max(shown, fraction);
      };
      token.onCancellationRequested(() => cancellation.cancel());
      return response.catch(() => undefined);
    });
  }, QUIET_MILLISECONDS);
  try {
    return await response;
  } catch (error) {
    if (cancellation.token.isCancellationRequested) return undefined;
    throw error;
  } finally {
    clearTimeout(timer);
    listener.dispose();
    cancellation.dispose();
  }
}
