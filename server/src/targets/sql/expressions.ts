import { INTEGER, isTextual, TEXT, typeName, type DataType } from '../../common/data-type';
import { TEXT_RULES } from '../../program/casts';
import type { Spellings } from '../../program/spell';
import { call, indent, operand } from '../text/layout';
import type { Dialect, Records } from './dialect';
import { entriesOf, misshapen } from './inspection';

/** Every node of a program in SQL, from the few words in which dialects differ. */
export function sqlSpellings<Handle>(dialect: Dialect<Handle>, records: Records<Handle>): Spellings<Handle, string> {
  const { string, functions: own } = dialect;
  const failure = (message: string, text: string, type: DataType): string =>
    own.fail(`${string(message)} || ${operand(text)}`, type);
  return {
    read: ({ ref, type }, { at }) => dialect.read(at(ref), type),
    'read-text': ({ ref, type }, { at }) => dialect.read(at(ref), textType(type)),
    text({ value, type }, { spell }) {
      const isTime = type.kind === 'timestamp' || type.kind === 'instant';
      return isTime ? own.timeText(spell(value), type.kind === 'instant') : own.convert(spell(value), TEXT);
    },
    literal({ text, type }) {
      if (text === null) return own.convert('NULL', type);
      if (isTextual(type)) return string(text);
      if (type.kind === 'boolean' || type.kind === 'integer') return text;
      return own.convert(string(type.kind === 'instant' ? text.replace('Z', '+00:00') : text), type);
    },
    cast(node, { spell }) {
      const [text, { to, pattern }] = [spell(node.text), node];
      if (own.strictCast) return own.strictCast(text, node);
      const error = failure(`Not ${typeName(to)}: `, text, to);
      return caseOf([
        `WHEN NOT ${operand(own.matches(text, pattern))}`,
        `THEN ${error}`,
        `ELSE ${own.convert(text, to)}`,
      ]);
    },
    'try-cast': ({ text, to }, { spell }) => own.tryCast(spell(text), to),
    guarded({ tests, value, type, failure: fails }, { spell }) {
      const test = tests.map(spell).join('\n  AND ');
      if (!fails) return caseOf([`WHEN ${test}`, `THEN ${spell(value)}`]);
      const error = failure(fails.message, spell(fails.text), type);
      return caseOf([`WHEN NOT ${operand(test)}`, `THEN ${error}`, `ELSE ${spell(value)}`]);
    },
    respell({ text, rule }, { spell }) {
      const { pattern, replacement } = TEXT_RULES[rule];
      const groups = replacement.map((piece) => (typeof piece === 'number' ? `\\${piece}` : piece));
      return own.replace(spell(text), pattern, groups.join(''));
    },
    epoch({ count, unit, fractional }, { spell }) {
      if (fractional) {
        const wide = own.convert(spell(count), { kind: 'decimal', precision: 26, scale: 6 });
        return own.epoch(own.convert(`${wide} * 1000000`, INTEGER), 'microseconds');
      }
      if (unit !== 'nanoseconds') return own.epoch(spell(count), unit);
      return own.epoch(own.divide(operand(spell(count)), 1000), 'microseconds');
    },
    'parse-time': (node, { spell }) => own.parseTime(spell(node.text), node),
    shift({ value, places, type }, { spell }) {
      const whole = own.convert(spell(value), { kind: 'decimal', precision: 19, scale: 0 });
      const unit: DataType = { kind: 'decimal', precision: places + 1, scale: places };
      return own.convert(`${whole} * ${own.convert(`'0.${'1'.padStart(places, '0')}'`, unit)}`, type);
    },
    decode: ({ value }, { spell }) => own.decode(spell(value)),
    coalesce: ({ values }, { spell }) => call('coalesce', values.map(spell), 0),
    pluck: ({ ref, key }, { at }) => dialect.pluck(at(ref), key),
    join: (node, { at }) => dialect.join(at(node.ref), node, records.loose),
    key: ({ scope, type }, { element }) =>
      type.kind === 'text' ? element(scope).key! : own.convert(element(scope).key!, type),
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => records.number!,
    'file-name': ({ relative }) => (relative ? records.file!.path : records.file!.name),
    partition: ({ name }) => records.file!.partition(name),
    matches: ({ text, pattern }, { spell }) => own.matches(spell(text), pattern),
    compare({ left, operator, right, type }, { spell }) {
      const collation = isTextual(type) && /[<>]/.test(operator) ? (own.exactly ?? '') : '';
      const sign = operator === '==' ? '=' : operator === '!=' ? '<>' : operator;
      const test = `${operand(spell(left))}${collation} ${sign} ${spell(right)}`;
      // NaN is above every number.
      return type.kind === 'double' && own.isNaN && sign[0] === '>' ? `(${test} OR ${own.isNaN(spell(left))})` : test;
    },
    between: ({ value, low, high }, { spell }) => `${operand(spell(value))} BETWEEN ${spell(low)} AND ${spell(high)}`,
    finite: ({ value }, { spell }) => own.isFinite(spell(value)),
    'is-null': ({ value, negated }, { spell }) => `${operand(spell(value))} IS ${negated ? 'NOT ' : ''}NULL`,
    misshapen: ({ refs, form }, { at }) => misshapen(dialect, refs.map(at), form),
    unparsable({ ref }, { at }) {
      const holder = at({ ...ref, steps: ref.steps.slice(0, -1) });
      return `${operand(dialect.read(holder, TEXT))} IS NOT NULL AND ${operand(dialect.inspector.json(at(ref)))} IS NULL`;
    },
    not: ({ test }, { spell }) => `NOT ${operand(spell(test))}`,
    any: ({ tests }, { spell }) => `(${tests.map(spell).join(' OR ')})`,
    all: ({ tests }, { spell }) => tests.map(spell).join(' AND '),
    kept: ({ nth, asText }) => (asText ? own.convert(records.kept[nth], TEXT) : records.kept[nth]),
    rescued: ({ inspection }, walk) => dialect.inspector.toObject(entriesOf(dialect, inspection, walk, false)),
  };
}

export function caseOf(lines: string[]): string {
  return `CASE\n${indent(lines.join('\n'))}\nEND`;
}

/** The type that reads a value as text, even when it is an array or object. */
function textType(type: DataType): DataType {
  return type.kind === 'json' || (type.kind === 'mixed' && type.nested) ? { kind: 'mixed', nested: true } : TEXT;
}
