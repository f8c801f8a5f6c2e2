import { typeName, type DataType } from '../../common/data-type';
import { innerShapes } from '../../plan/traversal';
import { strictCast as exactCast, TEXT_RULES } from '../../program/casts';
import type { JsonForm } from '../../program/expression';
import type { Spellings } from '../../program/spell';
import {
  all,
  any,
  binary,
  call,
  cast,
  ELEMENT,
  FALSE,
  field,
  isNotNull,
  isNull,
  lambda,
  literal,
  not,
  pattern,
  TRUE,
  tryCast,
  when,
  type Expression,
} from './expression';
import { membersOf, rawText, readAs, textOf, within, type Bind, type Handle } from './handles';
import { misfitsOf, rescued } from './inspection';
import type { Records } from './records';
import { orFail, shorthand, strictCast } from './shorthands';
import { fromEpoch, parseTime } from './times';
import { sparkType, STRING, WHOLE_DECIMAL } from './types';

const ANY_DOUBLE = '^(-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?|NaN|-?Infinity)$';

const withoutExponent = shorthand(
  'without_exponent',
  'Spark gives the number 12345678.0 as the text 1.2345678E7. This writes it out again.',
  ['text'],
  ({ text }) => {
    const written = cast(cast(text, sparkType({ kind: 'decimal', precision: 38, scale: 18 })), STRING);
    return when(call('rlike', text, pattern('^-?[1-9][.][0-9]+E([7-9]|1[0-8])$')), written, text);
  },
);

export interface Reader {
  /** The same value as a struct, array or map that Spark can reach into. */
  open(handle: Handle): Handle;
  /** Adds a column after the last explode. */
  bind: Bind;
  /** Hears of each value that an output reads. */
  onRead(handle: Handle, output: string): void;
}

/** Every node of a program as an expression of Spark, with the same result whether ANSI mode is on or off. */
export function sparkSpellings(records: Records, { open, bind, onRead }: Reader): Spellings<Handle, Expression> {
  const noted = (handle: Handle, output: string): Handle => (onRead(handle, output), handle);
  return {
    read({ ref, type }, { at, name, spell }) {
      const handle = noted(at(ref), name);
      if (handle.holding !== 'text' || sparkType(type) === STRING || type.kind === 'binary')
        return readAs(handle, type);
      // No parser has checked this value's type.
      if (type.kind === 'double') return strictCast(handle.value!, sparkType(type), ANY_DOUBLE);
      return spell(exactCast({ kind: 'read-text', ref, type }, type, type));
    },
    'read-text'({ ref, type }, { at, name }) {
      const handle = noted(at(ref), name);
      return handle.holding === 'text' ? handle.value! : textOf(readAs(handle, type), type);
    },
    text: ({ value, type }, { spell }) => textOf(spell(value), type),
    literal: ({ text, type }) => constant(text, type),
    cast({ text, to, pattern: source }, { spell }) {
      const typed = text.kind === 'partition' ? records.file!.partition(text.name) : undefined;
      if (typed && typeName(typed.type) === typeName(to)) return typed.value;
      return strictCast(spell(text), sparkType(to), source);
    },
    'try-cast': ({ text, to }, { spell }) => tryCast(spell(text), sparkType(to)),
    guarded({ tests, value, failure }, { spell }) {
      const test = all(tests.map(spell));
      const passed = test === TRUE ? spell(value) : when(test, spell(value));
      return failure ? orFail(passed, spell(failure.text), literal(failure.message)) : passed;
    },
    respell({ text, rule }, { spell }) {
      const { pattern: source, replacement } = TEXT_RULES[rule];
      const groups = replacement.map((piece) => (typeof piece === 'number' ? `$${piece}` : piece));
      const isString = text.kind === 'read-text' && text.type.kind === 'text';
      const written = rule === 'whole-number' && !isString ? withoutExponent(spell(text)) : spell(text);
      return call('regexp_replace', written, pattern(source), groups.join(''));
    },
    epoch: ({ count, unit }, { spell }) => fromEpoch(spell(count), unit),
    'parse-time': (node, { spell }) => parseTime(spell(node.text), node.pattern),
    shift: ({ value, places, type }, { spell }) =>
      cast(binary(cast(spell(value), WHOLE_DECIMAL), '/', literal(10 ** places)), sparkType(type)),
    decode: ({ value }, { spell }) => cast(spell(value), STRING),
    coalesce: ({ values }, { spell }) => call('coalesce', ...values.map(spell)),
    pluck({ ref, key }, { at }) {
      const { value, holding } = open(at(ref));
      const strings = call('transform', value!, lambda(field(holding === 'texts' ? membersOf(ELEMENT) : ELEMENT, key)));
      return { kind: 'to-json', value: strings, options: {} };
    },
    join({ ref, separator }, { at, name }) {
      const list = open(at(ref));
      const text = rawText(noted(within(list, ELEMENT, innerShapes(list.shape)[0], list.label), name));
      return call(
        'array_join',
        text === ELEMENT ? list.value! : call('transform', list.value!, lambda(text)),
        separator,
      );
    },
    key: ({ scope }, { element }) => element(scope).key!,
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => records.number!,
    'file-name': ({ relative }) => (relative ? records.file!.path : records.file!.name),
    partition({ name }) {
      const { value, type } = records.file!.partition(name);
      return textOf(value, type);
    },
    kept: ({ nth, asText }) => (asText ? cast(records.kept![nth], STRING) : records.kept![nth]),
    rescued: ({ inspection }, walk) => rescued(bind('misfits', misfitsOf(inspection, walk, open))),
    matches: ({ text, pattern: source }, { spell }) => call('rlike', spell(text), pattern(source)),
    compare: ({ left, operator, right }, { spell }) =>
      binary(spell(left), operator === '==' ? '=' : operator, spell(right)),
    between: ({ value, low, high }, { spell }) => ({
      kind: 'between',
      value: spell(value),
      low: spell(low),
      high: spell(high),
    }),
    finite: ({ value }, { spell }) => binary(call('abs', spell(value)), '<', constant('Infinity', { kind: 'double' })),
    'is-null': ({ value, negated }, { spell }) => (negated ? isNotNull : isNull)(spell(value)),
    misshapen: ({ refs, form }, { at }) => any(refs.map((ref) => isMisshapen(at(ref), form, open))),
    unparsable({ ref }, { at }) {
      const { value, written } = at(ref);
      return written ? all([isNotNull(written), isNull(value!)]) : FALSE;
    },
    not: ({ test }, { spell }) => not(spell(test)),
    any: ({ tests }, { spell }) => any(tests.map(spell)),
    all: ({ tests }, { spell }) => all(tests.map(spell)),
  };
}

function constant(text: string | null, type: DataType): Expression {
  const target = sparkType(type);
  if (text === null) return cast(literal(null), target);
  if (type.kind === 'integer' && Math.abs(Number(text)) < 2 ** 31) return literal(Number(text));
  if (type.kind === 'binary') return call('unbase64', text);
  return target === STRING ? literal(text) : cast(literal(text), target);
}

/**
 * A parser with a schema fails on another form. Where a scalar belongs, an array or object stays as its JSON text,
 * which Spark cannot tell from a string.
 */
function isMisshapen(handle: Handle, form: JsonForm, open: Reader['open']): Expression {
  if (handle.holding !== 'text' || (form !== 'object' && form !== 'array')) return FALSE;
  return all([binary(handle.value!, '!=', literal('null')), isNull(open(handle).value!)]);
}
