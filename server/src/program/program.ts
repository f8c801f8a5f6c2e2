import type { Partition } from '../common/address';
import type { DataType } from '../common/data-type';
import type { Column, Expansion, Origin, Shape } from '../plan/plan';
import type { FileFacts } from '../read/file-facts';
import type { Caveat } from './caveats/caveats';
import type { Expression, Inspection } from './expression';
import type { Renamed } from './names';
import type { CodeOptions, Form } from './options';

/** Text that goes into the code as it is, or an example for the user to replace. */
export type Fill = string | { example: string };

/** One of the names in `schema.table.column`. One that the user did not quote is left for the engine to fold. */
export type Name = { text: string; quoted: boolean } | { example: string };

/** Which files to read. */
export type Files =
  /** Those of the sample, each by its name. */
  | { kind: 'listed' }
  /** One file, or a pattern of the user's own. */
  | { kind: 'path'; path: Fill }
  /** As `Address` says. `path` has no separator at its end. */
  | { kind: 'folder'; path: string; endings: string[]; partitions: Partition[] }
  | { kind: 'delta'; path: string; partitions: Partition[]; features: string[] };

export interface CosmosContainer {
  database: Fill;
  container: Fill;
}

export type Source =
  | { from: 'file'; files: Files }
  | { from: 'column'; table: Name[]; column: Name }
  /** The user's name for it, if they gave one. */
  | { from: 'variable' | 'dataframe'; name?: string }
  | ({ from: 'cosmos' } & CosmosContainer);

/** How a program starts: one row for each record. */
export interface Scan {
  source: Source;
  /** Of the sample, or with only a schema of what it or the location names. */
  format: FileFacts['format'];
  /** The sample's files; none with only a schema. */
  sample: FileFacts[];
  /** The folder or table that the sample lies in, whatever the location. */
  sampleFolder?: string;
  /** The options of a U-SQL extractor, as Spark's reader takes them. */
  extract?: Origin['extract'];
  /** What the queries read of a record. */
  shape: Shape;
  /** Whether the records are JSON text, and not the rows of a typed store. */
  isJson: boolean;
  /**
   * JSON may have any form anywhere. A step or an unnest that meets another form than `shape` says must then give NULL
   * or no element, and never fail.
   */
  loose: boolean;
  /** Columns of the source table to carry. */
  kept: Name[];
  /** The record's own keys in order, read or not, each with its type if it holds scalars. */
  columns: { key: string; type?: DataType }[];
  /** The keys of every object in the sample, read or not. */
  objectKeys: string[][];
  /** The same with the keys of maps, and of what is kept as JSON. */
  allKeys: string[][];
  /** Keys that the sample writes with an escape, such as `caf\u00e9`. */
  escapedKeys: string[];
  /** Whether the sample has an empty key, or objects that are always empty. */
  hasEmptyMembers: boolean;
  hasNullRecords: boolean;
  /** Keys whose numbers have more digits than a double, and can be put in quotes wherever they stand in a record. */
  quotableKeys: string[];
  /** Whether a query needs the record's number, or anything of its file's path. */
  numbered: boolean;
  usesFile: boolean;
}

export interface Unnest extends Expansion {
  /** Whether the position is used. */
  indexed: boolean;
  /** Such as "One row per element of lines". */
  meaning: string;
}

export interface Output {
  /** As the engine takes it, still to be quoted. */
  name: string;
  type: DataType;
  value: Expression;
  /** The most characters of text, when sizes were asked for. */
  width?: number;
  /** What the plan knows of it, for caveats. */
  column: Column;
}

/** The query fails with `message` when `test` is true of a row of `scope`, even one that a later unnest drops. */
export interface Guard {
  scope: number;
  test: Expression;
  message: string;
}

/** One table: the scan, then each unnest in order, the filter, and the outputs. */
export interface Query {
  /** The plan's name for it. */
  name: string;
  /** The name of its table or view: one that the engine takes, and that the source does not have. */
  relation: string;
  /** What a row stands for. */
  meaning: string;
  /** Sentences to put above it. */
  comments: string[];
  /** Whether it uses the record's number. */
  numbered: boolean;
  unnests: Unnest[];
  guards: Guard[];
  filter: Expression[];
  /** For the form `drift-check`, in place of outputs: the rows of all queries together count each path and problem. */
  inspection?: Inspection;
  outputs: Output[];
  /** By the outputs' names. */
  key: string[];
  parent?: { name: string; relation: string; columns: string[]; parentColumns: string[] };
}

/** All that a target spells. Nothing in it is left to decide. */
export interface Program extends Pick<CodeOptions, 'fragment' | 'inline'> {
  form: Form;
  /** Set for dbt, where a table is read by `source()`. With `base`, that model holds the scan and the others `ref()` it. */
  dbt?: { base?: string };
  scan: Scan;
  queries: Query[];
  split: boolean;
  /** Sentences to put at the top. */
  comments: string[];
  /** Those that follow from the profile. A target adds what only it can know. */
  caveats: Caveat[];
  renamed: Renamed[];
  /** The plan's names of the columns that a filter tests. Where their values differ, so may the rows. */
  filtered: string[];
}

export function columnsOf({ queries }: Pick<Program, 'queries'>): Column[] {
  return queries.flatMap(({ outputs }) => outputs.map(({ column }) => column));
}

export function textOfName(name: Name): string {
  return 'text' in name ? name.text : name.example;
}
