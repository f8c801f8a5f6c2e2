import type { DataType } from '../../common/data-type';
import type { List } from '../../plan/plan';
import type { NodeOf } from '../../program/expression';
import type { Profile } from '../../program/profile';
import type { Program } from '../../program/program';
import type { StepSpellings } from '../../program/spell';
import type { Caveat, SourceKind, Target } from '../target';
import type { Quoting } from '../text/names';
import type { Inspector } from './inspection';

/** How an engine writes names, text and types. No function may emit a control character from its argument. */
export interface Syntax extends Quoting {
  string(text: string): string;
  typeName(type: DataType): string;
}

/** All that one engine does differently. `Handle` is how it refers to a JSON value in the current row. */
export interface Dialect<Handle> extends Syntax, Pick<Target, 'id' | 'support'> {
  profile: Profile;
  sources: SourceKind[];
  /** What follows a `PRIMARY KEY` or `FOREIGN KEY` clause, often nothing. Absent when the engine has no keys. */
  keySuffix?: string;

  /** `name` is how `FROM` will refer to the `records` query. */
  scan(program: Program, name: string): Records<Handle>;
  /** With `loose`, text that is no JSON gives NULL. */
  steps(loose: boolean): StepSpellings<Handle>;
  unnest(unnest: OpenUnnest<Handle>): Unnested<Handle>;
  /** The value as a column of that type; JSON null gives NULL. Any scalar can be read as `text`. */
  read(handle: Handle, type: DataType): string;
  pluck(handle: Handle, key: string): string;
  join(handle: Handle, node: NodeOf<'join'>, loose: boolean): string;
  /** The same value, which the engine can reach only by evaluating `test`, a test that is true or fails. */
  provided(test: string, handle: Handle): Handle;
  functions: Functions;
  inspector: Inspector<Handle>;
  /** Those that do not follow from the profile. */
  caveats(program: Program): Caveat[];
}

/** The engine's words for the nodes of `Expression`. Arguments and results are SQL. */
export interface Functions {
  /** Converts a value that fits the type, and fails on one that does not. */
  convert(sql: string, to: DataType): string;
  tryCast(text: string, to: DataType): string;
  /** The text of a timestamp, or of an instant in UTC, as its cell has it. */
  timeText(value: string, isInstant: boolean): string;
  matches(text: string, pattern: string): string;
  /** Replaces every match. `replacement` is text with groups as `\1`. */
  replace(text: string, pattern: string, replacement: string): string;
  /** Fails the query with the message, in a place where a value of the type is due. */
  fail(message: string, type: DataType): string;
  /** The same for a guard whose `test` is true. An engine that works out constants early must not do so here. */
  refuse(message: string, test: string): string;
  /** Fails on text that does not match. Without this, a `CASE` tests the pattern. */
  strictCast?(text: string, node: NodeOf<'cast'>): string;
  isNaN?(value: string): string;
  isFinite(value: string): string;
  epoch(count: string, unit: 'seconds' | 'milliseconds' | 'microseconds'): string;
  /** The quotient of two integers, rounded down. */
  divide(dividend: string, divisor: number): string;
  parseTime(text: string, node: NodeOf<'parse-time'>): string;
  decode(binary: string): string;
  /** What follows text to make it compare by code point, where it would not. */
  exactly?: string;
}

/** Where the records come from: one row for each. */
export interface Records<Handle> {
  /** A query that `from` reads by its name. */
  query?: string;
  /** Store `query` once when several tables read it. Needs `CREATE OR REPLACE TEMP TABLE`. */
  isStored?: boolean;
  from: string;
  record: Handle;
  number?: string;
  loose: boolean;
  /** The scan's kept columns. */
  kept: string[];
  /** Present when the source has files. */
  file?: { name: string; path: string; partition(name: string): string };
  /** Names that aliases must avoid. */
  taken: string[];
}

export interface OpenUnnest<Handle> {
  /** Several when paired. `alias` is safe to write without quotes. */
  lists: { list: List; handle: Handle; alias: string }[];
  keepEmpty: boolean;
  indexed: boolean;
  /** A value of another form gives no element, and no error. */
  loose: boolean;
  /** An unused alias close to the wish. */
  alias(wish: string): string;
}

/** Either a clause to add to `FROM`, or expressions that turn into rows when selected beside `*`. */
export type Unnested<Handle> = ({ join: string } | { select: string[] }) & {
  /** One for each list. */
  elements: Handle[];
  /** A map's key, as text. */
  key?: string;
  /** From 0. Needed only when `indexed`. */
  index?: string;
};
