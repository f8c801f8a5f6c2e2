import type { ApiExpression, Argument, Definition } from './api-expression';
import type { Atom, SparkType } from './types';

/** A value in a row, in no particular language. */
export type Expression =
  /** A column, or a field within it. `blank` when the name is the user's to fill in. */
  | { kind: 'column'; path: string[]; blank?: boolean }
  | { kind: 'field'; of: Expression; name: string }
  | { kind: 'literal'; value: string | number | null }
  /** With a `name`, a script keeps it in a variable. */
  | { kind: 'pattern'; source: string; name?: string }
  /** A function of Spark SQL. */
  | { kind: 'call'; name: string; args: Expression[] }
  | { kind: 'cast'; value: Expression; to: Atom; orNull: boolean }
  | { kind: 'when'; condition: Expression; then: Expression; otherwise?: Expression }
  | { kind: 'operator'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'between'; value: Expression; low: Expression; high: Expression }
  | { kind: 'struct'; fields: Named[] }
  /** `name` is a word for the schema's variable. Without one, the schema stands in place. */
  | { kind: 'from-json'; text: Expression; type: SparkType; name?: string; options: Options }
  | { kind: 'to-json'; value: Expression; options: Options }
  /** The URL of the row's file, or the offset of the block of it that holds the row. */
  | { kind: 'file'; part: 'path' | 'offset' }
  | { kind: 'row-number'; order: Expression[] }
  /** A function that the script itself defines, with arguments by position or as a dictionary. */
  | { kind: 'helper'; name: HelperName; args: Expression[]; named?: Named[] }
  /** A call of a function that a script defines, and the same for SQL, which cannot define one. */
  | { kind: 'shorthand'; callee: Definition; args: Argument[]; sql: Expression }
  | ApiExpression;

type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=' | '/' | 'AND' | 'OR';

export type HelperName = 'as_json' | 'json_object' | 'json_or_string';

export type Options = Record<string, string>;

export interface Named {
  name: string;
  value: Expression;
}

export function column(...path: string[]): Expression {
  return { kind: 'column', path };
}

/** The argument of a lambda. */
export const ELEMENT: Expression = { kind: 'variable', name: 'element' };

export const TRUE: Expression = { kind: 'boolean', value: true };
export const FALSE: Expression = { kind: 'boolean', value: false };

export function field(of: Expression, name: string): Expression {
  return of.kind === 'column' ? column(...of.path, name) : { kind: 'field', of, name };
}

export function literal(value: string | number | null): Expression {
  return { kind: 'literal', value };
}

/** A regular expression, as Java reads it. */
export function pattern(source: string): Expression {
  return { kind: 'pattern', source };
}

/** Strings and numbers among the arguments are literals. */
export function call(name: string, ...args: (Expression | string | number)[]): Expression {
  return { kind: 'call', name, args: args.map((arg) => (typeof arg === 'object' ? arg : literal(arg))) };
}

export function cast(value: Expression, to: Atom): Expression {
  return { kind: 'cast', value, to, orNull: false };
}

export function tryCast(value: Expression, to: Atom): Expression {
  return { kind: 'cast', value, to, orNull: true };
}

export function when(condition: Expression, then: Expression, otherwise?: Expression): Expression {
  return { kind: 'when', condition, then, otherwise };
}

export function binary(left: Expression, operator: Operator, right: Expression): Expression {
  return { kind: 'operator', operator, left, right };
}

export function isNull(of: Expression): Expression {
  return { kind: 'method', of, name: 'isNull', args: [] };
}

export function isNotNull(of: Expression): Expression {
  return { kind: 'method', of, name: 'isNotNull', args: [] };
}

export function not(value: Expression): Expression {
  return value === FALSE ? TRUE : { kind: 'not', value };
}

export function all(tests: Expression[]): Expression {
  return tests.includes(FALSE) ? FALSE : joined('AND', tests, TRUE);
}

export function any(tests: Expression[]): Expression {
  return joined('OR', tests, FALSE);
}

function joined(operator: 'AND' | 'OR', tests: Expression[], neutral: Expression): Expression {
  const [first = neutral, ...others] = tests.filter((test) => test !== neutral);
  return others.reduce((left, right) => binary(left, operator, right), first);
}

/** A function of `ELEMENT`. */
export function lambda(body: Expression): Expression {
  return { kind: 'closure', parameters: ['element'], body };
}

/** Parses JSON text, and fails the job on text that does not fit `type`. */
export function fromJson(text: Expression, type: SparkType, name?: string): Expression {
  return { kind: 'from-json', text, type, name, options: strictOptions(type) };
}

/** Spark's default is to turn a record that does not fit into NULLs. */
export function strictOptions(type: SparkType): Options {
  const names = type.kind === 'struct' ? type.fields.map(({ name }) => name) : [];
  // Spark never reads the key that has the name of its column for bad records.
  let unused = '_corrupt_record';
  while (names.includes(unused)) unused += '_';
  return { mode: 'FAILFAST', ...(unused === '_corrupt_record' ? {} : { columnNameOfCorruptRecord: unused }) };
}

/** Without these, to_json and the JSON writer cut times to milliseconds and use the session's time zone. */
export const EXACT_TIMES: Options = {
  timeZone: 'UTC',
  timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
  timestampNTZFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSSSS",
};
