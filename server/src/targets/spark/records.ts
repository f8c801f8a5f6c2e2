import type { Plan, Value } from '../../plan/plan';
import { columnsUsing } from '../../plan/traversal';
import type { CodeOptions } from '../target';
import { cast, type Expression } from './expression';
import type { Handle } from './handles';
import type { Frame, Operation, SessionSetting } from './program';
import { keysOf, parsedType } from './shapes';
import { BIGINT } from './types';

/** The frame that has a row for each record. */
export interface Records {
  /** It is the last. */
  frames: Frame[];
  root: Handle;
  /** The names of its columns. */
  columns: string[];
  number?: Expression;
  fileName?: Expression;
  settings: SessionSetting[];
}

export interface Request extends CodeOptions {
  plan: Plan;
  /** SQL gives a reader one path, and has no escapes in identifiers. */
  sql: boolean;
  newFrameName: (wish: string) => string;
}

export function uses({ tables }: Plan, kind: Value['kind']): boolean {
  return columnsUsing(tables, kind).length > 0;
}

/** Whether the records are all objects, which Spark can return as rows. */
export function fitsRows({ shape, record }: Plan): boolean {
  return parsedType(shape).kind === 'struct' && !record.stats.counts.null;
}

/** The names of the columns of a source that has one for each of a record's keys. */
export function topLevelNames({ shape, record }: Plan): string[] {
  return [...keysOf(shape), ...(record.kind === 'object' ? record.fields.map(({ label }) => label ?? '') : [])];
}

export function numbering(name: string, order: Expression[]): Operation {
  const comment = 'Numbering sorts all the records in one task. For large data, link the tables by a key of your own.';
  return { kind: 'add', name, value: cast({ kind: 'row-number', order }, BIGINT), comment };
}
