// The small functions that a script in Python or Scala defines for itself. SQL has none, and writes each out in place.
import type { Definition } from './api-expression';
import { call, cast, isNotNull, literal, when, type Expression } from './expression';
import type { Atom } from './types';

/** The names that they take. */
export const SHORTHAND_NAMES = new Set<string>();

export function shorthand<Parameter extends string>(
  name: string,
  summary: string,
  parameters: Parameter[],
  body: (args: Record<Parameter, Expression>) => Expression,
): (...args: Expression[]) => Expression {
  const bodyFor = (args: Expression[]): Expression =>
    body(Object.fromEntries(parameters.map((each, nth) => [each, args[nth]])) as Record<Parameter, Expression>);
  const variables = parameters.map((each): Expression => ({ kind: 'variable', name: each }));
  const callee = defined({ name, summary, parameters, body: bodyFor(variables) });
  return (...args) => ({ kind: 'shorthand', callee, args, sql: bodyFor(args) });
}

export function defined(definition: Definition): Definition {
  SHORTHAND_NAMES.add(definition.name);
  return definition;
}

function valueOrError(value: Expression, text: Expression, message: Expression): Expression {
  return call('coalesce', value, when(isNotNull(text), call('raise_error', call('concat', message, text))));
}

export const orFail = shorthand(
  'or_fail',
  'The value that was read from the text. Fails the job where there is text and no value.',
  ['value', 'text', 'message'],
  ({ value, text, message }) => valueOrError(value, text, message),
);

export const failIf = shorthand(
  'fail_if',
  'A filter that keeps every row, and fails the job where the test is true.',
  ['test', 'message'],
  ({ test, message }) => when(test, call('raise_error', message), { kind: 'boolean', value: true }),
);

const STRICT = 'Fails the job on text that does not match or does not fit, with ANSI mode on or off.';
const STRICT_CAST = defined({
  name: 'strict_cast',
  source: {
    python: `def strict_cast(text, to, pattern):
    """${STRICT}"""
    failure = F.raise_error(F.concat(F.lit(f"Cannot read as {to}: "), text))
    return F.coalesce(F.when(text.rlike(pattern), text.cast(to)), F.when(text.isNotNull(), failure))`,
    scala: `/** ${STRICT} */
def strictCast(text: Column, to: String, pattern: String): Column = {
  val failure = raise_error(concat(lit(s"Cannot read as $to: "), text))
  coalesce(when(text.rlike(pattern), text.cast(to)), when(text.isNotNull, failure))
}`,
  },
});

export function strictCast(text: Expression, to: Atom, source: string): Expression {
  const type = to.sql.toLowerCase();
  const pattern: Expression = { kind: 'pattern', source, name: `${type.replace(/\(.*/, '')}_pattern` };
  const value = when(call('rlike', text, pattern), cast(text, to));
  const sql = valueOrError(value, text, literal(`Cannot read as ${type}: `));
  return { kind: 'shorthand', callee: STRICT_CAST, args: [text, type, pattern], sql };
}
