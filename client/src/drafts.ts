import { Disposable, EventEmitter, workspace, type Memento } from 'vscode';
import type { Draft, DraftChange } from '../../server/src/protocol/editor';
import type { Choices } from '../../server/src/protocol/preview';
import type { TableLayout } from './preview/layout';

/** All that a preview of some data needs to come back as it was. */
export interface KeptDraft {
  choices?: Choices;
  layout?: TableLayout;
  /** When it last changed. */
  time?: number;
}

/** One key for each draft, so that two windows never write over each other's. */
const PREFIX = 'flatwise.draft:';
/** Beyond this many, the oldest go: first those in which nothing was changed. */
const MOST_DRAFTS = 500;

const forServer = ({ choices }: KeptDraft): Draft | undefined =>
  choices && { recipe: choices.recipe, basis: choices.basis };

/** Keeps the drafts in VS Code's own storage. Those of untitled documents end with them, since names are used again. */
export class Drafts implements Disposable {
  private readonly untitled = new Map<string, KeptDraft>();
  private readonly changed = new EventEmitter<DraftChange>();
  /** Fires when hover and code must follow. */
  readonly onChange = this.changed.event;
  private readonly subscriptions = Disposable.from(
    this.changed,
    workspace.onDidCloseTextDocument(
      ({ uri, isUntitled, isClosed }) => isUntitled && isClosed && this.set(uri.toString()),
    ),
    workspace.onDidRenameFiles(({ files }) =>
      files.forEach(({ oldUri, newUri }) => this.move(`${oldUri}`, `${newUri}`)),
    ),
  );

  constructor(private readonly state: Memento) {}

  get(key: string | undefined): KeptDraft {
    return (key !== undefined && (this.untitled.get(key) ?? this.state.get(PREFIX + key))) || {};
  }

  all(): Record<string, Draft> {
    const drafts = [...this.keys(), ...this.untitled.keys()].map((key) => [key, forServer(this.get(key))]);
    return Object.fromEntries(drafts.filter(([, draft]) => draft));
  }

  update(key: string | undefined, change: KeptDraft): void {
    const before = this.get(key);
    if (key === undefined || JSON.stringify({ ...before, ...change }) === JSON.stringify(before)) return;
    this.set(key, { ...before, ...change, time: Date.now() });
    if (before.time === undefined) this.forgetOldest();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private keys(): string[] {
    return this.state.keys().flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []));
  }

  private set(key: string, kept?: KeptDraft): void {
    const [before, draft] = [forServer(this.get(key)), forServer(kept ?? {})];
    if (!key.startsWith('untitled:')) void this.state.update(PREFIX + key, kept);
    else if (kept) this.untitled.set(key, kept);
    else this.untitled.delete(key);
    if (JSON.stringify(draft) !== JSON.stringify(before)) this.changed.fire({ key, draft });
  }

  private move(from: string, to: string): void {
    for (const key of this.keys().filter((each) => `${each}/`.startsWith(`${from}/`))) {
      this.set(to + key.slice(from.length), this.get(key));
      this.set(key);
    }
  }

  private forgetOldest(): void {
    const rank = (key: string): number => (this.get(key).time ?? 0) * (this.get(key).choices?.recipe ? 2 : 1);
    const newestFirst = this.keys().sort((a, b) => rank(b) - rank(a));
    for (const key of newestFirst.slice(MOST_DRAFTS)) this.set(key);
  }
}
