// Short ways to build the Spark target's expressions.
import type { Argument, Definition, Infix, Method } from '../../targets/spark/api-expression';
import { literal, type Expression } from '../../targets/spark/expression';

/** Every function of Spark's that a translation may call. In Scala a variable of the same name would hide it. */
export const FUNCTIONS = [
  ...['abs', 'acos', 'aggregate', 'array', 'array_distinct', 'array_join', 'array_max', 'array_min', 'asin', 'atan'],
  ...['atan2', 'bitwise_not', 'bround', 'call_function', 'ceil', 'coalesce', 'collect_list', 'concat', 'conv', 'cos'],
  ...['count', 'count_distinct', 'cume_dist', 'date_format', 'date_trunc', 'dayofmonth', 'dayofweek', 'dayofyear'],
  ...['decode', 'dense_rank', 'element_at', 'encode', 'exists', 'exp', 'explode', 'explode_outer', 'filter', 'first'],
  ...['flatten', 'floor', 'forall', 'format_number', 'format_string', 'get', 'greatest', 'hex', 'hour', 'inline'],
  ...['isnan', 'lag', 'last', 'last_day', 'lead', 'least', 'length', 'log', 'log10', 'lower', 'lpad', 'make_timestamp'],
  ...['make_ym_interval', 'map', 'map_concat', 'map_entries', 'map_filter', 'map_from_entries'],
  ...['map_keys', 'map_values', 'max', 'min', 'minute', 'monotonically_increasing_id', 'month', 'ntile', 'nullif'],
  ...['octet_length', 'percent_rank', 'percentile', 'posexplode', 'position', 'pow', 'raise_error', 'rank', 'avg'],
  ...['regexp_like', 'regexp_extract_all', 'regexp_replace', 'replace', 'reverse', 'rint', 'round', 'row_number'],
  ...['second', 'signum', 'sin', 'size', 'slice', 'sort_array', 'split', 'sqrt', 'stddev_pop', 'stddev_samp', 'sum'],
  ...['sum_distinct', 'tan', 'timestamp_micros', 'to_timestamp', 'transform', 'transform_keys'],
  ...['trim', 'try_to_timestamp', 'unhex', 'unix_micros', 'upper', 'url_decode', 'var_pop', 'var_samp', 'year'],
  ...['current_timestamp', 'col', 'expr', 'lit', 'when', 'struct', 'from_json', 'to_json'],
] as const;

export type FunctionName = (typeof FUNCTIONS)[number];

/** A column, or a value that stands for a literal one. */
export type Term = Expression | string | number | boolean | null;

export function term(value: Term): Expression {
  if (typeof value === 'boolean') return { kind: 'boolean', value };
  if (typeof value === 'number' && Math.abs(value) >= 2 ** 31)
    return { kind: 'number', text: `${value}`, type: 'long' };
  return value !== null && typeof value === 'object' ? value : literal(value);
}

/** A call whose arguments are all columns. */
export function fn(name: FunctionName, ...args: Term[]): Expression {
  return { kind: 'builtin', name, args: args.map(term) };
}

/** A call that takes its strings, numbers and booleans as they are. */
export function plainFn(name: FunctionName, ...args: Argument[]): Expression {
  return { kind: 'builtin', name, args };
}

/** A function of Spark SQL that the API lacks, or has only for plain arguments. */
export function sqlFn(name: string, ...args: Term[]): Expression {
  return plainFn('call_function', name, ...args.map(term));
}

export function method(of: Expression, name: Method, ...args: Term[]): Expression {
  return { kind: 'method', of, name, args: args.map(term) };
}

export function matches(text: Expression, pattern: string): Expression {
  return { kind: 'method', of: text, name: 'rlike', args: [pattern] };
}

export function replaced(text: Expression, pattern: string, replacement: string): Expression {
  return plainFn('regexp_replace', text, pattern, replacement);
}

/** Text as a regular expression that matches only it, also within a class of characters. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}&-]/g, '\\$&');
}

export function infix(left: Term, operator: Infix, right: Term): Expression {
  return { kind: 'infix', operator, left: term(left), right: term(right) };
}

export function all(operator: 'AND' | 'OR', conditions: Expression[]): Expression {
  return conditions.reduce((left, right) => infix(left, operator, right));
}

export function not(value: Expression): Expression {
  if (value.kind === 'method' && value.name === 'isNull') return { ...value, name: 'isNotNull' };
  return value.kind === 'not' ? value.value : { kind: 'not', value };
}

export function index(of: Expression, key: Term): Expression {
  return { kind: 'index', of, key: term(key) };
}

/** Null where no condition holds and there is no `otherwise`. */
export function choose(branches: [Expression, Term][], otherwise?: Term): Expression {
  return {
    kind: 'case',
    branches: branches.map(([condition, then]) => ({ condition, then: term(then) })),
    otherwise: otherwise === undefined ? undefined : term(otherwise),
  };
}

export function struct(fields: Record<string, Term>): Expression {
  return { kind: 'struct', fields: Object.entries(fields).map(([name, value]) => ({ name, value: term(value) })) };
}

export function fail(...message: Term[]): Expression {
  return fn('raise_error', message.length > 1 ? fn('concat', ...message) : message[0]);
}

export function variable(name: string): Expression {
  return { kind: 'variable', name };
}

/** Names that the script's own functions and their parameters take, which no rowset or variable may have. */
export const RESERVED = new Set<string>(['spark', 'root', 'input_root', 'zip', ...FUNCTIONS]);

type Body = (...parameters: Expression[]) => Expression;

export function closure(parameters: string[], body: Body): Expression {
  return { kind: 'closure', parameters, body: body(...parameters.map(variable)) };
}

/** A function that a translation defines if it calls it. `signature` is as in `same(a, b)`. */
export function helper(signature: string, summary: string, body: Body): (...args: Term[]) => Expression {
  const [name, ...parameters] = signature.match(/\w+/g)!;
  const callee: Definition = { name, summary, parameters, body: body(...parameters.map(variable)) };
  RESERVED.add(name);
  return (...args) => ({ kind: 'apply', callee, args: args.map(term) });
}

/** A function that works on more than columns, and so is written out in each language. */
export function routine(name: string, python: string, scala: string): Definition {
  RESERVED.add(name);
  return { name, source: { python, scala } };
}
