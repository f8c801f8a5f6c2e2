export const RECIPE_VERSION = 1;

/** A reinterpretation that the user agreed to. Typed strings are kept in `cast`, parallel arrays in `pair`. */
export type Accepted =
  | { kind: 'json-string'; path: string }
  /** `path` is the array of row arrays, `header` the array that names their columns. */
  | { kind: 'header-rows'; path: string; header: string }
  | { kind: 'name-value'; path: string; nameKey: string; valueKey: string }
  /** Every wrapper at or below `path`. */
  | { kind: 'mongodb'; path: string }
  | { kind: 'dynamodb'; path: string };

/**
 * All of a user's choices. Paths are JSONPath from the record; an array or map may be named with or without its
 * final `[*]`. A column is named by its `Column.id`, a table by its `Table.path`.
 */
export interface Recipe {
  version?: number;
  /** Where the records are. All outside it is left out. */
  root?: string;
  /** Arrays and maps that become rows, with those above them. Siblings multiply. Absent: the default chain. */
  explode?: string[];
  /** Groups of sibling arrays that are exploded side by side, by position. */
  pair?: string[][];
  /** Drop a parent whose array is empty, null or missing. */
  inner?: boolean;
  /** Add each exploded element's position, from 0. */
  index?: boolean;
  /** One table for the records and one for each array or map. */
  split?: boolean;
  /** Add the name of each row's file. */
  fileColumn?: boolean;
  names?: 'path' | 'short';
  separator?: string;
  /** Objects, arrays and maps to keep as one column of JSON text. */
  keepJson?: string[];
  /** Overrules whether an object is a map. */
  maps?: Record<string, boolean>;
  /** Columns, or objects and arrays with all below them. */
  drop?: string[];
  rename?: Record<string, string>;
  /** `boolean`, `integer`, `double`, `decimal(P,S)`, `text`, `date`, `timestamp` or `instant`. */
  cast?: Record<string, string>;
  accept?: Accepted[];
  /** Accept every suggestion that loses nothing. */
  auto?: boolean;
  /** When split: the column that identifies a table's rows, or null for a generated key. */
  keys?: Record<string, string | null>;
  /** The name of a table. */
  tables?: Record<string, string>;
  /** When nesting: the name of the column that orders a table's rows, in place of the position. */
  orderBy?: Record<string, string>;
  /** The type at each path when the recipe was saved, which `flatwise check` compares new data with. */
  fields?: Record<string, string>;
}
