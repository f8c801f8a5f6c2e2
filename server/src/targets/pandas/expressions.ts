import { isTextual } from '../../common/data-type';
import type { NodeOf } from '../../program/expression';
import { readStrictly, type OwnSpellings, type Vocabulary } from '../python/expressions';
import { call, method, regex, string } from '../python/syntax';
import { listOf, valueOf, type Handle } from './steps';
import { dtype } from './types';

export const words: Vocabulary<Handle> = {
  column: (name) => `rows[${name}]`,
  dtype,
  when: (tests, value) => call('only_if', ...tests, `value=${value}`),
  matches: (text, pattern, isWhole) => method(text, isWhole ? 'str.match' : 'str.contains', pattern),
  replace(text, pattern, replacement) {
    const written = replacement.map((each) => (typeof each === 'number' ? `\\${each}` : each)).join('');
    return method(text, 'str.replace', pattern, regex(written), 'regex=True');
  },
  json: (handle) => call('to_json', valueOf(handle)),
  held: valueOf,
  fractionLetters: { SSS: '%f', SSSSSS: '%f' },
};

function literal({ text, type }: NodeOf<'literal'>): string {
  if (text === null) return call('column', 'rows', '[None] * len(rows)', dtype(type));
  if (isTextual(type)) return string(text);
  switch (type.kind) {
    case 'boolean':
      return text === 'true' ? 'True' : 'False';
    case 'integer':
      return String(BigInt(text));
    case 'double':
      return type.bits ? `pa.scalar(float(${string(text)}), ${dtype(type)})` : `float(${string(text)})`;
    case 'decimal':
      return `decimal.Decimal(${string(text)})`;
    case 'binary':
      return `base64.b64decode(${string(text)})`;
    default:
      return `dt.${type.kind === 'date' || type.kind === 'time' ? type.kind : 'datetime'}.fromisoformat(${string(text)})`;
  }
}

function combined(name: string, tests: string[]): string {
  return tests.length === 1 ? tests[0] : call(name, ...tests);
}

export const ownSpellings: OwnSpellings<Handle> = {
  read: ({ ref, type }, walk) => readStrictly(words, ref, type, walk),
  'read-text'({ ref }, { at }) {
    const handle = at(ref);
    const text = call('text_of', valueOf(handle));
    const { shape } = handle;
    // Python widens a 32-bit float, which gives it more digits.
    const isNarrow = !handle.isJson && shape.kind === 'leaf' && shape.type.kind === 'double' && shape.type.bits;
    return isNarrow ? `${call('to_double', text, dtype(shape.type))}.astype(pd.ArrowDtype(pa.string()))` : text;
  },
  text: ({ value }, { spell }) => call('text_of', spell(value)),
  literal,
  coalesce: ({ values }, { spell }) => call('coalesce', ...values.map(spell)),
  pluck: ({ ref, key }, { at }) => call('pluck', valueOf(at(ref)), string(key)),
  join: ({ ref, separator, oneOrMany }, { at }) => call('join', listOf(at(ref), oneOrMany), string(separator)),
  between: ({ value, low, high }, { spell }) => method(spell(value), 'between', spell(low), spell(high)),
  finite: ({ value }, { spell }) => `(${spell(value)}.abs() < float("inf"))`,
  'is-null': ({ value, negated }, { spell }) => `${spell(value)}.${negated ? 'notna' : 'isna'}()`,
  misshapen: ({ refs, form }, { at }) => call('misshapen', string(form), ...refs.map(at).map(valueOf)),
  unparsable: ({ ref }, { at }) => call('unparsable', valueOf(at(ref).holder!), valueOf(at(ref))),
  any: ({ tests }, { spell }) => combined('any_of', tests.map(spell)),
  all: ({ tests }, { spell }) => combined('all_of', tests.map(spell)),
};
