import { CancellationTokenSource, env, type WebviewPanel } from 'vscode';
import type { CancellationToken } from 'vscode';
import { draftKey } from '../../../server/src/protocol/editor';
import type { Activity, Choices, CodeChoice, PreviewEvent, Snapshot } from '../../../server/src/protocol/preview';
import { copyCode } from '../code-editor';
import { choiceFor } from '../last-target';
import type { Services } from '../services';
import { insertFromTable, openBeside, revealInSource } from './editors';
import { loadPage } from './html';
import { paneLayout, tableLayout, type PaneLayout } from './layout';
import {
  FORWARDED,
  type CodeUse,
  type FromWebview,
  type PanelRequests,
  type Subject,
  type ToWebview,
} from './messages';
import { exportTable, saveProject, saveRecipe } from './saving';
import type { Session, Sessions } from './sessions';
import { inputFor, urisOf } from './subject';
import { watchSubject } from './watch';

type Handlers = {
  [M in keyof PanelRequests]: (...params: Parameters<PanelRequests[M]>) => PromiseLike<ReturnType<PanelRequests[M]>>;
};

const PANE_LAYOUT = 'flatwise.paneLayout';

/** Joins one webview to its session in the server. The webview is destroyed while hidden; the session lives on. */
export class PreviewPanel {
  private readonly session: Session;
  private readonly running = new Map<number, CancellationTokenSource>();
  private readonly draftKey?: string;
  private snapshot?: Snapshot;
  private activity?: Activity;
  private opened = false;
  private disposed = false;
  /** Requests that wait for the session to come back after the server has stopped. */
  private waiting?: (() => void)[];
  private onExportProgress?: (fraction: number) => void;

  constructor(
    private readonly services: Services,
    private readonly view: WebviewPanel,
    private readonly subject: Subject,
    sessions: Sessions,
  ) {
    this.draftKey = subject.kind === 'files' ? draftKey(subject.uris) : undefined;
    this.session = sessions.connect({
      onEvent: (event) => this.onEvent(event),
      onStop: () => this.onServerStop(),
      onRestart: () => this.open(this.snapshot?.choices ?? {}),
    });
    const watching = watchSubject(subject, {
      onData: () => this.reload(),
      onRecipe: () => this.opened && this.attempt(() => this.session.ask('reloadRecipe', {})),
    });
    view.webview.onDidReceiveMessage((message: FromWebview) => this.onMessage(message));
    view.onDidDispose(() => {
      this.disposed = true;
      watching.dispose();
      this.session.close();
    });
    const noteActive = (): void => {
      if (view.active) services.recent.data = subject.kind === 'files' ? urisOf(subject) : undefined;
    };
    view.onDidChangeViewState(noteActive);
    noteActive();
    loadPage(view.webview, services.context.extensionUri);
  }

  shows(subject: Subject): boolean {
    return JSON.stringify(subject) === JSON.stringify(this.subject);
  }

  reveal(): void {
    this.view.reveal();
  }

  private open(choices: Choices): void {
    this.opened = true;
    this.attempt(async () => {
      const input = await inputFor(this.subject);
      if (!this.disposed) await this.session.ask('open', { input, choices });
    });
  }

  private reload(): void {
    if (!this.opened) return;
    this.post({ kind: 'subject', subject: this.subject });
    this.attempt(async () => this.session.ask('reload', { input: await inputFor(this.subject) }));
  }

  private attempt(work: () => Promise<void>): void {
    work().catch(({ message }: Error) => this.onEvent({ kind: 'activity', activity: { kind: 'failed', message } }));
  }

  private onServerStop(): void {
    if (this.snapshot) this.waiting ??= [];
    this.onEvent({ kind: 'activity', activity: { kind: 'failed', message: 'The language server has stopped.' } });
  }

  private onEvent(event: PreviewEvent): void {
    if (event.kind === 'exporting') return this.onExportProgress?.(event.fraction);
    this.post(event);
    if (event.kind === 'activity') this.activity = event.activity;
    else {
      this.snapshot = event.snapshot;
      this.services.drafts.update(this.draftKey, { choices: event.snapshot.choices });
      this.waiting?.forEach((goOn) => goOn());
      this.waiting = undefined;
    }
  }

  private onMessage(message: FromWebview): void {
    if (message.kind === 'ready') this.onReady(message.choices);
    else if (message.kind === 'cancel') this.running.get(message.id)?.cancel();
    else void this.answer(message);
  }

  private onReady(choices: Choices | undefined): void {
    // The page that asked is gone, and the new one numbers its requests afresh.
    this.running.forEach((request) => request.cancel());
    const { storage, drafts, lastTarget } = this.services;
    const draft = drafts.get(this.draftKey);
    const panes = storage.get<PaneLayout>(PANE_LAYOUT);
    this.post({ kind: 'subject', subject: this.subject });
    this.post({
      kind: 'layout',
      layout: { ...panes, ...draft.layout, code: choiceFor(lastTarget.id, draft.layout?.code) },
    });
    if (this.snapshot) this.post({ kind: 'snapshot', snapshot: this.snapshot });
    if (this.activity) this.post({ kind: 'activity', activity: this.activity });
    // The draft is the later of the two, since another tab may have changed it.
    if (!this.opened) this.open(draft.choices ?? choices ?? {});
  }

  private async answer({ id, method, params }: Extract<FromWebview, { kind: 'request' }>): Promise<void> {
    const request = new CancellationTokenSource();
    this.running.set(id, request);
    const outcome = await this.carryOut(method, params, request.token).then(
      (result) => ({ result }),
      (error: Error) => ({ error: error.message }),
    );
    if (this.running.get(id) === request) this.running.delete(id);
    if (!request.token.isCancellationRequested) this.post({ kind: 'response', id, ...outcome });
  }

  private async carryOut(method: string, params: object, token: CancellationToken): Promise<unknown> {
    if (this.waiting) await new Promise<void>((resolve) => this.waiting!.push(resolve));
    const forwarded = FORWARDED.find((name) => name === method);
    if (forwarded) return this.session.ask(forwarded, params, token);
    return this.handlers[method as keyof Handlers](params as never);
  }

  private readonly handlers: Handlers = {
    copyArea: async (params) => {
      const { text, notes } = await this.session.ask('copy', params);
      await env.clipboard.writeText(text);
      const cells = params.area.rows * params.area.columns;
      return [`Copied ${cells.toLocaleString('en-US')} ${cells === 1 ? 'cell' : 'cells'}.`, ...notes].join(' ');
    },
    copyText: ({ text }) => env.clipboard.writeText(text),
    revealCell: async (params) => {
      const range = await this.session.ask('locate', params);
      if (!range) throw new Error('This value is not written anywhere in the source.');
      await revealInSource(this.subject, range, this.view);
    },
    revealPlace: ({ place }) => revealInSource(this.subject, { start: place, end: place }, this.view),
    exportTable: (choice) =>
      exportTable(this.session, this.subject, this.snapshot!, choice, (report) => (this.onExportProgress = report)),
    saveRecipe: () => saveRecipe(this.session, this.subject),
    useCode: ({ choice, how }) => this.useCode(choice, how),
    rememberTarget: async ({ target }) => this.services.lastTarget.set(target),
    rememberLayout: ({ layout }) => {
      this.services.drafts.update(this.draftKey, { layout: tableLayout(layout) });
      return this.services.storage.update(PANE_LAYOUT, paneLayout(layout));
    },
  };

  private async useCode(choice: CodeChoice, how: CodeUse): Promise<void> {
    const { session, subject, view } = this;
    if (how === 'save') return saveProject(session, subject, choice);
    if (how === 'insert')
      return insertFromTable((fragment) => session.ask('code', { ...choice, fragment }), this.services.recent, view);
    const code = await session.ask('code', choice);
    return how === 'copy' ? copyCode(code) : openBeside(code, view);
  }

  private post(message: ToWebview): void {
    if (!this.disposed) void this.view.webview.postMessage(message);
  }
}
