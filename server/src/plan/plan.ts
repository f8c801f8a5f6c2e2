import type { DataType } from '../common/data-type';
import type { Address } from '../common/address';
import type { TimePattern, TimeUnit } from '../common/time-pattern';
import type { FileFacts } from '../read/file-facts';
import type { Encoding, Field, Step } from '../schema/field';
import type { Respelling } from './columns/respellings';
import type { SuggestionKind } from './readings/accepted';
import type { Recipe } from './recipe/recipe';

export type { Encoding, Step };

/** A JSON value in the current row. Scope 0 is the record; each exploded list adds a scope for its element. */
export interface Ref {
  scope: number;
  steps: Step[];
}

/** An array or map that becomes rows. */
export interface List {
  /** The scope of its elements: unique in the table, and above every scope that it depends on. */
  scope: number;
  kind: 'array' | 'map';
  source: Ref;
  /** A lone object, or where the elements are scalars a lone scalar, counts as an array of one. */
  oneOrMany: boolean;
  /** The elements' JSONPath, such as `$.lines[*]`. */
  path: string;
  /** A word for an alias: lowercase ASCII letters, digits and `_`, unique in the table. May be a keyword. */
  alias: string;
}

/** One lateral join. Expansions apply in order, so two on the same parent multiply. */
export interface Expansion {
  /**
   * Several when paired. Arrays are paired by position, and the shorter are padded with NULL. Maps are paired by key:
   * the first gives the rows, and each other is looked up by its key.
   */
  lists: List[];
  /** With no elements, keep one row whose element, key and index are NULL. */
  keepEmpty: boolean;
}

/** How a column's value is found. */
export type Value =
  /** Every value in the data fits `type`. JSON null and a missing key give NULL. */
  | { kind: 'read'; ref: Ref; type: DataType }
  /**
   * Reads the text of `value` as `to`, by the rules in `casts.ts`; what does not fit gives NULL.
   * `certain` when every value in the data is known to fit exactly, so that an engine's own safe cast will do.
   */
  | { kind: 'cast'; value: Value; to: DataType; certain: boolean }
  /** The text of `value`, rewritten by a rule of `RESPELLINGS`. Text that the rule does not match stays as it is. */
  | { kind: 'respell'; value: Value; rule: Respelling }
  /**
   * A count since 1970, as an instant; NULL outside the years 1 to 9999. `value` is an integer, or for seconds possibly
   * a decimal(18,6). Nanoseconds are rounded down to microseconds.
   */
  | { kind: 'epoch'; value: Value; unit: EpochUnit; certain: boolean }
  /** The text of `value`, read by a stated pattern as `typeOfPattern` says; what does not fit gives NULL. */
  | { kind: 'parse-time'; value: Value; pattern: TimePattern; certain: boolean }
  /** An integer divided by 10 to the power of `places`, exactly, as a decimal(19 + places, places). */
  | { kind: 'shift'; value: Value; places: number }
  /** Binary as the text that its UTF-8 spells. */
  | { kind: 'decode'; value: Value }
  /** The first that is not NULL. All have the column's type. */
  | { kind: 'coalesce'; values: Value[] }
  /** JSON text: an array of the string at `key` in each element of the array `ref`. NULL without an array. */
  | { kind: 'pluck'; ref: Ref; key: string }
  /** The text of each scalar in the array `ref`, less the nulls, joined. Empty text for `[]`; NULL without an array. */
  | { kind: 'join'; ref: Ref; separator: string; oneOrMany: boolean }
  /** The key of the map entry that `scope` stands for. */
  | { kind: 'key'; scope: number }
  /** The position, from 0, of the element that `scope` stands for. For paired arrays, of the pair. */
  | { kind: 'index'; scope: number }
  /** The record's number in the data set, from 1. */
  | { kind: 'record-number' }
  /** The name of the record's file: without folders, or with `relative` from the address's folder on, joined by `/`. */
  | { kind: 'file-name'; relative?: boolean }
  /** The text of a partition value of the record's file, unescaped. NULL for the default partition. */
  | { kind: 'partition'; name: string };

export type EpochUnit = TimeUnit;

/** A test of a row. As in SQL, NULL passes no comparison, not even `!=`. */
export type Condition =
  /** `literal` is a cell of `type`, the value's own. Text compares exactly, by code point. */
  | { kind: 'compare'; value: Value; type: DataType; operator: Comparison; literal: string }
  /** In the text of a value of `type`. Each character also matches its one-character upper and lower case. */
  | { kind: 'contains'; value: Value; type: DataType; text: string }
  | { kind: 'null' | 'not-null'; value: Value; type: DataType }
  | { kind: 'any'; conditions: Condition[] };

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** Text that the plan took from the data and relies on, such as the header of a column that is read by position. */
export interface Premise {
  path: string;
  /** A string, or NULL, which passes. `Plan.shape` has a place for it. */
  ref: Ref;
  equals: string;
}

export interface Column {
  /**
   * What a recipe calls it: the value's JSONPath, or an element's path and `#key`, `#index`, `#id` or `#file`.
   * A link to the parent table is the table's path, `#link:` and the parent column's id.
   */
  id: string;
  /** Unique in the table ignoring case; never empty; no control characters. */
  name: string;
  type: DataType;
  value: Value;
  /** Bytes of UTF-8 in the longest value, where known. For limits, and for sizing on request. */
  longest?: number;
  /** How the JSON numbers that it reads are written, also within JSON text. Some engines rewrite or refuse these. */
  numbers?: NumberForm[];
}

/** `long-fraction` has a fraction or exponent and more digits than a double; `long-integer` has neither. */
export type NumberForm =
  'fraction' | 'exponent' | 'non-finite' | 'long-fraction' | 'long-integer' | 'subnormal' | 'overflow';

export interface Table {
  /** Unique in the plan ignoring case. */
  name: string;
  /** The JSONPath of what one row stands for: `$` or the last expansion's elements. */
  path: string;
  /** The same in words, such as "one row per element of lines". */
  rowMeaning: string;
  expansions: Expansion[];
  columns: Column[];
  /** Only rows that pass all of these are kept. They may read values that are no column; `Plan.shape` has those too. */
  filter?: Condition[];
  premises?: Premise[];
  /** Whether `key` was guessed from the sample, and neither chosen nor generated. */
  keyIsGuessed?: boolean;
  /** When split: the names of the columns that identify a row. Empty for a lone table of records. */
  key: string[];
  /** When split: how it joins to its parent table. */
  parent?: { table: string; link: { column: string; parentColumn: string }[] };
}

/** What the tables read of a value, for engines that want a schema. Each value is read in exactly one way. */
export type Shape =
  /** Read whole. `stored` is the structure behind JSON text, for sources that are already typed. */
  | { kind: 'leaf'; type: DataType; stored?: Shape }
  /** Has no fields when only its presence matters. */
  | { kind: 'object'; fields: { key: string; shape: Shape }[] }
  | { kind: 'array'; element: Shape; oneOrMany: boolean }
  | { kind: 'map'; keyType: DataType; value: Shape }
  /** Read by a `parse` step. */
  | { kind: 'encoded'; inner: Shape; encoding?: Encoding }
  /** Has several forms, and is read by `only` steps. A form that is absent here gives NULL. */
  | { kind: 'either'; object?: Shape; scalar?: Shape }
  /** An array, read by `index` steps. Its elements may differ in type. */
  | { kind: 'tuple'; items: { index: number; shape: Shape }[] }
  /** An array of objects, read by `find` steps. Its values may differ in type. */
  | { kind: 'lookup'; nameKey: string; valueKey: string; entries: { name: string; shape: Shape }[] };

/** Something that the user should know. Plain text, which may quote the data. */
export interface Note {
  code: string;
  severity: 'info' | 'warning';
  message: string;
  path?: string;
}

export interface Suggestion {
  /** Stable for the same data. */
  id: string;
  kind: SuggestionKind;
  path: string;
  message: string;
  /** What `acceptSuggestion` merges into the recipe. */
  change: Recipe;
}

/** What the data came from. */
export interface Origin {
  /** `schema` when there is only a schema, and so no files and no rows. */
  format: FileFacts['format'] | 'schema';
  files: FileFacts[];
  /** How an engine finds the data, tomorrow's too. Absent when the files were named one by one. */
  address?: Address;
  /** The deepest nesting of arrays and objects in a record. */
  depth: number;
  /** Set when the schema came from a U-SQL `EXTRACT`: the file that it reads, and how. */
  extract?: Extract;
}

export interface Extract {
  location: string;
  format: 'csv' | 'json' | 'parquet';
  /** Options of Spark's reader. */
  options: Record<string, string>;
}

/** Every decision about the tables. Rows and code are both made from this alone. */
export interface Plan {
  origin: Origin;
  /** One table, or when split the records' table and then each child after its parent. */
  tables: Table[];
  split: boolean;
  /** What all the tables together read of a record. */
  shape: Shape;
  /** The whole record, with accepted suggestions applied. For people; targets use `shape`. */
  record: Field;
  notes: Note[];
  suggestions: Suggestion[];
}
