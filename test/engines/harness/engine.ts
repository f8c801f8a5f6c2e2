import type { DataType } from '../../../server/src/common/data-type';
import type { Origin } from '../../../server/src/plan/plan';
import type { Recipe } from '../../../server/src/plan/recipe/recipe';
import type { CodeOptions, NestOptions } from '../../../server/src/targets/target';

/** An input and a recipe. */
export interface Case {
  /** Unique among all cases. */
  name: string;
  /** Files that exist, or contents by file name, which the harness saves in a new folder. */
  files: string[] | Record<string, string | Uint8Array>;
  /** The folder among `files` to open, in place of each file. */
  folder?: string;
  /** Files that arrive in the folder after the code is written. */
  later?: Record<string, string | Uint8Array>;
  recipe?: Recipe;
  /** Laid over the engine's own. */
  options?(input: Input): Partial<CodeOptions>;
  /** Written by hand: the cells of these columns in the preview's first table, in order. */
  shows?: Record<string, (string | number | boolean | null)[]>;
  skipInvalid?: boolean;
  encoding?: string;
}

/** A case's data, as an engine may need it. */
export interface Input {
  name: string;
  /** Letters, digits and `_`, unique in the process: a safe name for a schema, table or folder. */
  id: string;
  format: Origin['format'];
  /** Absolute paths, of the files as saved. In a folder some may hold no data. */
  paths: string[];
  /** The absolute path of the folder or Delta table, when one was opened. */
  folder?: string;
  /**
   * Each record's JSON as written, less comments and trailing commas: what a table's column would hold. With the option
   * `keepColumns`, the table also has `row_key`, a 64-bit integer, and `batch`, text.
   */
  records(): { file: string; json: string; row_key: number; batch: string | null }[];
}

/** Generated code to run unchanged. An engine never sees the plan or the expected rows. */
export interface Job {
  input: Input;
  code: string;
  options: Partial<CodeOptions>;
  split: boolean;
  /** The plan's names for the tables to return, in order. */
  tableNames: string[];
}

/**
 * A value as text. Booleans are `true` and `false`, binary is Base64, numbers have any notation, and times are ISO 8601
 * with `T` or a space. An instant ends in `Z` or any offset.
 */
export type EngineCell = string | null;

export interface EngineTable {
  columns: { name: string; type: string }[];
  rows: EngineCell[][];
}

/** An engine's error belongs to one job, and must not stop the batch. */
export type Outcome = { tables: EngineTable[] } | { error: string };

interface EngineBase {
  target: string;
  /** How many jobs `run` gets at once. One by default; `Infinity` for an engine that is slow to start. */
  batchSize?: number;
}

export interface Engine extends EngineBase {
  options?(input: Input): Partial<CodeOptions>;
  /** The engine changes the case of names. */
  ignoresCase?: boolean;
  /** What the engine must report as the type of such a column: the name, or a pattern for it. */
  typeName(type: DataType): string | RegExp;
  /** One outcome for each job, in order. */
  run(jobs: Job[]): Promise<Outcome[]>;
}

/** One of the preview's split tables. Cells have the form that their `DataType` gives. */
export interface SourceTable {
  name: string;
  columns: { name: string; type: DataType }[];
  rows: EngineCell[][];
}

export interface NestJob {
  input: Input;
  code: string;
  options: Partial<NestOptions>;
  /** The tables that the code reads. Load these, or have the engine make them by running `split`. */
  tables: SourceTable[];
  /** Present when the engine has `splitOptions`. */
  split?: Job;
}

/** Each document's JSON text, in any order. */
export type NestOutcome = { documents: string[] } | { error: string };

export interface NestEngine extends EngineBase {
  options?(input: Input): Partial<NestOptions>;
  /** Asks for the same target's code that splits the input, whose caveats then count too. */
  splitOptions?(input: Input): Partial<CodeOptions>;
  run(jobs: NestJob[]): Promise<NestOutcome[]>;
}
