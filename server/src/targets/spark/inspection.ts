// `_rescued` and the drift check both start from an array of the misfits in a row.
import type { Inspection } from '../../program/expression';
import type { Walk } from '../../program/spell';
import { binary, call, ELEMENT, FALSE, field, lambda, literal, not, when, type Expression } from './expression';
import { rawText, type Handle } from './handles';
import { defined, shorthand } from './shorthands';

function struct(fields: Record<string, Expression>): Expression {
  return { kind: 'struct', fields: Object.entries(fields).map(([name, value]) => ({ name, value })) };
}

const misfit = shorthand(
  'misfit',
  'An array of one misfit where the test is true.',
  ['path', 'problem', 'value', 'test'],
  ({ test, ...fields }) => when(test, call('array', struct(fields))),
);

const NEW = 'A misfit for each member of an object whose key is not known.';
const NEW_KEYS = defined({
  name: 'new_keys',
  source: {
    python: `def new_keys(prefix, members, *known):
    """${NEW}"""
    return F.transform(
        F.filter(F.map_entries(members), lambda member: ~member["key"].isin(*known)),
        lambda member: F.struct(
            F.concat(F.lit(prefix), member["key"]).alias("path"),
            F.lit("new key").alias("problem"),
            member["value"].alias("value"),
        ),
    )`,
    scala: `/** ${NEW} */
def newKeys(prefix: String, members: Column, known: String*): Column = {
  transform(
    filter(map_entries(members), (member: Column) => !member("key").isin(known: _*)),
    (member: Column) => struct(
      concat(lit(prefix), member("key")).as("path"),
      lit("new key").as("problem"),
      member("value").as("value")
    )
  )
}`,
  },
});

function newKeys(prefix: string, members: Expression, known: string[]): Expression {
  const key = field(ELEMENT, 'key');
  const isNew = not(call('array_contains', call('array', ...known), key));
  const entries = call('map_entries', members);
  const found = struct({
    path: call('concat', prefix, key),
    problem: literal('new key'),
    value: field(ELEMENT, 'value'),
  });
  const sql = call('transform', known.length ? call('filter', entries, lambda(isNew)) : entries, lambda(found));
  return { kind: 'shorthand', callee: NEW_KEYS, args: [prefix, members, ...known], sql };
}

export const rescued = shorthand(
  'rescued',
  'JSON text with the value of each misfit by its path. NULL when there is none.',
  ['misfits'],
  ({ misfits }) => {
    const pair = struct({ path: field(ELEMENT, 'path'), value: field(ELEMENT, 'value') });
    const value = call('map_from_entries', call('array_distinct', call('transform', misfits, lambda(pair))));
    return when(binary(call('size', misfits), '>', literal(0)), { kind: 'to-json', value, options: {} });
  },
);

/** An array of the path, the problem and the text of each. */
export function misfitsOf(
  { checks, objects }: Inspection,
  { at, spell }: Walk<Handle, Expression>,
  open: (handle: Handle) => Handle,
): Expression {
  const tested = checks.map((check) => ({ ...check, test: spell(check.test) })).filter(({ test }) => test !== FALSE);
  const arrays = [
    ...tested.map(({ path, problem, test, ref }) => misfit(literal(path), literal(problem), rawText(at(ref)), test)),
    ...objects.map(({ path, ref, known }) => newKeys(`${path}.`, open(at(ref)).value!, known)),
  ];
  // Even with nothing to look for, the array needs its type.
  if (!arrays.length) arrays.push(misfit(literal('$'), literal(''), literal(''), FALSE));
  return call('flatten', call('array_compact', call('array', ...arrays)));
}
