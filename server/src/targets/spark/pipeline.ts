import type { Fill, Name } from '../../program/program';
import type { Caveat } from '../target';
import type { Expression, Named } from './expression';
import type { SparkType } from './types';

export type { Fill };

/** An option's value may also come from an environment variable, which keeps secrets out of the code. */
export type Setting = Fill | { variable: string };

export interface Read {
  kind: 'read';
  format: string;
  schema?: SparkType;
  options: Record<string, Fill>;
  /** More options, which several readers share. */
  connection?: Record<string, Setting>;
  paths: Fill[];
}

export type Input =
  | Read
  | { kind: 'table'; name: Name[] }
  /** The user's own DataFrame, or in SQL their table or view. */
  | { kind: 'variable'; name: Fill }
  /** Frames of this pipeline with the same columns, one after another. */
  | { kind: 'frames'; names: string[] };

export type Operation = { comment?: string } & (
  | { kind: 'add'; name: string; value: Expression }
  /** `names` are those of the position, if asked for, and then of the element or of the key and the value. */
  | { kind: 'explode'; source: Expression; outer: boolean; positions: boolean; names: string[] }
  | { kind: 'filter'; test: Expression }
  | { kind: 'select'; columns: Named[] }
  | { kind: 'group'; keys: string[]; name: string; value: Expression }
  /** A left join. */
  | { kind: 'join'; frame: string; on: string[] }
);

/** A DataFrame in Python and Scala; a view or a query in SQL. */
export interface Frame {
  /** Lowercase ASCII words joined by `_`, unique in the pipeline. */
  name: string;
  comment?: string;
  input: Input;
  operations: Operation[];
  layoutCheck?: LayoutCheck;
}

/** A frame's files, read as text, in which each row must be one JSON value. */
export interface LayoutCheck {
  input: Read;
  /** Which of the files are data. */
  filter?: Expression;
  /** What to look at in place of the column `value`. */
  text?: Expression;
}

export interface SessionSetting {
  key: string;
  value: string;
  reason: string;
}

/** What the three targets spell. Each frame comes after those that it reads. */
export interface Pipeline {
  settings: SessionSetting[];
  frames: Frame[];
}

export interface FlattenPipeline extends Pipeline {
  /** The last frames, each with its table's name in the plan. */
  tables: { name: string; relation: string; frame: Frame; columns: string[] }[];
  /** The names of the records' columns. */
  recordColumns: string[];
  caveats: Caveat[];
}

export interface NestPipeline extends Pipeline {
  /** How the last frame is saved. */
  write: { comment?: string; format: string; mode?: string; options: Record<string, Fill>; path?: Fill };
}
