import type { DataType } from '../../common/data-type';
import type { List, Plan, Step } from '../../plan/plan';
import type { CodeOptions, Limit, SourceKind } from '../target';
import type { NameRule } from '../../program/names';

/** How an engine writes names, text and types. No function may emit a control character from its argument. */
export interface Syntax {
  /** The engine's name in messages. */
  title: string;
  names: NameRule;
  /** Set when a table's name needs its schema: the text of the blank for one. */
  schemaBlank?: string;
  isReserved(word: string): boolean;
  /** Quoted only where needed. */
  identifier(name: string): string;
  string(text: string): string;
  typeName(type: DataType): string;
}

/** All that one engine does differently. `Node` is how it refers to a JSON value in the current row. */
export interface Dialect<Node> extends Syntax {
  id: string;
  sources: SourceKind[];
  maxColumns?: { query: number; table: number };
  /** What follows a `PRIMARY KEY` or `FOREIGN KEY` clause, often nothing. Absent when the engine has no keys. */
  keySuffix?: string;

  source(plan: Plan, context: SourceContext): Source<Node>;
  step(node: Node, step: Step): Node;
  /** The value as a column of that type; JSON null gives NULL. Any scalar can be read as `text`. */
  read(node: Node, type: DataType): string;
  /** JSON text: an array of the string at `key` in each element. NULL without an array. */
  pluck(node: Node, key: string): string;
  expand(expansion: OpenExpansion<Node>): Expanded<Node>;

  /** Converts an expression whose every value fits the type. */
  convert(sql: string, to: DataType): string;
  /** Reads text by the rules in `plan/casts.ts`. Never asked for `text`. */
  cast(text: string, to: DataType, certain: boolean): string;
  epochMillis(integer: string): string;
}

export interface SourceContext {
  options: CodeOptions;
  /** The name that the `records` query will have. */
  recordsName: string;
  /** Whether any column needs the record's number, or its file's name. */
  numbered: boolean;
  withFileName: boolean;
}

/** Where the records come from: one row for each. */
export interface Source<Node> {
  /** A query that `from` reads by `recordsName`. */
  records?: string;
  /** Store `records` once when several tables read it. Needs `CREATE OR REPLACE TEMP TABLE`. */
  storeRecords?: boolean;
  from: string;
  record: Node;
  recordNumber?: string;
  /** Absent when the source has no files. */
  fileName?: string;
  /** The user's table, whose name nothing new may take. */
  table?: string;
  /** What the name of a new table or view starts with, such as `shop.`. */
  schemaPrefix?: string;
  /** Names that aliases must avoid. */
  taken: string[];
  /** Of the source and of the engine's reading of this plan. */
  limits: Limit[];
}

export interface OpenExpansion<Node> {
  /** Several when paired. `alias` is safe to write without quotes. */
  lists: { list: List; node: Node; alias: string }[];
  keepEmpty: boolean;
  /** Whether any column needs the position. */
  indexed: boolean;
  /** An unused alias close to the wish. */
  alias(wish: string): string;
}

/** Either a clause to add to `FROM`, or expressions that turn into rows when selected beside `*`. */
export type Expanded<Node> = ({ join: string } | { select: string[] }) & {
  /** One for each list. `key` is a map's key, as text. */
  elements: { node: Node; key?: string }[];
  /** From 0. Needed only when `indexed`. */
  index?: string;
};
