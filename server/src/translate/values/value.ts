import { refuse } from '../../schema/text/usql/cursor';
import type { Constant } from '../../schema/text/usql/parameters';
import { cast, type Expression } from '../../targets/spark/expression';
import { term } from '../program/code';
import { castType, simple, type SimpleName, type Type } from './types';

/** A translated expression. */
export interface Value {
  code: Expression;
  type: Type;
  /** Its value, where that is known before the program runs. */
  constant?: Constant;
  /** Called when the program comes to rely on `constant`, which is only the default of an external variable. */
  onFixed?: () => void;
  /** The strings that it is the sum of. */
  pieces?: Value[];
  /** The elements of an array that is written out. */
  items?: Value[];
  /** For a lambda: its translation, given the type of its parameter. */
  apply?: (parameter: Type) => Value;
  /** Follows a `?.`, whose null passes through the rest of the chain. */
  conditional?: boolean;
  /** Where it may differ from C#. */
  warning?: string;
}

export function typed(name: SimpleName, code: Expression, nullable = false): Value {
  return { code, type: simple(name, nullable) };
}

export function constantOf(name: SimpleName, constant: Constant): Value {
  return { ...typed(name, term(constant), constant === null), constant };
}

export const NULL = constantOf('null', null);

export function doubleOf(constant: number): Value {
  const text = String(constant);
  const code: Expression = Number.isFinite(constant)
    ? { kind: 'number', text: /[.e]/.test(text) ? text : `${text}.0`, type: 'double' }
    : castTo(term(text), 'double');
  return { ...typed('double', code), constant };
}

export function castTo(code: Expression, type: Type | string): Expression {
  return cast(code, castType(type));
}

export function constantIn(value: Value): Constant | undefined {
  if (value.constant !== undefined) value.onFixed?.();
  return value.constant;
}

/** For what Spark must know before it runs, such as a pattern. */
export function fixedText(value: Value, what: string): string {
  const constant = constantIn(value);
  return typeof constant === 'string' ? constant : refuse(`Only a constant is translated as ${what}.`);
}

export function fixedCount(value: Value, what: string): number {
  const constant = constantIn(value);
  const isCount = typeof constant === 'number' && Number.isInteger(constant) && constant >= 0 && constant < 2 ** 31;
  return isCount ? constant : refuse(`Only a constant whole number is translated as ${what}.`);
}

/**
 * Methods and properties by their C# signatures, such as `string.Substring(int, int?)`, where `?` marks an argument
 * that may be left out and `...` any number of them. An instance's method is given the instance first.
 */
export type Members = Record<string, (...args: Value[]) => Value>;
