import type { Expression } from './expression';
import type { Syntax } from './syntax';

/** Values that only the DataFrame API spells. They never fall back to SQL text, so they may hold the script's own names. */
export type ApiExpression =
  | { kind: 'boolean'; value: boolean }
  /** Digits past 32 bits, or a double with a point or an exponent. */
  | { kind: 'number'; text: string; type: 'long' | 'double' }
  /** A function that Python and Scala both have in Spark 3.5. */
  | { kind: 'builtin'; name: string; args: Argument[] }
  | { kind: 'method'; of: Expression; name: Method; args: Argument[] }
  | { kind: 'index'; of: Expression; key: Expression }
  | { kind: 'infix'; operator: Infix; left: Expression; right: Expression }
  | { kind: 'not'; value: Expression }
  | { kind: 'case'; branches: { condition: Expression; then: Expression }[]; otherwise?: Expression }
  /** `rows` are offsets from the current row, infinite for the ends of the partition. */
  | { kind: 'over'; value: Expression; partition: Expression[]; order: Expression[]; rows?: [number, number] }
  /** A variable of the script, or a parameter, that holds a column. Names are in snake case. */
  | { kind: 'variable'; name: string }
  | { kind: 'closure'; parameters: string[]; body: Expression }
  | { kind: 'apply'; callee: Definition; args: Argument[] };

/** A string, number or boolean is passed as it is, and not as a column. */
export type Argument = Expression | string | number | boolean;

export type Infix = '=' | '<' | '<=' | '>' | '>=' | 'AND' | 'OR' | '+' | '-' | '*' | '/' | '%';

/** Methods of a column, by their names in Scala. */
export type Method =
  | 'isNull'
  | 'isNotNull'
  | 'desc'
  | 'eqNullSafe'
  | 'isin'
  | 'contains'
  | 'startsWith'
  | 'endsWith'
  | 'rlike'
  | 'substr'
  | 'bitwiseAND'
  | 'bitwiseOR'
  | 'bitwiseXOR';

/** A function that the script defines: from columns to a column, or else written out in each language. */
export type Definition = { name: string } & (
  { summary: string; parameters: string[]; body: Expression } | { source: Record<Syntax['language'], string> }
);
