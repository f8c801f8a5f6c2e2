import { refuse } from '../../schema/text/usql/cursor';
import { field, type Expression } from '../../targets/spark/expression';
import { choose, fn, helper, infix, plainFn, sqlFn, struct, type FunctionName } from '../program/code';
import { convert } from './conversions';
import { arrayType, commonType, describe, isFloating, isIntegral, isNumber, orNull, simple, type Type } from './types';
import { castTo, constantIn, fixedCount, typed, type Value } from './value';

export interface AggregateCall {
  name: string;
  args: Value[];
  distinct: boolean;
  /** The key of `WITHIN GROUP`. */
  within?: { value: Value; descending: boolean };
  /** Applies the window, if there is one, to one of Spark's functions. */
  over: (code: Expression) => Expression;
}

interface Aggregate {
  /** The least and the most arguments. */
  takes: [number, number];
  /** An `ordered` function needs a window with no frame, and a `whole` one sees all of its partition. */
  use: 'any' | 'group' | 'framed' | 'ordered' | 'whole';
  distinct?: true;
  translate(call: AggregateCall): Value;
}

// collect_list would drop nulls, but it keeps a struct that holds one.
const arrayAgg = helper('all_values(value)', 'ARRAY_AGG: keeps nulls, and is null for no rows.', (value) =>
  choose([[infix(fn('count', 1), '>', 0), field(fn('collect_list', struct({ value })), 'value')]]),
);

const discrete = helper('percentile_of(ordered, share)', 'PERCENTILE_DISC of a sorted array.', (ordered, share) =>
  fn(
    'get',
    ordered,
    infix(castTo(fn('greatest', fn('ceil', infix(fn('size', ordered), '*', share)), 1), 'int'), '-', 1),
  ),
);

function numeric({ name, args: [{ type }] }: AggregateCall): Type {
  return isNumber(type) || type.name === 'unknown' ? type : refuse(`${name} takes a number, not ${describe(type)}.`);
}

function sum(call: AggregateCall): Value {
  const type = numeric(call);
  const code = call.over(fn(call.distinct ? 'sum_distinct' : 'sum', call.args[0].code));
  if (type.name === 'ulong') return typed('double', castTo(code, 'double'), true);
  return {
    code,
    type: isIntegral(type) ? simple('long', true) : isFloating(type) ? simple('double', true) : orNull(type),
  };
}

function count({ args, distinct, over }: AggregateCall): Value {
  return typed('long', over(fn(distinct ? 'count_distinct' : 'count', args[0]?.code ?? 1)));
}

/** U-SQL's average of integers is an integer. */
function average(call: AggregateCall): Value {
  if (numeric(call).name === 'unknown') refuse('What AVG means depends on a type that is not known.');
  const { code: total, type } = sum(call);
  if (type.name === 'long') return { code: sqlFn('div', total, count(call).code), type };
  const code = call.distinct ? infix(total, '/', count(call).code) : call.over(fn('avg', call.args[0].code));
  return { code: type.name === 'decimal' ? castTo(code, type) : code, type };
}

const picks = (name: FunctionName, use: Aggregate['use']): Aggregate => ({
  takes: [1, 1],
  use,
  distinct: true,
  translate: ({ args: [{ code, type }], over }) => ({ code: over(fn(name, code)), type: orNull(type) }),
});

const spread = (name: FunctionName): Aggregate => ({
  takes: [1, 1],
  use: 'any',
  translate: (call) => (numeric(call), typed('double', call.over(fn(name, call.args[0].code)), true)),
});

const ranks = (name: FunctionName, type: 'long' | 'double'): Aggregate => ({
  takes: [0, 0],
  use: 'ordered',
  translate: ({ over }) => typed(type, type === 'long' ? castTo(over(fn(name)), 'bigint') : over(fn(name))),
});

const shifted = (name: 'lag' | 'lead'): Aggregate => ({
  takes: [1, 3],
  use: 'ordered',
  translate({ args: [value, offset, instead], over }) {
    const rows = offset ? fixedCount(offset, 'the offset') : 1;
    if (!instead) return { code: over(plainFn(name, value.code, rows)), type: orNull(value.type) };
    const type = commonType(value.type, instead.type);
    return { code: over(sqlFn(name, convert(value, type).code, rows, convert(instead, type).code)), type };
  },
});

function percentile({ name, args: [share], within, over }: AggregateCall): Value {
  const { value, descending } = within ?? refuse(`${name} needs WITHIN GROUP (ORDER BY …), with one key.`);
  const fraction = constantIn(share);
  if (typeof fraction !== 'number' || fraction < 0 || fraction > 1) refuse(`${name} takes a constant from 0 to 1.`);
  if (name === 'PERCENTILE_DISC') {
    const ordered = plainFn('sort_array', over(fn('collect_list', value.code)), !descending);
    // As a decimal, so that 0.7 of 10 rows is 7 exactly.
    return { code: discrete(ordered, castTo(share.code, 'decimal(19,18)')), type: orNull(value.type) };
  }
  return typed('double', over(fn('percentile', value.code, descending ? infix(1, '-', share.code) : share.code)), true);
}

export const AGGREGATES: Record<string, Aggregate> = {
  COUNT: { takes: [0, 1], use: 'any', distinct: true, translate: count },
  SUM: { takes: [1, 1], use: 'any', distinct: true, translate: sum },
  AVG: { takes: [1, 1], use: 'any', distinct: true, translate: average },
  MIN: picks('min', 'any'),
  MAX: picks('max', 'any'),
  ANY_VALUE: {
    ...picks('first', 'any'),
    translate: ({ args: [{ code, type }], over }) => ({ code: over(plainFn('first', code, true)), type: orNull(type) }),
  },
  VAR: spread('var_samp'),
  VARP: spread('var_pop'),
  STDEV: spread('stddev_samp'),
  STDEVP: spread('stddev_pop'),
  ARRAY_AGG: {
    takes: [1, 1],
    use: 'group',
    distinct: true,
    translate: ({ args: [{ code, type }], distinct }) => ({
      code: distinct ? fn('array_distinct', arrayAgg(code)) : arrayAgg(code),
      type: arrayType(type),
    }),
  },
  MAP_AGG: {
    takes: [2, 2],
    use: 'group',
    distinct: true,
    translate: ({ args: [key, value] }) => ({
      code: fn('map_from_entries', fn('array_distinct', arrayAgg(struct({ key: key.code, value: value.code })))),
      type: { name: 'map', key: key.type, value: value.type, nullable: true },
    }),
  },
  ROW_NUMBER: ranks('row_number', 'long'),
  RANK: ranks('rank', 'long'),
  DENSE_RANK: ranks('dense_rank', 'long'),
  PERCENT_RANK: ranks('percent_rank', 'double'),
  CUME_DIST: ranks('cume_dist', 'double'),
  NTILE: {
    takes: [1, 1],
    use: 'ordered',
    translate: ({ args, over }) =>
      typed('long', castTo(over(plainFn('ntile', fixedCount(args[0], 'the number of groups'))), 'bigint')),
  },
  LAG: shifted('lag'),
  LEAD: shifted('lead'),
  FIRST_VALUE: picks('first', 'framed'),
  LAST_VALUE: picks('last', 'framed'),
  PERCENTILE_CONT: { takes: [1, 1], use: 'whole', translate: percentile },
  PERCENTILE_DISC: { takes: [1, 1], use: 'whole', translate: percentile },
};

/** Checks a call against what its function takes. */
export function aggregateNamed(
  call: { name: string; args: unknown[]; distinct: boolean },
  hasWindow: boolean,
): Aggregate {
  const { name, args, distinct } = call;
  if (name === 'AGG')
    refuse('A custom aggregator is .NET code that Spark cannot run. Use a pandas UDF or an Aggregator.');
  const aggregate = AGGREGATES[name] ?? refuse(`${name} is not a function of U-SQL.`);
  const {
    takes: [least, most],
    use,
  } = aggregate;
  if (args.length < Math.max(least, Number(distinct)) || args.length > most)
    refuse(`${name} has the wrong number of arguments.`);
  if (distinct && (hasWindow || !aggregate.distinct))
    refuse(`DISTINCT is not translated here. In Spark, use dropDuplicates first.`);
  if (hasWindow ? use === 'group' : use !== 'any' && use !== 'group')
    refuse(`${name} ${hasWindow ? 'takes no' : 'needs'} OVER.`);
  return aggregate;
}
