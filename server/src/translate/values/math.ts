import { refuse } from '../../schema/text/usql/cursor';
import type { Expression } from '../../targets/spark/expression';
import { choose, fn, helper, infix, plainFn, type FunctionName } from '../program/code';
import { convert } from './conversions';
import { binary, numberOf, unary } from './operators';
import { promoted, simple } from './types';
import { castTo, doubleOf, fixedCount, typed, type Members, type Value } from './value';

const ON_DOUBLES = ['Sqrt', 'Exp', 'Sin', 'Cos', 'Tan', 'Asin', 'Acos', 'Atan'];

const double = (code: Expression): Value => typed('double', code);
const asDouble = (value: Value): Expression => convert(value, simple('double')).code;

const logarithm = (name: 'log' | 'log10'): ((value: Expression) => Expression) =>
  helper(`${name}_of(value)`, "A logarithm that is infinite or NaN where Spark's is null.", (value) =>
    choose(
      [
        [infix(value, '=', 0), doubleOf(-Infinity).code],
        [infix(value, '<', 0), doubleOf(NaN).code],
      ],
      fn(name, value),
    ),
  );
const [log, log10] = [logarithm('log'), logarithm('log10')];

function round(value: Value, ...options: Value[]): Value {
  const digits = options.find(({ type }) => type.name !== 'option');
  const places = digits ? fixedCount(digits, 'the number of digits') : 0;
  if (places > 28) refuse('Math.Round takes at most 28 digits.');
  const away = options.some(({ constant }) => constant === 'MidpointRounding.AwayFromZero');
  if (value.type.name === 'decimal')
    return typed('decimal', castTo(plainFn(away ? 'round' : 'bround', value.code, places), value.type));
  // .NET scales the double and rounds that, where Spark would round its decimal digits.
  const scale = doubleOf(10 ** places).code;
  const rounded = fn(away ? 'round' : 'rint', places ? infix(asDouble(value), '*', scale) : asDouble(value));
  return double(places ? infix(rounded, '/', scale) : rounded);
}

/** Spark's `floor` and `ceil` give integers, which would then divide as such. */
function whole(rounded: (code: Expression) => Expression): Members[string] {
  return ({ code, type }) => {
    const name = type.name === 'decimal' ? 'decimal' : 'double';
    return typed(name, castTo(rounded(code), simple(name)));
  };
}

function extreme(name: FunctionName): Members[string] {
  return (a, b) => {
    const type = promoted(a.type, b.type);
    return { code: fn(name, convert(a, type).code, convert(b, type).code), type };
  };
}

export const MATH_STATICS: Members = {
  ...Object.fromEntries(
    ON_DOUBLES.map((name) => [
      `Math.${name}(number)`,
      (value: Value) => double(fn(name.toLowerCase() as FunctionName, asDouble(value))),
    ]),
  ),
  'Math.Atan2(number, number)': (y, x) => double(fn('atan2', asDouble(y), asDouble(x))),
  'Math.Pow(number, number)': (base, power) => double(fn('pow', asDouble(base), asDouble(power))),
  'Math.Log(number)': (value) => double(log(asDouble(value))),
  'Math.Log(number, number)': (value, base) => binary('/', double(log(asDouble(value))), double(log(asDouble(base)))),
  'Math.Log10(number)': (value) => double(log10(asDouble(value))),
  'Math.Abs(number)': ({ code, type }) => ({ code: fn('abs', code), type }),
  'Math.Sign(number)': ({ code }) => typed('int', castTo(fn('signum', code), 'int')),
  'Math.Min(number, number)': extreme('least'),
  'Math.Max(number, number)': extreme('greatest'),
  'Math.Floor(number)': whole((code) => fn('floor', code)),
  'Math.Ceiling(number)': whole((code) => fn('ceil', code)),
  'Math.Truncate(number)': whole((code) => choose([[infix(code, '<', 0), fn('ceil', code)]], fn('floor', code))),
  'Math.Round(number, MidpointRounding?)': round,
  'Math.Round(number, int, MidpointRounding?)': round,
  'Math.PI': () => doubleOf(Math.PI),
  'Math.E': () => doubleOf(Math.E),
  'double.NaN': () => doubleOf(NaN),
  'double.IsNaN(number)': (value) => typed('bool', fn('isnan', asDouble(value))),
  'double.MaxValue': () => doubleOf(Number.MAX_VALUE),
  'double.MinValue': () => doubleOf(-Number.MAX_VALUE),
  'int.MaxValue': () => numberOf('2147483647'),
  'int.MinValue': () => convert(unary('-', numberOf('2147483648')), simple('int')),
  'long.MaxValue': () => numberOf('9223372036854775807'),
  'long.MinValue': () => typed('long', { kind: 'number', text: '-9223372036854775808', type: 'long' }),
};
