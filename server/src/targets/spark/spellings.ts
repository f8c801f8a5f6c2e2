import { isTextual, type DataType } from '../../common/data-type';
import { typeOfPattern } from '../../common/time-pattern';
import { TEXT_RULES } from '../../program/casts';
import type { Spellings } from '../../program/spell';
import { JAVA_TIME, timeFormat } from '../../program/time-formats';
import {
  binary,
  call,
  cast,
  ELEMENT,
  EXACT_TIMES,
  field,
  lambda,
  literal,
  pattern,
  tryCast,
  when,
  type Expression,
} from './expression';
import { readAs, type Handle } from './handles';
import type { Records } from './records';
import { BIGINT, sparkType, STRING } from './types';

const EPOCH_FUNCTIONS = {
  seconds: 'timestamp_seconds',
  milliseconds: 'timestamp_millis',
  microseconds: 'timestamp_micros',
};

export interface Reader {
  /** The same value as a struct, array or map that Spark can reach into. */
  open(handle: Handle): Handle;
  /** Hears of each value that an output reads. */
  onRead(handle: Handle, output: string): void;
}

/** Every node of a program as an expression of Spark. `try_cast` gives NULL with ANSI mode on or off. */
export function sparkSpellings(records: Records, { open, onRead }: Reader): Spellings<Handle, Expression> {
  const all = (operator: 'AND' | 'OR', tests: Expression[]): Expression =>
    tests.reduce((left, right) => binary(left, operator, right));
  const read = (handle: Handle, type: DataType, name: string): Expression => (
    onRead(handle, name),
    readAs(handle, type)
  );
  return {
    read: ({ ref, type }, { at, name }) => read(at(ref), type, name),
    'read-text': ({ ref, type }, { at, name }) => textOf(read(at(ref), type, name), type),
    text: ({ value, type }, { spell }) => textOf(spell(value), type),
    literal({ text, type }) {
      if (text !== null && type.kind === 'integer' && Math.abs(Number(text)) < 2 ** 31) return literal(Number(text));
      return text !== null && isTextual(type) ? literal(text) : cast(literal(text), sparkType(type));
    },
    cast: ({ text, to }, { spell }) => tryCast(spell(text), sparkType(to)),
    'try-cast': ({ text, to }, { spell }) => tryCast(spell(text), sparkType(to)),
    guarded({ tests, value, failure }, { spell }) {
      const passed = when(all('AND', tests.map(spell)), spell(value));
      if (!failure) return passed;
      const text = spell(failure.text);
      return call(
        'coalesce',
        passed,
        when(call('isnotnull', text), call('raise_error', call('concat', failure.message, text))),
      );
    },
    respell({ text, rule }, { spell }) {
      const { pattern: source, replacement } = TEXT_RULES[rule];
      const groups = replacement.map((piece) => (typeof piece === 'number' ? `$${piece}` : piece));
      return call('regexp_replace', spell(text), pattern(source), groups.join(''));
    },
    epoch({ count, unit }, { spell }) {
      if (unit !== 'nanoseconds') return call(EPOCH_FUNCTIONS[unit], spell(count));
      const exact = cast(spell(count), sparkType({ kind: 'decimal', precision: 19, scale: 0 }));
      return call('timestamp_micros', cast(call('floor', binary(exact, '/', literal(1000))), BIGINT));
    },
    'parse-time'(node, { spell }) {
      const { format, noise, hasOffset } = timeFormat(node.pattern, JAVA_TIME, (word) => `'${word}'`);
      const type = typeOfPattern(node.pattern);
      const text = noise ? call('regexp_replace', spell(node.text), pattern(noise), '') : spell(node.text);
      if (type.kind !== 'instant') return cast(call('to_timestamp_ntz', text, format), sparkType(type));
      return call('try_to_timestamp', hasOffset ? text : call('concat', text, 'Z'), hasOffset ? format : `${format}X`);
    },
    shift({ value, places, type }, { spell }) {
      const whole = cast(spell(value), sparkType({ kind: 'decimal', precision: 19, scale: 0 }));
      return cast(binary(whole, '/', literal(10 ** places)), sparkType(type));
    },
    decode: ({ value }, { spell }) => cast(spell(value), STRING),
    coalesce: ({ values }, { spell }) => call('coalesce', ...values.map(spell)),
    pluck({ ref, key }, { at }) {
      const strings = call('transform', open(at(ref)).value!, lambda(field(ELEMENT, key)));
      return { kind: 'to-json', value: strings, options: {} };
    },
    join: ({ ref, separator }, { at }) =>
      call('array_join', call('transform', open(at(ref)).value!, lambda(cast(ELEMENT, STRING))), separator),
    key: ({ scope }, { element }) => element(scope).key!,
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => records.number!,
    'file-name': () => records.fileName!,
    partition: () => cast(literal(null), STRING),
    matches: ({ text, pattern: source }, { spell }) => call('rlike', spell(text), pattern(source)),
    compare: ({ left, operator, right }, { spell }) =>
      binary(spell(left), operator === '==' ? '=' : operator, spell(right)),
    between({ value, low, high }, { spell }) {
      const own = spell(value);
      return binary(binary(spell(low), '<=', own), 'AND', binary(own, '<=', spell(high)));
    },
    finite: ({ value }, { spell }) =>
      binary(call('abs', spell(value)), '<', cast(literal('Infinity'), sparkType({ kind: 'double' }))),
    'is-null': ({ value, negated }, { spell }) => call(negated ? 'isnotnull' : 'isnull', spell(value)),
    any: ({ tests }, { spell }) => all('OR', tests.map(spell)),
  };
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
