import { isTextual, type DataType } from '../../common/data-type';
import { innerShapes } from '../../plan/traversal';
import type { NodeOf } from '../../program/expression';
import { converter, readStrictly, type OwnSpellings, type Vocabulary } from '../python/expressions';
import { call, method, string } from '../python/syntax';
import type { Handle } from './pipeline';
import type { Reader } from './reader';
import { field, listOf } from './steps';
import { dtype } from './types';

/** The test of a form that Polars has checked as it read the value. */
export const NEVER = 'pl.lit(False)';

function json({ code, isJson }: Handle): string {
  return isJson ? code : call('to_json', code || 'pl.struct(pl.all())');
}

export const words: Vocabulary<Handle> = {
  column: (name) => `pl.col(${name})`,
  dtype,
  when: (tests, value) => method(call('pl.when', ...tests), 'then', value),
  matches: (text, pattern) => method(text, 'str.contains', pattern),
  replace(text, pattern, replacement) {
    const written = replacement.map((each) => (typeof each === 'number' ? `\${${each}}` : each)).join('');
    return method(text, 'str.replace_all', pattern, string(written));
  },
  json,
  held: json,
  fractionLetters: { SSS: '%3f', SSSSSS: '%6f' },
};

/** The text of the cell of a value that has `type`. */
function textOf(code: string, { kind }: DataType): string {
  if (kind === 'binary') return `${code}.bin.encode("base64")`;
  const hasOwnText = kind === 'double' || kind === 'timestamp' || kind === 'instant' || kind === 'time';
  return hasOwnText ? call(`${kind}_text`, code) : `${code}.cast(pl.String)`;
}

function literal({ text, type }: NodeOf<'literal'>): string {
  if (text === null) return `pl.lit(None, ${dtype(type)})`;
  if (isTextual(type)) return `pl.lit(${string(text)})`;
  if (type.kind === 'boolean') return `pl.lit(${text === 'true' ? 'True' : 'False'})`;
  if (type.kind === 'integer') return `pl.lit(${BigInt(text)})`;
  if (type.kind === 'decimal') return `pl.lit(decimal.Decimal(${string(text)}))`;
  const [convert, ...args] = converter(words, type);
  return call(convert, `pl.lit(${string(text)})`, ...args);
}

function combined(name: string, tests: string[]): string {
  return tests.length === 1 ? tests[0] : call(name, ...tests);
}

export function ownSpellings(reader: Reader): OwnSpellings<Handle> {
  /** A value of Polars' own types. A file or DataFrame may have more of those than a plan. */
  const typed = (handle: Handle, type: DataType): string => {
    const { code, shape } = handle;
    if (reader !== 'stored') return code;
    if (shape.kind !== 'leaf' || shape.stored || !code) return json(handle);
    return `${code}.cast(${dtype(type)})`;
  };
  const text = (handle: Handle, type: DataType): string => {
    if (handle.isJson) return call('text_of', handle.code);
    const own = handle.shape.kind === 'leaf' ? handle.shape.type : type;
    if (handle.shape.kind === 'encoded')
      return textOf(handle.code, { kind: handle.shape.encoding === 'bytes' ? 'binary' : 'text' });
    return isTextual(own) ? typed(handle, own) : textOf(typed(handle, own), own);
  };
  return {
    read({ ref, type }, walk) {
      const handle = walk.at(ref);
      return handle.isJson ? readStrictly(words, ref, type, walk) : typed(handle, type);
    },
    'read-text': ({ ref, type }, { at }) => text(at(ref), type),
    text: ({ value, type }, { spell }) => textOf(spell(value), type),
    literal,
    coalesce: ({ values }, { spell }) => call('pl.coalesce', ...values.map(spell)),
    pluck({ ref, key }, { at }) {
      const { code, isJson } = at(ref);
      return isJson
        ? call('pluck', code, string(key))
        : call('to_json', method(code, 'list.eval', field('pl.element()', key)));
    },
    join({ ref, separator, oneOrMany }, { at }) {
      const handle = at(ref);
      const item = { ...handle, code: 'pl.element()', shape: innerShapes(handle.shape)[0] };
      const texts = method(listOf(handle, oneOrMany), 'list.eval', text(item, { kind: 'text' }));
      return method(texts, 'list.join', string(separator));
    },
    between: ({ value, low, high }, { spell }) => method(spell(value), 'is_between', spell(low), spell(high)),
    finite: ({ value }, { spell }) => `${spell(value)}.is_finite()`,
    'is-null': ({ value, negated }, { spell }) => `${spell(value)}.${negated ? 'is_not_null' : 'is_null'}()`,
    misshapen({ refs, form }, { at }) {
      const values = refs.map(at).flatMap(({ code, isJson }) => (isJson ? [code] : []));
      return values.length ? call('misshapen', string(form), ...values) : NEVER;
    },
    unparsable({ ref }, { at }) {
      const { code, parent } = at(ref);
      return call('unparsable', text(parent!, { kind: 'text' }), code);
    },
    any: ({ tests }, { spell }) => combined('pl.any_horizontal', tests.map(spell)),
    all: ({ tests }, { spell }) => combined('pl.all_horizontal', tests.map(spell)),
  };
}
