import { refuse } from '../../schema/text/usql/cursor';
import type { Expression } from '../../targets/spark/expression';
import { fn, helper, infix, plainFn, sqlFn, term, type FunctionName, type Term } from '../program/code';
import { datePattern, DAYS } from './formats';
import { binary } from './operators';
import { isIntegral } from './types';
import { castTo, constantOf, fixedText, typed, type Members, type Value } from './value';

/** Milliseconds in each unit, and how many of it make the next. */
const UNITS: Record<string, [number, number?]> = {
  Days: [86_400_000],
  Hours: [3_600_000, 24],
  Minutes: [60_000, 60],
  Seconds: [1000, 60],
  Milliseconds: [1, 1000],
};
const FIELDS: Record<string, FunctionName> = {
  Year: 'year',
  Month: 'month',
  Day: 'dayofmonth',
  Hour: 'hour',
  Minute: 'minute',
  Second: 'second',
  DayOfYear: 'dayofyear',
};

const date = (code: Expression): Value => typed('DateTime', code);
const dateAt = (text: string): Value => date(castTo(term(text), 'timestamp'));
const midnight = (code: Expression): Value => date(plainFn('date_trunc', 'day', code));
const now = (): Value => date(fn('current_timestamp'));

const microsOf = helper(
  'micros_of(amount, unit)',
  'So many units of so many milliseconds, rounded to those as in .NET.',
  (amount, unit) => infix(castTo(fn('round', infix(castTo(amount, 'double'), '*', unit)), 'bigint'), '*', 1000),
);

function span(amount: Value, milliseconds: number): Value {
  return typed('TimeSpan', microsOf(amount.code, milliseconds));
}

function addMonths({ code }: Value, years: Term, months: Term): Value {
  return date(infix(code, '+', fn('make_ym_interval', years, months)));
}

function newDate(...args: Value[]): Value {
  const numbers = args.filter(({ type }) => isIntegral(type));
  if (![3, 6, 7].includes(numbers.length) || args.slice(0, -1).some(({ type }) => !isIntegral(type))) {
    refuse('new DateTime is translated with a year, month and day, and a time of day. In Spark, use make_timestamp.');
  }
  const [year, month, day, hour = 0, minute = 0, second = 0] = numbers.map(({ code }) => code);
  const fields = numbers
    .slice(0, 6)
    .map(({ code }, at) => code.kind === 'literal' && String(code.value).padStart(at ? 2 : 4, '0'));
  const whole = fields.every(Boolean)
    ? dateAt(`${fields.slice(0, 3).join('-')} ${fields.slice(3).join(':')}`.trim())
    : date(fn('make_timestamp', year, month, day, hour, minute, second));
  return numbers.length === 7 ? binary('+', whole, span(numbers[6], 1)) : whole;
}

function parseExact(text: Value, format: Value): Value {
  const written = fixedText(format, 'the format');
  // .NET would take a missing date from today's, and a year of two digits by a pivot that Spark lacks.
  if (!/^[oOsu]$|yyyy/.test(written) || written.includes('ddd')) {
    refuse(`Reading the date format "${written}" is not translated. In Spark, use to_timestamp.`);
  }
  return date(plainFn('to_timestamp', text.code, datePattern(written)));
}

function forEach<Item>(items: Record<string, Item>, members: (name: string, item: Item) => Members): Members {
  return Object.assign({}, ...Object.entries(items).map(([name, item]) => members(name, item))) as Members;
}

export const DATE_MEMBERS: Members = {
  ...forEach(FIELDS, (name, field) => ({ [`DateTime.${name}`]: ({ code }) => typed('int', fn(field, code)) })),
  'DateTime.Millisecond': ({ code }) => typed('int', castTo(plainFn('date_format', code, 'SSS'), 'int')),
  'DateTime.DayOfWeek': ({ code }) => typed('DayOfWeek', infix(fn('dayofweek', code), '-', 1)),
  'DateTime.Date': ({ code }) => midnight(code),
  'DateTime.TimeOfDay': (value) => binary('-', value, midnight(value.code)),
  'DateTime.Ticks': (value) => typed('long', infix(binary('-', value, dateAt('0001-01-01')).code, '*', 10)),
  'DateTime.AddYears(int)': (value, years) => addMonths(value, years.code, 0),
  'DateTime.AddMonths(int)': (value, months) => addMonths(value, 0, months.code),
  'DateTime.Add(TimeSpan)': (value, other) => binary('+', value, other),
  'DateTime.Subtract(any)': (value, other) => binary('-', value, other),
  // U-SQL's machines kept UTC.
  'DateTime.ToUniversalTime()': ({ code }) => date(code),
  ...forEach(UNITS, (name, [milliseconds, inNext]) => ({
    [`DateTime.Add${name}(number)`]: (value, amount) => binary('+', value, span(amount, milliseconds)),
    [`TimeSpan.Total${name}`]: ({ code }) => typed('double', infix(code, '/', milliseconds * 1000)),
    [`TimeSpan.${name}`]: ({ code }) => {
      const whole = sqlFn('div', code, milliseconds * 1000);
      return typed('int', castTo(inNext ? infix(whole, '%', inNext) : whole, 'int'));
    },
  })),
};

export const DATE_STATICS: Members = {
  'new DateTime(any...)': newDate,
  'DateTime.ParseExact(string, string, CultureInfo)': parseExact,
  'DateTime.Now': now,
  'DateTime.UtcNow': now,
  'DateTime.Today': () => midnight(now().code),
  'DateTime.MinValue': () => dateAt('0001-01-01'),
  'DateTime.MaxValue': () => dateAt('9999-12-31 23:59:59.999999'),
  'DateTime.DaysInMonth(int, int)': (year, month) =>
    typed('int', fn('dayofmonth', fn('last_day', newDate(year, month, constantOf('int', 1)).code))),
  ...forEach(UNITS, (name, [milliseconds]) => ({
    [`TimeSpan.From${name}(number)`]: (amount) => span(amount, milliseconds),
  })),
  ...Object.fromEntries(DAYS.map((day, at) => [`DayOfWeek.${day}`, () => typed('DayOfWeek', term(at))])),
};
