import type { Argument, Definition } from '../../targets/spark/api-expression';
import type { Expression, Named } from '../../targets/spark/expression';

/** Text to be joined when the program runs. An expression in it gives a string and no column. */
export interface Path {
  kind: 'path';
  /** Whether it starts at the root. */
  rooted: boolean;
  /** Whether Spark takes it as a glob. */
  read: boolean;
  pieces: (string | Expression)[];
}

/** What a method of a DataFrame, or a routine, is given. */
export type Operand =
  | Argument
  | Path
  | Frame
  | ({ kind: 'named' } & Named)
  /** A column, or a literal as it is. */
  | { kind: 'cell'; value: Expression }
  | { kind: 'list'; items: Operand[] }
  /** A list in Python, and one argument each in Scala. */
  | { kind: 'several'; items: Operand[] }
  | { kind: 'keyword'; name: string; value: Operand };

/** A chain of calls. It starts at a variable, at `spark.read`, or with a routine. */
export interface Frame {
  kind: 'frame';
  start: string | { routine: Definition; args: Operand[] };
  /** A link without `args` is a property. */
  links: { name: string; args?: Operand[] }[];
}

export type Step = { comments: string[] } & (
  | { kind: 'rows'; name: string; frame: Frame }
  /** Left out if nothing uses it, unless it is to be kept. */
  | { kind: 'value'; name: string; code: Expression; keep: boolean }
  | { kind: 'action'; frame: Frame }
);

export interface Setting {
  key: string;
  value: string;
  reason: string;
}

export interface Program {
  title: string;
  root: string;
  settings: Setting[];
  steps: Step[];
}

export function frameOf(start: Frame['start']): Frame {
  return { kind: 'frame', start, links: [] };
}

export function chain(frame: Frame, name: string, ...args: Operand[]): Frame {
  return { ...frame, links: [...frame.links, { name, args }] };
}

export function named(name: string, value: Expression): Operand {
  return { kind: 'named', name, value };
}

export function list(items: Operand[]): Operand {
  return { kind: 'list', items };
}
