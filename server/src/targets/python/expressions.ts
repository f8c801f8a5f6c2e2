// The nodes that both libraries spell alike, as operators or as calls of helpers that each defines.
import { isTextual, TEXT, type DataType } from '../../common/data-type';
import { typeOfPattern } from '../../common/time-pattern';
import type { Ref } from '../../plan/plan';
import { strictCast, TEXT_RULES } from '../../program/casts';
import type { Inspection, NodeOf } from '../../program/expression';
import type { Spellings, Walk } from '../../program/spell';
import { STRPTIME, timeFormat, type TimeLetters } from '../../program/time-formats';
import type { Records } from './records';
import { columnName } from './script';
import { call, list, string } from './syntax';

/** What differs between the libraries. All arguments are Python. */
export interface Vocabulary<Handle> {
  column(name: string): string;
  dtype(type: DataType): string;
  /** `value` where all tests are true, else null. */
  when(tests: string[], value: string): string;
  matches(text: string, pattern: string, isWhole: boolean): string;
  replace(text: string, pattern: string, replacement: (string | number)[]): string;
  /** The JSON text of a value. */
  json(handle: Handle): string;
  /** The value as the library's helpers take JSON. */
  held(handle: Handle): string;
  fractionLetters: Pick<TimeLetters, 'SSS' | 'SSSSSS'>;
}

type Shared =
  | ('cast' | 'try-cast' | 'guarded' | 'respell' | 'epoch' | 'parse-time' | 'shift' | 'decode' | 'rescued')
  | ('key' | 'index' | 'record-number' | 'file-name' | 'partition' | 'kept' | 'matches' | 'compare' | 'not');

export type OwnSpellings<Handle> = Omit<Spellings<Handle, string>, Shared>;

export function spellings<Handle>(
  words: Vocabulary<Handle>,
  records: Records,
  own: OwnSpellings<Handle>,
): Spellings<Handle, string> {
  const { patterns } = records;
  const column = (name: string): string => words.column(string(name));
  const parseTime = ({ text, pattern, strict }: NodeOf<'parse-time'>, { spell }: Walk<Handle, string>): string => {
    const { format, noise } = timeFormat(pattern, { ...STRPTIME, ...words.fractionLetters }, (each) => each);
    const cleaned = noise ? words.replace(spell(text), patterns.name(noise, 'noise'), []) : spell(text);
    const convert = `parse_${typeOfPattern(pattern).kind}`;
    return strict ? call('strict', convert, cleaned, string(format)) : call(convert, cleaned, string(format));
  };
  return {
    ...own,
    cast({ text, to, pattern }, { spell }) {
      const [convert, ...args] = converter(words, to);
      return call('strict', convert, spell(text), ...args, `pattern=${patterns.name(pattern, to.kind)}`);
    },
    'try-cast'({ text, to }, { spell }) {
      const [convert, ...args] = converter(words, to);
      return call(convert, spell(text), ...args);
    },
    guarded({ tests, value, failure }, { spell }) {
      if (!failure) return words.when(tests.map(spell), spell(value));
      return call('required', words.when(tests.map(spell), spell(value)), spell(failure.text), string(failure.message));
    },
    respell({ text, rule }, { spell }) {
      const { pattern, replacement } = TEXT_RULES[rule];
      return words.replace(spell(text), patterns.name(pattern, rule.replace('-', '_')), replacement);
    },
    epoch: ({ count, unit, fractional }, { spell }) =>
      fractional ? call('from_decimal_seconds', spell(count)) : call('from_epoch', spell(count), string(unit)),
    'parse-time': parseTime,
    shift: ({ value, places }, { spell }) => call('shift', spell(value), String(places)),
    decode: ({ value }, { spell }) => call('from_utf8', spell(value)),
    rescued: ({ inspection }, walk) => call('rescued', findings(words, inspection, walk, false)),
    key: ({ scope }, { element }) => element(scope).key!,
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => column(records.number),
    'file-name': (fact) => column(records.columnFor(fact)),
    partition: (fact) => column(records.columnFor(fact)),
    kept: ({ nth }) => words.column(columnName(records.scan.kept[nth])),
    matches({ text, pattern, meaning }, { spell }) {
      const word = meaning.kind === 'cast' ? meaning.to.kind : meaning.kind;
      return words.matches(spell(text), patterns.name(pattern, word), meaning.kind !== 'contains');
    },
    compare: ({ left, operator, right }, { spell }) => `(${spell(left)} ${operator} ${spell(right)})`,
    not: ({ test }, { spell }) => `(~${spell(test)})`,
  };
}

/** The helper that reads text as a type, giving null where it cannot, and its further arguments. */
export function converter(words: Pick<Vocabulary<never>, 'dtype'>, to: DataType): string[] {
  const isSized = to.kind === 'decimal' || ('bits' in to && to.bits);
  return [`to_${to.kind}`, ...(isSized ? [words.dtype(to)] : [])];
}

/** A value that is held as JSON, which fails the script where it is not of its type. */
export function readStrictly<Handle>(
  words: Vocabulary<Handle>,
  ref: Ref,
  type: DataType,
  { at, spell }: Walk<Handle, string>,
): string {
  const value = words.held(at(ref));
  if (isTextual(type)) return call('text_of', value);
  if (type.kind === 'decimal') return spell(strictCast({ kind: 'read-text', ref, type: TEXT }, type, type));
  const [convert, ...args] = converter(words, type);
  if (!args.length && ['integer', 'double', 'boolean'].includes(type.kind)) return call(`read_${type.kind}`, value);
  return call('strict', convert, call('text_of', value), ...args);
}

/** For each row, a list of paths with what was found there: its JSON, or with `labelled` the name of the problem. */
export function findings<Handle>(
  words: Vocabulary<Handle>,
  { checks, objects }: Inspection,
  { spell, at }: Walk<Handle, string>,
  labelled: boolean,
): string {
  const misfits = checks.map(({ path, problem, test, ref }) =>
    call('misfit', string(path), spell(test), labelled ? string(problem) : words.json(at(ref))),
  );
  const label = labelled ? [string('new key')] : [];
  const added = objects.map(({ path, ref, known }) =>
    call('new_keys', string(path), words.held(at(ref)), list(known.map(string)), ...label),
  );
  return call('findings', ...misfits, ...added);
}
