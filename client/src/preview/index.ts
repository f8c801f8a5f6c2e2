import { env, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import { besideActive } from '../code-editor';
import { browse } from '../inputs';
import { registerCommand } from '../register-command';
import type { Services } from '../services';
import type { SavedState, Subject } from './messages';
import { PreviewPanel } from './panel';
import { Sessions } from './sessions';
import { commandSubject, filesSubject, PANEL_TYPE, titleOf } from './subject';

const CUSTOM_EDITORS = ['flatwise.parquet', 'flatwise.table'];

export function registerPreview(services: Services): void {
  const { context, client, recent } = services;
  const sessions = new Sessions(client);
  const panels = new Set<PreviewPanel>();

  const attach = (view: WebviewPanel, subject: Subject): void => {
    const panel = new PreviewPanel(services, view, subject, sessions);
    panels.add(panel);
    view.onDidDispose(() => panels.delete(panel));
  };
  const adopt = (view: WebviewPanel, subject: Subject): void => {
    view.iconPath = Uri.joinPath(context.extensionUri, 'client', 'media', 'icon.png');
    attach(view, subject);
  };
  const show = (subject: Subject | undefined): void => {
    if (!subject) return;
    const existing = [...panels].find((panel) => panel.shows(subject));
    if (existing) return existing.reveal();
    const beside = workspace.getConfiguration('flatwise').get('openBeside');
    adopt(
      window.createWebviewPanel(PANEL_TYPE, titleOf(subject), beside ? besideActive() : ViewColumn.Active),
      subject,
    );
  };

  registerCommand(context, 'flatwise.flattenToTable', async (clicked?: Uri | string, selected?: unknown) =>
    show(await commandSubject(recent, typeof clicked === 'string' ? Uri.parse(clicked) : clicked, selected)),
  );
  const showPicked = (kind: 'files' | 'folder') => async (): Promise<void> => {
    const uris = await browse(kind);
    show(uris && filesSubject(uris));
  };
  registerCommand(context, 'flatwise.flattenFiles', showPicked('files'));
  registerCommand(context, 'flatwise.flattenFolder', showPicked('folder'));
  registerCommand(context, 'flatwise.flattenClipboard', async () => {
    const text = await env.clipboard.readText();
    if (text.trim() === '') throw new Error('The clipboard holds no text. Copy some JSON first.');
    show({ kind: 'clipboard', text });
  });

  context.subscriptions.push(
    sessions,
    window.registerWebviewPanelSerializer(PANEL_TYPE, {
      async deserializeWebviewPanel(view, state: SavedState | undefined) {
        if (state?.subject) adopt(view, state.subject);
        else view.dispose();
      },
    }),
    ...CUSTOM_EDITORS.map((viewType) =>
      window.registerCustomEditorProvider(viewType, {
        openCustomDocument: (uri: Uri) => ({ uri, dispose: () => undefined }),
        resolveCustomEditor: ({ uri }, view) => attach(view, { kind: 'files', uris: [uri.toString()] }),
      }),
    ),
  );
}
