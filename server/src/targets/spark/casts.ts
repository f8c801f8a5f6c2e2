import type { DataType } from '../../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../../plan/columns/casts';
import { binary, call, cast, EXACT_TIMES, literal, pattern, tryCast, when, type Expression } from './expression';
import { sparkType, STRING } from './types';

/** Spark 3.5 returns the number 12345678.5 as the text 1.23456785E7. */
const REWRITTEN_DECIMAL = '^-?[0-9]+([.][0-9]+(E-?[0-9]+)?)?$';

/** Reads a value of type `from` as `to`. `try_cast` gives NULL with ANSI mode on or off. */
export function convert(value: Expression, from: DataType, to: DataType, certain: boolean): Expression {
  const target = sparkType(to);
  if (sparkType(from).sql === target.sql) return value;
  const text = textOf(value, from);
  if (target === STRING) return text;
  const result = tryCast(text, target);
  if (certain) return result;

  const rewritten = to.kind === 'decimal' && ['mixed', 'double', 'decimal'].includes(from.kind);
  const source = (rewritten ? REWRITTEN_DECIMAL : CAST_PATTERNS[to.kind]!)
    // Java's `$` also matches before a final line feed, and Spark knows a year 0.
    .replace(/\$$/, '\\z')
    .replace(/^\^(?=\[0-9\]\{4\})/, '^(?!0000)');
  const matches = call('rlike', text, pattern(source));
  if (to.kind === 'instant') {
    const [first, last] = [FIRST_INSTANT, LAST_INSTANT].map((end) => cast(literal(end), target));
    const inRange = binary(binary(first, '<=', result), 'AND', binary(result, '<=', last));
    return when(binary(matches, 'AND', inRange), result);
  }
  if (to.kind !== 'double') return when(matches, result);
  const finite = binary(call('abs', result), '<', cast(literal('Infinity'), target));
  return when(binary(matches, 'AND', finite), result);
}

/** The text that the preview shows for a value. */
function textOf(value: Expression, type: DataType): Expression {
  if (sparkType(type) === STRING) return value;
  switch (type.kind) {
    case 'binary':
      return call('regexp_replace', call('base64', value), pattern('\\s'), '');
    case 'timestamp':
      return call('replace', cast(value, STRING), ' ', 'T');
    case 'instant': {
      // Unlike a cast, to_json can be told the time zone.
      const json: Expression = { kind: 'to-json', value: call('array', value), options: EXACT_TIMES };
      return call('regexp_replace', call('get_json_object', json, '$[0]'), pattern('[.]?0{0,6}Z'), 'Z');
    }
    default:
      return cast(value, STRING);
  }
}
