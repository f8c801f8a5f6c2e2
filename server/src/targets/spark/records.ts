import type { DataType } from '../../common/data-type';
import type { Scan } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { cast, type Expression } from './expression';
import type { Grouping } from './file-groups';
import type { Handle } from './handles';
import type { Frame, Operation, SessionSetting } from './pipeline';
import { parsedType } from './shapes';
import { BIGINT } from './types';

/** The frame that has a row for each record. */
export interface Records {
  /** It is the last. */
  frames: Frame[];
  root: Handle;
  /** The names of its columns. */
  columns: string[];
  number?: Expression;
  file?: {
    name: Expression;
    /** From the folder on. */
    path: Expression;
    partition(name: string): { value: Expression; type: DataType };
  };
  /** The scan's kept columns. */
  kept?: Expression[];
  grouping?: Grouping;
  settings: SessionSetting[];
}

export interface Request {
  scan: Scan;
  /** SQL gives a reader one path, and has no escapes in identifiers. */
  sql: boolean;
  /** Paths are blanks. */
  fragment: boolean;
  /** Whether a query asks for something that only the path of a row's file can tell. */
  needsPath: boolean;
  newFrameName: (wish: string) => string;
}

/** Whether the records are all objects, which Spark can return as rows. */
export function fitsRows({ shape, hasNullRecords }: Scan): boolean {
  return parsedType(shape).kind === 'struct' && !hasNullRecords;
}

/** The names of the columns of a source that has one for each of a record's keys. */
export function topLevelNames({ shape, columns }: Scan): string[] {
  return [...keysOf(shape), ...columns.map(({ key }) => key)];
}

export function numbering(name: string, order: Expression[]): Operation {
  const comment = 'Numbering sorts all the records in one task. For large data, link the tables by a key of your own.';
  return { kind: 'add', name, value: cast({ kind: 'row-number', order }, BIGINT), comment };
}
