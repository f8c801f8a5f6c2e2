import type { Ref } from '../../plan/plan';
import type { Visit } from '../../program/drift/expectations';
import type { Output, Program, Query } from '../../program/program';
import type { Spellings, Walk } from '../../program/spell';
import type { Decoder } from './bytes';
import type { Guard } from './guards';
import type { Bind } from './patterns';
import { wordOf, type Handle, type Joins } from './readers';
import type { RecordOpener, Records } from './records';
import type { Source } from './source';

/** How SQL Server, Synapse and Fabric differ. */
export interface Engine {
  /** Whether OPENJSON has `$.sql:identity()`. */
  identity: boolean;
  decode: Decoder;
  /** Whether a subquery may have FOR JSON. */
  hasForJson: boolean;
  /** Rewrites the value of each output. */
  finish?(value: string, output: Output): string;
  /** The statements of the form `create-table`, where they are not SQL Server's. */
  createTable?(query: Query, select: string, withKeys: boolean): string;
}

/** What all the queries of a script share. */
export interface Setting extends Engine {
  program: Program;
  source: Source;
  opener: RecordOpener;
}

/** The joins that give a record or an element, and the guard of what they give. */
export interface Level {
  joins: Joins;
  guard: Guard;
}

/** The query that an expression is spelled in. */
export interface Context {
  setting: Setting;
  records: Records;
  /** The tests of the filter that have been spelled so far. */
  passed: string[];
  visit(ref: Ref): Visit;
  /** A walk that names each column after its key, and after no output. */
  unnamed(): Walker;
  /** The level to which an expression adds what it computes once. */
  last(): Level;
  guardOf(ref: Ref): Guard;
}

export type Walker = Walk<Handle, string>;

export type SomeSpellings<Kind extends keyof Spellings<Handle, string>> = Pick<Spellings<Handle, string>, Kind>;

/** Names what it binds after the output, or else after the first column that it reads. */
export function binder({ last }: Context, { name }: Walker): Bind {
  return (sql, role) => {
    const subject = name || (/\.\[?(\w+)/.exec(sql)?.[1] ?? 'value');
    return last().joins.bind(sql, `${wordOf(subject)}_${role}`);
  };
}
