// Strings are compared by ordinal, and measured in UTF-16 units as in C#, where Spark counts code points.
import { refuse } from '../../schema/text/usql/cursor';
import type { Method } from '../../targets/spark/api-expression';
import type { Expression } from '../../targets/spark/expression';
import {
  choose,
  closure,
  escapePattern,
  fail,
  fn,
  helper,
  infix,
  matches,
  method,
  not,
  plainFn,
  replaced,
  sqlFn,
  type Term,
} from '../program/code';
import { concatenate, textOf } from './formats';
import { equals, falseIfNull } from './operators';
import { arrayType, describe, isText, simple } from './types';
import { castTo, constantOf, fixedText, typed, type Members, type Value } from './value';

const utf16 = (text: Expression): Expression => plainFn('encode', text, 'UTF-16BE');

const lengthOf = helper('length_of(text)', 'The length in UTF-16 units, as in C#.', (text) =>
  castTo(infix(fn('octet_length', utf16(text)), '/', 2), 'int'),
);

export const substringOf = helper(
  'substring_of(text, start, units)',
  "C#'s Substring: from 0, in UTF-16 units, and never past the end.",
  (text, start, units) => {
    const isOutside = infix(
      infix(fn('least', start, units), '<', 0),
      'OR',
      infix(infix(start, '+', units), '>', lengthOf(text)),
    );
    const bytes = method(utf16(text), 'substr', infix(infix(start, '*', 2), '+', 1), infix(units, '*', 2));
    return choose([[isOutside, fail('Substring is out of range.')]], plainFn('decode', bytes, 'UTF-16BE'));
  },
);

const restOf = helper('rest_of(text, start)', 'The text from this position on.', (text, start) =>
  substringOf(text, start, infix(lengthOf(text), '-', start)),
);

const indexOf = helper('index_of(text, part)', 'Where the part first starts, from 0, or else -1.', (text, part) =>
  choose(
    [[method(text, 'contains', part), lengthOf(method(text, 'substr', 1, infix(fn('position', part, text), '-', 1)))]],
    -1,
  ),
);

const indexAfter = helper('index_after(text, part, start)', 'The same, at or after start.', (text, part, start) =>
  choose([[method(restOf(text, start), 'contains', part), infix(indexOf(restOf(text, start), part), '+', start)]], -1),
);

const lastIndexOf = helper(
  'last_index_of(text, part)',
  'Where the part last starts, from 0, or else -1.',
  (text, part) => {
    const after = indexOf(fn('reverse', text), fn('reverse', part));
    return choose(
      [[method(text, 'contains', part), infix(infix(lengthOf(text), '-', lengthOf(part)), '-', after)]],
      -1,
    );
  },
);

const padding = helper('padding(text, width, fill)', 'What the text lacks to be this wide.', (text, width, fill) =>
  sqlFn('repeat', fill, infix(width, '-', lengthOf(text))),
);

const compareOrdinal = helper('compare_ordinal(a, b)', '-1, 0 or 1, by UTF-16 units. Null comes first.', (a, b) =>
  choose(
    [
      [method(a, 'eqNullSafe', b), 0],
      [infix(method(a, 'isNull'), 'OR', infix(utf16(a), '<', utf16(b))), -1],
    ],
    1,
  ),
);

// Spark's own functions would make "SS" of "ß".
const upperOf = helper('upper_of(text)', 'Upper case, in which the sharp s stays as it is in .NET.', (text) =>
  fn('replace', fn('upper', fn('replace', text, 'ß', '\uffff')), '\uffff', 'ß'),
);

const string = (code: Expression): Value => typed('string', code);
const bool = (code: Expression): Value => typed('bool', code);

function folded(value: Value, comparison?: Value): Value {
  return String(comparison?.constant).endsWith('IgnoreCase') ? { code: upperOf(value.code), type: value.type } : value;
}

function test(name: Method): Members[string] {
  return (text, part, comparison?: Value) =>
    bool(method(folded(text, comparison).code, name, folded(part, comparison).code));
}

/** The constants among arguments, which may also come as one array. */
function constantsIn(args: Value[], what: string): string[] {
  return args.flatMap((arg) => arg.items ?? [arg]).map((item) => escapePattern(fixedText(item, what)));
}

function trim(sides: (characters: string) => string): Members[string] {
  return (text, ...characters) => {
    const listed = constantsIn(characters, 'a character to trim').join('');
    return string(replaced(text.code, listed ? sides(`[${listed}]+`) : `(?U)${sides('\\s+')}`, ''));
  };
}

function split(text: Value, ...args: Value[]): Value {
  const separators = args.filter(({ type }) => type.name !== 'option');
  const pattern = constantsIn(separators, 'a separator').filter(Boolean).join('|') || '(?U)\\s';
  const parts = plainFn('split', text.code, pattern);
  const dropsEmpty = args.some(({ constant }) => constant === 'StringSplitOptions.RemoveEmptyEntries');
  const code = dropsEmpty
    ? fn(
        'filter',
        parts,
        closure(['part'], (part) => not(infix(part, '=', ''))),
      )
    : parts;
  return { code, type: arrayType(simple('string')) };
}

function join(separator: Value, { code, type }: Value): Value {
  if (type.name !== 'array') return refuse(`String.Join is not translated for ${describe(type)}.`);
  const asText = closure(['item'], (item) => textOf({ code: item, type: type.element }).code);
  const texts = isText(type.element) ? code : fn('transform', code, asText);
  const { code: between } = textOf(separator);
  const isPlain = between.kind === 'literal' && typeof between.value === 'string';
  return string(isPlain ? plainFn('array_join', texts, between.value!, '') : sqlFn('array_join', texts, between, ''));
}

function compare(a: Value, b: Value, comparison: Value): Value {
  if (!String(comparison.constant).includes('.Ordinal'))
    refuse('Only an ordinal comparison is translated. In Spark 4, use collate.');
  return typed('int', compareOrdinal(folded(a, comparison).code, folded(b, comparison).code));
}

const fillOf = (fill?: Value): Term => fill?.code ?? ' ';
const upper: Members[string] = ({ code, type }) => ({ code: upperOf(code), type: { ...type, nullable: false } });
const lower: Members[string] = ({ code, type }) => ({ code: fn('lower', code), type: { ...type, nullable: false } });

export const STRING_MEMBERS: Members = {
  'string.Length': ({ code }) => typed('int', lengthOf(code)),
  'string.ToUpper(CultureInfo?)': upper,
  'string.ToUpperInvariant()': upper,
  'string.ToLower(CultureInfo?)': lower,
  'string.ToLowerInvariant()': lower,
  'string.Trim(characters...)': trim((run) => `^${run}|${run}\\z`),
  'string.TrimStart(characters...)': trim((run) => `^${run}`),
  'string.TrimEnd(characters...)': trim((run) => `${run}\\z`),
  'string.Contains(text)': test('contains'),
  'string.StartsWith(text, StringComparison?)': test('startsWith'),
  'string.EndsWith(text, StringComparison?)': test('endsWith'),
  'string.Equals(string, StringComparison)': (a, b, how) => bool(equals(folded(a, how), folded(b, how))),
  'string.Substring(int)': (text, start) => string(restOf(text.code, start.code)),
  'string.Substring(int, int)': (text, start, length) => string(substringOf(text.code, start.code, length.code)),
  'string.Remove(int)': (text, start) => string(substringOf(text.code, 0, start.code)),
  'string.Remove(int, int)': ({ code }, start, length) =>
    string(fn('concat', substringOf(code, 0, start.code), restOf(code, infix(start.code, '+', length.code)))),
  'string.Insert(int, string)': ({ code }, start, part) =>
    string(fn('concat', substringOf(code, 0, start.code), part.code, restOf(code, start.code))),
  'string.IndexOf(text, StringComparison?)': (text, part, how?: Value) =>
    typed('int', indexOf(folded(text, how).code, folded(part, how).code)),
  'string.IndexOf(text, int)': (text, part, start) => typed('int', indexAfter(text.code, part.code, start.code)),
  'string.LastIndexOf(text)': (text, part) => typed('int', lastIndexOf(text.code, part.code)),
  'string.Replace(text, text)': (text, old, by) => string(fn('replace', text.code, old.code, textOf(by).code)),
  'string.PadLeft(int, char?)': ({ code }, width, fill?: Value) =>
    string(fn('concat', padding(code, width.code, fillOf(fill)), code)),
  'string.PadRight(int, char?)': ({ code }, width, fill?: Value) =>
    string(fn('concat', code, padding(code, width.code, fillOf(fill)))),
  'string.Split(characters...)': split,
  'string.Split(array, StringSplitOptions)': split,
  'scalar.Equals(any)': (a, b) =>
    describe(a.type) === describe(b.type) || b.type.name === 'null'
      ? bool(equals(a, b))
      : refuse(`Equals is not translated for ${describe(a.type)} and ${describe(b.type)}. Use ==.`),
};

const isOfClass =
  (pattern: string): Members[string] =>
  (char) =>
    bool(falseIfNull(matches(char.code, pattern), char));

export const STRING_STATICS: Members = {
  'string.Empty': () => constantOf('string', ''),
  'string.IsNullOrEmpty(string)': (text) => bool(infix(textOf(text).code, '=', '')),
  'string.IsNullOrWhiteSpace(string)': (text) => bool(not(matches(textOf(text).code, '(?U)\\S'))),
  'string.Equals(string, string, StringComparison?)': (a, b, how?: Value) =>
    bool(equals(folded(a, how), folded(b, how))),
  'string.CompareOrdinal(string, string)': (a, b) => typed('int', compareOrdinal(a.code, b.code)),
  'string.Compare(string, string, StringComparison)': compare,
  'string.Join(string, array)': join,
  'string.Join(string, scalar...)': (separator, ...items) =>
    concatenate(items.flatMap((item, at) => (at ? [separator, item] : [item]))),
  'char.IsDigit(char)': isOfClass('\\p{Nd}'),
  'char.IsLetter(char)': isOfClass('\\p{L}'),
  'char.IsWhiteSpace(char)': isOfClass('(?U)\\s'),
  'char.ToUpper(char)': upper,
  'char.ToLower(char)': lower,
};

/** U-SQL's `LIKE` also has classes of characters, which Spark's lacks. */
export function like(value: Value, pattern: Value, escape?: Value): Value {
  if (!['string', 'unknown'].includes(value.type.name)) refuse(`LIKE takes a string, not ${describe(value.type)}.`);
  const escaped = escape ? `${escapePattern(fixedText(escape, 'the ESCAPE character'))}([^])` : '(?!)()';
  const source = fixedText(pattern, 'the pattern of LIKE').replace(
    new RegExp(`${escaped}|\\[(\\^?)([^\\]]+)\\]|[^]`, 'g'),
    (token, plain?: string, negation?: string, members?: string) => {
      if (members) return `[${negation}${members.replace(/[\\^&[]/g, '\\$&')}]`;
      return token === '%' ? '.*' : token === '_' ? '.' : escapePattern(plain ?? token);
    },
  );
  return bool(falseIfNull(matches(value.code, `(?s)^${source}\\z`), value));
}
