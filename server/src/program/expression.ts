import type { DataType } from '../common/data-type';
import type { TimePattern } from '../common/time-pattern';
import type { Respelling } from '../plan/columns/respellings';
import type { Comparison, EpochUnit, Ref } from '../plan/plan';

/** A value in the current row, in no engine's words. NULL goes through every node unless it says otherwise. */
export type Expression =
  /** A value that should have `type`. `hasExponents` when decimals are written like `1e3`. */
  | { kind: 'read'; ref: Ref; type: DataType; hasExponents?: boolean }
  /** The same value as the text of its cell. */
  | { kind: 'read-text'; ref: Ref; type: DataType }
  /** The text of the cell of a value that has `type`. */
  | { kind: 'text'; value: Expression; type: DataType }
  /** `text` is a cell of `type`. */
  | { kind: 'literal'; text: string | null; type: DataType }
  /** Fails the query on text that does not match `pattern`, or that `to` cannot hold. `from` is what the text was. */
  | { kind: 'cast'; text: Expression; from: DataType; to: DataType; pattern: string }
  /** The engine's own lenient cast, which gives NULL where it would fail. */
  | { kind: 'try-cast'; text: Expression; to: DataType }
  /** `value` unless a test is false. Then NULL, or with `failure` an error that quotes it. */
  | { kind: 'guarded'; tests: Expression[]; value: Expression; type: DataType; failure?: Failure }
  | { kind: 'respell'; text: Expression; rule: Respelling | 'microseconds' }
  /** Counts that are in range. A `fractional` count is a decimal(18,6) of seconds. */
  | { kind: 'epoch'; count: Expression; unit: EpochUnit; fractional: boolean }
  /** Text that matches the pattern. A day that does not exist gives NULL, or with `strict` an error. */
  | { kind: 'parse-time'; text: Expression; pattern: TimePattern; strict: boolean }
  | { kind: 'shift'; value: Expression; places: number; type: DataType }
  | { kind: 'decode'; value: Expression }
  | { kind: 'coalesce'; values: Expression[] }
  | { kind: 'pluck'; ref: Ref; key: string }
  | { kind: 'join'; ref: Ref; separator: string; oneOrMany: boolean }
  | { kind: 'key'; scope: number; type: DataType }
  | { kind: 'index'; scope: number }
  | { kind: 'record-number' }
  | { kind: 'file-name'; relative: boolean }
  | { kind: 'partition'; name: string }
  /** One of the scan's `kept` columns. */
  | { kind: 'kept'; nth: number; asText: boolean }
  /** JSON text: an object from the path of each misfit and new key to its value. NULL when there is none. */
  | { kind: 'rescued'; inspection: Inspection }
  | Test;

/** True, false or NULL. */
export type Test =
  /** `pattern` suits the profile's regular expressions. `meaning` says the same to an engine that has none. */
  | { kind: 'matches'; text: Expression; pattern: string; meaning: PatternMeaning }
  /** Both sides have `type`. Text compares exactly, by code point. */
  | { kind: 'compare'; left: Expression; operator: Comparison; right: Expression; type: DataType }
  | { kind: 'between'; value: Expression; low: Expression; high: Expression }
  | { kind: 'finite'; value: Expression }
  | { kind: 'is-null'; value: Expression; type: DataType; negated: boolean }
  /** Whether any of these JSON values is there, not null, and not of the form. */
  | { kind: 'misshapen'; refs: Ref[]; form: JsonForm }
  /** Whether the value before the `parse` step that ends `ref` is there, but holds no JSON. */
  | { kind: 'unparsable'; ref: Ref }
  | { kind: 'not'; test: Expression }
  | { kind: 'any'; tests: Expression[] }
  | { kind: 'all'; tests: Expression[] };

/** A `scalar` is anything but an array or object. */
export type JsonForm = 'object' | 'array' | 'scalar' | 'integer' | 'number' | 'boolean';

/** All that can be wrong with a record, or with an element of a list. */
export interface Inspection {
  checks: Check[];
  /** Any key that is not `known` is a `new key`, whose path is `path`, a dot and the key. The value may be no object. */
  objects: { path: string; ref: Ref; known: string[] }[];
}

/** When `test` is true, the value at `ref` has the problem. */
export interface Check {
  path: string;
  problem: 'wrong type' | 'bad value' | 'header changed';
  test: Expression;
  ref: Ref;
}

export type PatternMeaning =
  /** With `exact`, also no leading zero and no digit that `to` would round away. */
  | { kind: 'cast'; to: DataType; exact: boolean }
  | { kind: 'time'; pattern: TimePattern }
  /** Somewhere in the text: one character of each string in turn. */
  | { kind: 'contains'; characters: string[] };

export interface Failure {
  /** Ends where `text` follows. */
  message: string;
  text: Expression;
}

export type NodeOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export function literal(text: string | null, type: DataType): Expression {
  return { kind: 'literal', text, type };
}
