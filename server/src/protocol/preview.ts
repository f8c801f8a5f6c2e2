// What the preview panel and the language server say to each other. The server keeps one session for each panel.
import type { Place } from '../common/errors';
import type { Recipe } from '../plan/recipe/recipe';
import type { RecipeEdit, RecipeOptions } from '../plan/recipe/edits';
import type { CodeOptions, GeneratedCode } from '../targets/target';
import type { Input, TargetChoice } from './editor';

export type { Recipe, RecipeEdit, RecipeOptions };

export type FilterTest = 'contains' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'null' | 'not-null';

export interface Filter {
  column: string;
  test: FilterTest;
  value: string;
}

/** Changes what the grid shows, but not the recipe or the code. Columns are named by their ids. */
export interface Query {
  sort?: { column: string; descending: boolean };
  filters: Filter[];
  search: string;
}

/** All that is needed to bring a session back after a reload or a restart. */
export interface Choices {
  /** Absent until the user changes something, so that the saved recipe is picked up. */
  recipe?: Recipe;
  /** The path of the table on show. */
  table?: string;
  query?: Query;
}

/** An edit that the server offers, ready to be sent back. */
export interface Action {
  label: string;
  /** A codicon's name. */
  icon: string;
  edit: RecipeEdit;
}

export interface ColumnInfo {
  id: string;
  name: string;
  type: string;
  /** How its cells are drawn. */
  look: 'number' | 'boolean' | 'text' | 'json' | 'time';
  /** The type that the recipe casts it to. */
  cast?: string;
  /** A width in characters that suits the first rows. */
  width: number;
  isKey: boolean;
  suggestion?: Action;
}

/** One line of the schema tree. Lines come in reading order. */
export interface OutlineNode {
  path: string;
  label: string;
  depth: number;
  kind: 'value' | 'object' | 'array' | 'map';
  type: string;
  /** What the plan does with it. `outside` is beyond the root, or within JSON text or a dropped field. */
  role: 'rows' | 'table' | 'json' | 'dropped' | 'outside' | 'plain';
  /** The column that shows it, and the path of that column's table. */
  column?: { id: string; table: string };
}

export interface Remark {
  kind: 'suggestion' | 'warning' | 'info';
  message: string;
  action?: Action;
  place?: Required<Place>;
}

/** The table on show, and all around it but its cells. */
export interface Snapshot {
  /** Changes whenever cells may have. */
  revision: number;
  /** Changes with the table itself, but not with its sort, filter or search. */
  tableRevision: number;
  format: 'json' | 'parquet' | 'schema';
  files: number;
  records: number;
  /** Only the start of the data has been read. */
  provisional: boolean;
  tables: { path: string; name: string }[];
  table: string;
  rowMeaning: string;
  /** What else one row could stand for. */
  rowChoices: (Action & { chosen: boolean })[];
  columns: ColumnInfo[];
  /** Rows that the grid can show: those that pass the query, or those counted so far. */
  rowCount: number;
  /** Rows in the table, once they are counted. */
  totalRows?: number;
  query: Query;
  outline: OutlineNode[];
  remarks: Remark[];
  options: Required<RecipeOptions>;
  canUndo: boolean;
  canRedo: boolean;
  /** The name of the recipe file, when there is one. */
  recipeFile?: string;
  /** The recipe differs from the saved one, or from the defaults. */
  unsaved: boolean;
  targets: TargetChoice[];
  choices: Choices;
}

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
  /** A histogram's bins, or the most common values. */
  bars: { label: string; count: number }[];
}

export type ExportFormat = 'csv' | 'tsv' | 'jsonl' | 'markdown' | 'parquet' | 'xlsx';

export interface ExportChoice {
  format: ExportFormat;
  /** Leave text that looks like a formula as it is. */
  raw: boolean;
  /** Only the table on show, with its sort, filters and search. */
  shown: boolean;
}

export interface CodeChoice extends Partial<Pick<CodeOptions, 'from' | 'form'>> {
  target: string;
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
  undo(params: object): void;
  redo(params: object): void;
  showTable(params: { path: string }): void;
  query(params: { query: Query }): void;

  /** What can be done with a field or a column. */
  actions(params: { path: string }): Action[];
  tile(params: { revision: number; area: Area }): Cell[][] | null;
  /** A cell in full, and indented when it is JSON. */
  cell(params: { revision: number; row: number; column: number }): { text: Cell; indented?: string } | null;
  profiles(params: { tableRevision: number; columns: number[] }): Profile[] | null;
  checkCast(params: { column: string; type: string }): CastCheck;
  code(params: CodeChoice): GeneratedCode;

  locate(params: { row: number; column: number }): { start: Required<Place>; end: Required<Place> } | null;
  /** Tab-separated text for the clipboard. */
  copy(params: { area: Area; header: boolean }): { text: string; notes: string[] };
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
