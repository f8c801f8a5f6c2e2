import { INTEGER, isTextual, TEXT, typeName, type DataType } from '../common/data-type';
import { escapeRegex } from '../common/regex';
import { regexOfPattern } from '../common/time-pattern';
import type { Condition, EpochUnit, Value } from '../plan/plan';
import { typeOf } from '../plan/traversal';
import { between, lenientCast, matches, strictCast } from './casts';
import { literal, type Expression } from './expression';
import type { CastHabits } from './profile';

export type Read = Extract<Value, { kind: 'read' }>;

export interface ValueRules {
  habits: CastHabits;
  /** Whether a value that fitted in the sample, and no longer does, fails the query. */
  strict: boolean;
  knowsFiles: boolean;
  /** The type of the keys of the map that a scope stands for. */
  keyType(scope: number): DataType;
  /** A value of the record, and the text of its cell, as the engine and the drift policy want them read. */
  read(value: Read): Expression;
  /** `isParsed` when a pattern will test the text, which rules out arrays and objects. */
  readText(value: Read, isParsed: boolean): Expression;
}

/** The years 1 to 9999. Every 64-bit count of nanoseconds lies within them. */
const EPOCH_RANGES: Record<EpochUnit, [string, string] | undefined> = {
  seconds: ['-62135596800', '253402300799'],
  milliseconds: ['-62135596800000', '253402300799999'],
  microseconds: ['-62135596800000000', '253402300799999999'],
  nanoseconds: undefined,
};

export function lowerValue(value: Value, rules: ValueRules): Expression {
  const { habits } = rules;
  const lower = (inner: Value): Expression => lowerValue(inner, rules);
  const textOf = (inner: Value): Expression => lowerText(inner, rules, true);
  const type = typeOf(value);
  const guarded = (test: Expression, result: Expression, source: Value, wanted: string | false): Expression => {
    const failure = wanted ? { message: `Not ${wanted}: `, text: textOf(source) } : undefined;
    return { kind: 'guarded', tests: [test], value: result, type, failure };
  };

  switch (value.kind) {
    case 'cast': {
      if (isTextual(value.to)) return lowerText(value.value, rules);
      const [text, from] = [textOf(value.value), typeOf(value.value)];
      if (value.certain && rules.strict) return strictCast(text, from, value.to);
      return lenientCast(text, from, value.to, habits, value.certain);
    }
    case 'respell':
      return { kind: 'respell', text: textOf(value.value), rule: value.rule };
    case 'epoch': {
      const [count, countType, range] = [lower(value.value), typeOf(value.value), EPOCH_RANGES[value.unit]];
      const fractional = countType.kind === 'decimal';
      const instant: Expression = { kind: 'epoch', count, unit: value.unit, fractional };
      if (!range) return instant;
      const inRange = between(
        count,
        fractional ? countType : INTEGER,
        range[0],
        range[1] + (fractional ? '.999999' : ''),
      );
      return guarded(inRange, instant, value.value, value.certain && rules.strict && `${value.unit} since 1970`);
    }
    case 'parse-time': {
      const [text, { pattern }, strict] = [textOf(value.value), value, value.certain && rules.strict];
      const fits = matches(text, regexOfPattern(pattern), { kind: 'time', pattern }, habits);
      const written = pattern.map((each) => ('field' in each ? each.field : each.text)).join('');
      return guarded(fits, { kind: 'parse-time', text, pattern, strict }, value.value, strict && written);
    }
    case 'shift':
      return { kind: 'shift', value: lower(value.value), places: value.places, type };
    case 'decode':
      return { kind: 'decode', value: lower(value.value) };
    case 'coalesce':
      return { kind: 'coalesce', values: value.values.map(lower) };
    case 'key':
      return { ...value, type: rules.keyType(value.scope) };
    case 'file-name':
      return rules.knowsFiles ? { kind: 'file-name', relative: value.relative ?? false } : literal(null, TEXT);
    case 'partition':
      return rules.knowsFiles ? value : literal(null, TEXT);
    case 'read':
      return rules.read(value);
    case 'pluck':
    case 'join':
    case 'index':
    case 'record-number':
      return value;
  }
}

/** The text of a value's cell. */
export function lowerText(value: Value, rules: ValueRules, isParsed = false): Expression {
  if (value.kind === 'read') return rules.readText(value, isParsed);
  const type = value.kind === 'key' ? rules.keyType(value.scope) : typeOf(value);
  const lowered = lowerValue(value, rules);
  return typeName(type) === 'text' ? lowered : { kind: 'text', value: lowered, type };
}

export function lowerCondition(condition: Condition, rules: ValueRules): Expression {
  switch (condition.kind) {
    case 'compare': {
      const { value, operator } = condition;
      const type = isTextual(condition.type) ? TEXT : condition.type;
      const left = type === TEXT ? lowerText(value, rules) : lowerValue(value, rules);
      return { kind: 'compare', left, operator, right: literal(condition.literal, type), type };
    }
    case 'contains': {
      // Engines fold case by rules of their own, so each letter's cases are spelled out.
      const characters = [...condition.text].map(casesOf);
      const pattern = characters.map(oneOf).join('');
      return matches(lowerText(condition.value, rules), pattern, { kind: 'contains', characters }, rules.habits);
    }
    case 'null':
    case 'not-null': {
      const { value, type, kind } = condition;
      return { kind: 'is-null', value: lowerValue(value, rules), type, negated: kind === 'not-null' };
    }
    case 'any':
      return { kind: 'any', tests: condition.conditions.map((each) => lowerCondition(each, rules)) };
  }
}

function casesOf(character: string): string {
  const cases = new Set([character.toUpperCase(), character.toLowerCase(), character]);
  return [...cases].filter((each) => [...each].length === 1).join('');
}

function oneOf(characters: string): string {
  return [...characters].length > 1 ? `[${characters}]` : escapeRegex(characters);
}
