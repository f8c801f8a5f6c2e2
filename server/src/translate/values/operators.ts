// C#'s operators. A bool is never null in C#, so neither is a comparison here.
import { refuse } from '../../schema/text/usql/cursor';
import type { Infix } from '../../targets/spark/api-expression';
import type { Expression } from '../../targets/spark/expression';
import { all, choose, fn, helper, infix, method, not, sqlFn, term } from '../program/code';
import { codeOf, convert } from './conversions';
import { concatenate } from './formats';
import {
  commonType,
  describe,
  isFloating,
  isIntegral,
  isNumber,
  isText,
  orNull,
  promoted,
  simple,
  type Type,
} from './types';
import { castTo, constantOf, doubleOf, NULL, typed, type Value } from './value';

const BITWISE = { '&': 'bitwiseAND', '|': 'bitwiseOR', '^': 'bitwiseXOR' } as const;

/** Each needs a comparison of its own. */
const MOST_NULLABLE = 100;

/** Spark keeps only six places of a product or quotient of two decimals of 38 digits. */
const FACTOR = 'decimal(26,12)';
const DECIMAL_WARNING =
  'Spark multiplies and divides these decimals with 14 digits before the point and 9 to 12 after it. C# has 28 in all.';

const divide = helper('divide(a, b)', 'Divides as C# does doubles: by zero, the result is infinite or NaN.', (a, b) =>
  choose([[infix(b, '=', 0), infix(a, '*', doubleOf(Infinity).code)]], infix(a, '/', b)),
);

function unfit(operator: string, ...values: Value[]): never {
  const types = values.map(({ type }) => describe(type)).join(' and ');
  return refuse(`The operator ${operator} is not translated for ${types}.`);
}

export function binary(operator: string, left: Value, right: Value): Value {
  if (operator === '==' || operator === '!=') {
    const same = equals(left, right);
    return typed('bool', operator === '==' ? same : not(same));
  }
  if (operator === '??') {
    const type = commonType(left.type, right.type);
    const code = fn('coalesce', convert(left, type).code, convert(right, type).code);
    return { code, type: { ...type, nullable: left.type.nullable && right.type.nullable } };
  }
  if (/^[<>]=?$/.test(operator)) {
    if (left.type.name === 'string' && right.type.name !== 'string' && right.type.name !== 'unknown')
      unfit(operator, left, right);
    const [a, b] = comparable(left, right);
    return typed('bool', falseIfNull(infix(a, operator as Infix, b), left, right));
  }
  const both = (test: (type: Type) => boolean): boolean => test(left.type) && test(right.type);
  if (operator === '&&' || operator === '||' || (/^[&|]$/.test(operator) && both(({ name }) => name === 'bool'))) {
    const code = infix(truth(left), operator[0] === '&' ? 'AND' : 'OR', truth(right));
    return typed('bool', code, operator.length === 1 && (left.type.nullable || right.type.nullable));
  }
  if (operator === '^' && both(({ name }) => name === 'bool'))
    return typed('bool', not(infix(left.code, '=', right.code)));
  if (operator === '+' && !both(({ name }) => name !== 'string')) return concatenate([left, right]);
  return onTimes(operator, left, right) ?? arithmetic(operator, asNumber(left), asNumber(right));
}

export function unary(operator: string, value: Value): Value {
  if (operator === '!') return typed('bool', not(truth(value)), value.type.name === 'bool' && value.type.nullable);
  const number = asNumber(value);
  if (!(operator === '~' ? isIntegral : isNumber)(number.type)) unfit(operator, value);
  const { code, type, constant } = convert(number, promoted(number.type));
  if (operator === '+') return { code, type };
  if (operator === '~') return { code: fn('bitwise_not', code), type };
  if (code.kind === 'literal' && typeof constant === 'number') return constantOf('int', -constant);
  if (code.kind === 'number' && !code.text.startsWith('-')) {
    return {
      code: { ...code, text: `-${code.text}` },
      type,
      constant: typeof constant === 'number' ? -constant : undefined,
    };
  }
  return { code: sqlFn('negative', code), type };
}

export function truth({ code, type }: Value): Expression {
  return type.name === 'bool' || type.name === 'unknown'
    ? code
    : refuse(`Expected a bool but found ${describe(type)}.`);
}

/** For a filter or a join, where null already counts as false. */
export function asCondition(code: Expression): Expression {
  if (code.kind === 'infix' && (code.operator === 'AND' || code.operator === 'OR')) {
    return { ...code, left: asCondition(code.left), right: asCondition(code.right) };
  }
  if (code.kind !== 'builtin' || code.name !== 'coalesce' || code.args.length !== 2) return code;
  const [test, instead] = code.args as Expression[];
  return instead.kind === 'boolean' && !instead.value ? test : code;
}

export function falseIfNull(test: Expression, ...operands: Value[]): Expression {
  return operands.some(({ type }) => type.nullable) ? fn('coalesce', test, false) : test;
}

/** Null equals null. */
export function equals(left: Value, right: Value): Expression {
  if (right.type.name === 'null') return method(left.code, 'isNull');
  if (left.type.name === 'null') return method(right.code, 'isNull');
  const [a, b] = comparable(left, right);
  return left.type.nullable || right.type.nullable ? method(a, 'eqNullSafe', b) : infix(a, '=', b);
}

export function isIn(value: Value, list: Value[]): Value {
  const plain = list.filter(({ type }) => !type.nullable);
  const tests = list.filter(({ type }) => type.nullable).map((item) => equals(value, item));
  if (tests.length > MOST_NULLABLE) refuse(`IN takes at most ${MOST_NULLABLE} values that may be null. Use SEMIJOIN.`);
  const codes = plain.map((item) => comparable(value, item)[1]);
  if (codes.length) tests.unshift(falseIfNull(method(value.code, 'isin', ...codes), value));
  return typed('bool', all('OR', tests));
}

/** `CASE` and `?:`. */
export function chosen(conditions: Value[], results: Value[], otherwise?: Value): Value {
  const type = [...results, otherwise ?? NULL].map((result) => result.type).reduce(commonType);
  const branches = conditions.map((condition, at): [Expression, Expression] => [
    asCondition(truth(condition)),
    convert(results[at], type).code,
  ]);
  return {
    code: choose(branches, otherwise?.type.name === 'null' ? undefined : otherwise && convert(otherwise, type).code),
    type,
  };
}

function asNumber(value: Value): Value {
  if (value.type.name === 'char') return codeOf(value);
  return value.type.name === 'DayOfWeek' ? convert(value, simple('int')) : value;
}

function comparable(left: Value, right: Value): [Expression, Expression] {
  if (isText(left.type) && isText(right.type)) return [left.code, right.code];
  const [a, b] = [asNumber(left), asNumber(right)];
  const type = commonType(a.type, b.type);
  if (type.name === 'array' || type.name === 'map')
    refuse(`C# compares ${describe(type)} by reference, and Spark cannot.`);
  return type.name === 'float' ? [convert(a, type).code, convert(b, type).code] : [a.code, b.code];
}

function onTimes(operator: string, left: Value, right: Value): Value | undefined {
  const micros = ({ code, type }: Value): Expression => (type.name === 'DateTime' ? fn('unix_micros', code) : code);
  const form = `${left.type.name} ${operator} ${right.type.name}`;
  const nullable = left.type.nullable || right.type.nullable;
  const result = (): Expression => infix(micros(left), operator as Infix, micros(right));
  if (/^(DateTime - DateTime|TimeSpan [-+] TimeSpan)$/.test(form)) return typed('TimeSpan', result(), nullable);
  if (/^DateTime [-+] TimeSpan$/.test(form)) return typed('DateTime', fn('timestamp_micros', result()), nullable);
  return undefined;
}

function arithmetic(operator: string, left: Value, right: Value): Value {
  const fits = /^[-+*/%]$/.test(operator) ? isNumber : isIntegral;
  if (!fits(left.type) || !fits(right.type)) unfit(operator, left, right);
  if (operator === '<<' || operator === '>>') {
    const type = orNull(promoted(left.type), right.type.nullable);
    return { code: sqlFn(operator === '<<' ? 'shiftleft' : 'shiftright', convert(left, type).code, right.code), type };
  }
  const type = promoted(left.type, right.type);
  if (type.name === 'decimal' && /[*/]/.test(operator)) {
    const [a, b] = [left, right].map(({ code }) =>
      castTo(code.kind === 'cast' && code.value.kind === 'literal' ? code.value : code, FACTOR),
    );
    return { code: castTo(infix(a, operator as Infix, b), type), type, warning: DECIMAL_WARNING };
  }
  // Spark itself widens an int or a long to the other side's type.
  const isWidened = (value: Value): boolean =>
    ['int', 'long'].includes(value.type.name) && ['long', 'double'].includes(type.name);
  const [a, b] = [left, right].map((value) => (isWidened(value) ? value : convert(value, type)).code);
  if (operator in BITWISE) return { code: method(a, BITWISE[operator as keyof typeof BITWISE], b), type };
  if (operator !== '/') return { code: infix(a, operator as Infix, b), type };
  if (!isFloating(type))
    return { code: type.name === 'long' ? sqlFn('div', a, b) : castTo(sqlFn('div', a, b), type), type };
  const quotient = right.constant && !right.onFixed ? infix(a, '/', b) : divide(a, b);
  return { code: type.name === 'float' ? castTo(quotient, type) : quotient, type };
}

/** A literal number of C#, with the type that its suffix and size give it. */
export function numberOf(text: string): Value {
  const [, digits, written] = /^(0x[\da-f]+|.*\d)([a-z]*)$/i.exec(text)!;
  const suffix = written.toLowerCase();
  if (suffix === 'm') return typed('decimal', castTo(term(digits), simple('decimal')));
  if (suffix === 'f') return typed('float', castTo(doubleOf(Number(digits)).code, 'float'));
  if (suffix === 'd' || (!suffix && !/^(0x.*|\d+)$/i.test(digits))) return doubleOf(Number(digits));
  if (!/^(0x.*|\d+)$/i.test(digits) || !/^(u?l?|lu)$/.test(suffix)) refuse(`${text} is not a number.`);
  const whole = BigInt(digits);
  if (whole >= 2n ** 64n) refuse(`${text} is too large for any integer.`);
  if (whole >= 2n ** 63n) return typed('ulong', castTo(term(String(whole)), simple('ulong')));
  if (whole < 2n ** 31n) return convert(constantOf('int', Number(whole)), simple(suffix ? 'long' : 'int'));
  const constant = whole <= Number.MAX_SAFE_INTEGER ? Number(whole) : undefined;
  return { ...typed('long', { kind: 'number', text: String(whole), type: 'long' }), constant };
}
