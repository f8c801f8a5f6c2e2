// What the webview and its panel say to each other. Both sides import this file, so it imports neither's API.
import type {
  Activity,
  Area,
  Choices,
  CodeChoice,
  ExportChoice,
  NoteInfo,
  PreviewRequests,
  Snapshot,
} from '../../../server/src/protocol/preview';
import type { Layout } from './layout';

/** What a panel shows, in a form that outlives the window. */
export type Subject =
  /** In a U-SQL script, `offset` picks the statement. */
  | { kind: 'files'; uris: string[]; offset?: number }
  /** Offsets in the document's text. */
  | { kind: 'selection'; uri: string; start: number; end: number }
  | { kind: 'clipboard'; text: string };

/** Requests that the panel passes on as they are. None of them names a file. */
export const FORWARDED = [
  'stop',
  'resume',
  'edit',
  'filter',
  'discardDraft',
  'undo',
  'redo',
  'showTable',
  'query',
  'actions',
  'tile',
  'cell',
  'profiles',
  'checkCast',
  'checkExport',
  'code',
] as const;

export type CodeUse = 'copy' | 'open' | 'insert' | 'save';

/** Requests that need the editor. */
export interface PanelRequests {
  copyArea(params: { area: Area; header: boolean }): string;
  copyText(params: { text: string }): void;
  revealCell(params: { row: number; column: number }): void;
  revealPlace(params: { place: NonNullable<NoteInfo['place']> }): void;
  exportTable(params: ExportChoice): void;
  saveRecipe(params: object): void;
  useCode(params: { choice: CodeChoice; how: CodeUse }): void;
  rememberTarget(params: { target: string }): void;
  rememberLayout(params: { layout: Layout }): void;
}

export type WebviewRequests = Pick<PreviewRequests, (typeof FORWARDED)[number]> & PanelRequests;

/** What the webview keeps while it is hidden, and when the window is reloaded. */
export interface SavedState {
  subject?: Subject;
  choices?: Choices;
  layout?: Partial<Layout>;
}

export type FromWebview =
  | { kind: 'ready'; choices?: Choices }
  | { kind: 'request'; id: number; method: keyof WebviewRequests; params: object }
  | { kind: 'cancel'; id: number };

export type ToWebview =
  | { kind: 'subject'; subject: Subject }
  /** What a page with no layout of its own starts with. */
  | { kind: 'layout'; layout: Partial<Layout> }
  | { kind: 'snapshot'; snapshot: Snapshot }
  | { kind: 'activity'; activity: Activity }
  | { kind: 'response'; id: number; result?: unknown; error?: string };
