// All that the preview draws but its cells.
import type { Place } from '../common/errors';
import type { Origin } from '../plan/plan';
import type { RecipeEdit, RecipeOptions } from '../plan/recipe/edits';
import type { Draft, TargetChoice } from './editor';

export type FilterTest = 'contains' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'null' | 'not-null';

export interface Filter {
  column: string;
  test: FilterTest;
  value: string;
}

/** One of the recipe's conditions. */
export interface RowFilter extends Filter {
  /** As the recipe has it. */
  condition: string;
  /** Its column's name, or the path of a value that is in no column. */
  name: string;
}

/** Changes what the grid shows, but not the recipe or the code. Columns are named by their ids. */
export interface Query {
  sort?: { column: string; descending: boolean };
  /** For clients that filter the view alone. The preview's own filters are in the recipe. */
  filters: Filter[];
  search: string;
}

/** All that is needed to bring a session back after a reload or a restart. */
export interface Choices extends Draft {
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
  /** A width in characters that suits most of the first rows. */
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
  /** How much of it reaches a column. Absent within JSON text, where nothing can be picked apart. */
  included?: 'all' | 'some' | 'none';
  /** The column that shows it, and the path of that column's table. */
  column?: { id: string; table: string; name: string; renamed: boolean };
}

export interface NoteInfo {
  kind: 'suggestion' | 'warning' | 'info';
  message: string;
  /** Shared by notes that are alike. */
  group?: string;
  action?: Action;
  place?: Required<Place>;
}

/** The table on show, and all around it but its cells. */
export interface Snapshot {
  /** Changes whenever cells may have. */
  revision: number;
  /** Changes with the table itself, but not with its sort, filter or search. */
  tableRevision: number;
  format: Origin['format'];
  files: number;
  records: number;
  /** Broken records that were left out. */
  skipped: number;
  /** The data is small enough for a variable in the code to hold it. */
  canBeHeld: boolean;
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
  filters: RowFilter[];
  query: Query;
  outline: OutlineNode[];
  /** The notes, the most pressing first. */
  remarks: NoteInfo[];
  options: RecipeOptions;
  canUndo: boolean;
  canRedo: boolean;
  /** The name of the recipe file, when there is one. */
  recipeFile?: string;
  /** The recipe differs from the saved one, or from the defaults. */
  unsaved: boolean;
  targets: TargetChoice[];
  choices: Choices;
}
