// What the preview panel and the language server say to each other. The server keeps one session for each panel.
import type { Place } from '../common/errors';
import type { Recipe } from '../plan/recipe/recipe';
import type { RecipeEdit, RecipeOptions } from '../plan/recipe/edits';
import type { CodeChoice, GeneratedCode, Input } from './editor';
import type { Action, Choices, Filter, Query, Snapshot } from './snapshot';

export type * from './snapshot';
export type { CodeChoice, Recipe, RecipeEdit, RecipeOptions };

export type Activity =
  | { kind: 'idle' }
  | { kind: 'working'; label: string; fraction?: number }
  /** The user cancelled. `resume` goes on. */
  | { kind: 'stopped' }
  /** Nothing could be made of the data. An earlier snapshot may still be on show. */
  | { kind: 'failed'; message: string };

/** A block of the grid. */
export interface Area {
  row: number;
  rows: number;
  column: number;
  columns: number;
}

export type Cell = string | null;

/** Tiles cut longer cells to this many characters and an ellipsis. */
export const TILE_CELL_LENGTH = 300;

export interface Profile {
  rows: number;
  nulls: number;
  /** A short line, such as a range or the number of distinct values. */
  summary: string;
  /** A histogram's bins, or the most common values. A bar's rows are those that pass its `filters`. */
  bars: { label: string; count: number; filters: Filter[] }[];
  /** For a histogram: the least and the greatest value. */
  range?: [string, string];
  /** Absent when there are too many to count. */
  distinct?: number;
}

export type ExportFormat = 'csv' | 'tsv' | 'jsonl' | 'markdown' | 'parquet' | 'xlsx';

export interface ExportChoice {
  format: ExportFormat;
  /** Leave text that looks like a formula as it is. */
  raw: boolean;
  byteOrderMark?: boolean;
  /** Only the table on show, with its sort and search. */
  shown: boolean;
}

export interface CastCheck {
  failed: number;
  rounded: number;
  example?: string;
}

/** Each request also carries its session's number. Those with a `revision` give null once it is out of date. */
export interface PreviewRequests {
  open(params: { input: Input; choices: Choices }): void;
  reload(params: { input: Input }): void;
  /** Looks for the saved recipe again. */
  reloadRecipe(params: object): void;
  close(params: object): void;
  stop(params: object): void;
  resume(params: object): void;

  edit(params: { edit: RecipeEdit }): void;
  /** Adds conditions to the recipe, in place of the one that `replacing` spells. */
  filter(params: { filters: Filter[]; replacing?: string }): void;
  /** Goes back to the saved recipe, or without one to the first screen. */
  discardDraft(params: object): void;
  undo(params: object): void;
  redo(params: object): void;
  showTable(params: { path: string }): void;
  query(params: { query: Query }): void;

  /** What can be done with a field or a column, or with it and all of `others` at once. */
  actions(params: { path: string; others?: string[] }): Action[];
  tile(params: { revision: number; area: Area }): Cell[][] | null;
  /** A cell in full, and indented when it is JSON. */
  cell(params: { revision: number; row: number; column: number }): { text: Cell; indented?: string } | null;
  profiles(params: { tableRevision: number; columns: number[] }): Profile[] | null;
  /** The losses in the column and in `others` together. */
  checkCast(params: { column: string; others?: string[]; type: string }): CastCheck;
  code(params: CodeChoice): GeneratedCode;
  /** Writes the files of a dbt project into a folder, and says how many. */
  saveCode(params: { choice: CodeChoice; path: string }): number;

  locate(params: { row: number; column: number }): { start: Required<Place>; end: Required<Place> } | null;
  /** Tab-separated text for the clipboard. */
  copy(params: { area: Area; header: boolean }): { text: string; notes: string[] };
  /** Fails when the export is known not to fit its format. */
  checkExport(params: ExportChoice): void;
  /** `path` is a folder when the plan is split and all its tables are wanted. */
  export(params: ExportChoice & { path: string }): { rows: number; notes: string[] };
  /** The recipe as a file's text, and where it belongs if the data is one file or folder. */
  recipeFile(params: object): { text: string; uri?: string };
}

export type Method = keyof PreviewRequests;
export type Params<M extends Method> = Parameters<PreviewRequests[M]>[0];
export type Result<M extends Method> = ReturnType<PreviewRequests[M]>;

export function requestName(method: Method): string {
  return `flatwise/preview/${method}`;
}

export type PreviewEvent =
  | { kind: 'snapshot'; snapshot: Snapshot }
  | { kind: 'activity'; activity: Activity }
  | { kind: 'exporting'; fraction: number };

/** Carries a `PreviewEvent` and its session's number. */
export const PREVIEW_EVENT = 'flatwise/preview/event';
