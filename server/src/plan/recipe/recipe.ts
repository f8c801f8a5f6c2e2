import type { Layout } from '../../read/file-facts';
import type { Accepted, SuggestionKind } from '../readings/accepted';

export type { Accepted };

/**
 * All of a user's choices. Paths are JSONPath from the record; an array or map may be named with or without its
 * final `[*]`. A column is named by its `Column.id`, a table by its `Table.path`.
 */
export interface Recipe {
  version?: number;
  /** Where the records are. All outside it is left out. */
  root?: string;
  /** The row's own columns first and named from the row, then its parents', less their other lists. */
  focus?: boolean;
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
  /** Add the path of each row's file from the data's folder on, in place of its name. */
  filePath?: boolean;
  /** How the JSON files arrange their records, for generated code. Absent: as the sample does. */
  layout?: Layout;
  names?: 'path' | 'short';
  separator?: string;
  case?: 'snake';
  /** Objects, arrays and maps to keep as one column of JSON text. */
  keepJson?: string[];
  /** Lists of scalars to join into one cell. */
  join?: string[];
  /** What stands between joined values. Absent: a comma. */
  joinWith?: string;
  /** Short lists to spread over numbered columns. */
  spread?: string[];
  /** Overrules whether an object is a map. */
  maps?: Record<string, boolean>;
  /** Columns, or objects and arrays with all below them. */
  drop?: string[];
  /** The only columns, objects and arrays to keep, in this order. */
  select?: string[];
  /** Conditions that every row must pass, such as `$.qty >= 2`. */
  where?: string[];
  rename?: Record<string, string>;
  /** `boolean`, `integer`, `double`, `decimal(P,S)`, `text`, `date`, `timestamp` or `instant`. */
  cast?: Record<string, string>;
  accept?: Accepted[];
  /** Accept every suggestion that loses nothing. */
  auto?: boolean;
  /** Accept every suggestion of these kinds. */
  acceptKinds?: (SuggestionKind | 'all')[];
  /** When split: the column that identifies a table's rows, or null for a generated key. */
  keys?: Record<string, string | null>;
  /** The name of a table. */
  tables?: Record<string, string>;
  /** When nesting: the name of the column that orders a table's rows, in place of the position. */
  orderBy?: Record<string, string>;
  /** The type at each path when the recipe was saved, which `flatwise check` compares new data with. */
  fields?: Record<string, string>;
}
