// The one set of casts: `CAST_PATTERNS`' rules as expressions, with only the checks that an engine's own cast lacks.
import { INTEGER, type DataType } from '../common/data-type';
import { CAST_PATTERNS, FIRST_INSTANT, LAST_INSTANT } from '../plan/columns/casts';
import { RESPELLINGS } from '../plan/columns/respellings';
import { literal, type Expression, type PatternMeaning } from './expression';
import type { CastHabits } from './profile';

/** The plan's respellings, and the one that cuts a second's fraction after six digits. */
export const TEXT_RULES = {
  ...RESPELLINGS,
  microseconds: { pattern: '([.][0-9]{6})[0-9]+', replacement: [1] },
};

const YEAR = '[0-9]{4}';
const YEAR_FROM_ONE = '([1-9][0-9]{3}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])';
const DECIMAL_WITH_EXPONENT = '^-?[0-9]+([.][0-9]+(E-?[0-9]+)?)?$';
const EXPONENT = '[eE][-+]?[0-9]+';
const SHORT_DOUBLE = `^-?[0-9]{1,15}([.][0-9]+)?(${EXPONENT})?$`;
const DAY = '[0-9]{4}-[0-9]{2}-[0-9]{2}';

/** The text that a type holds exactly. An engine would read more, but as another value than was meant. */
function exactPattern(from: DataType, to: DataType): string {
  const [whole, clock] = ['-?(0|[1-9][0-9]*)', '[T ][0-9:]{8}([.][0-9]{1,6}0*)?'];
  // An engine may give a JSON number in another notation than the file has.
  const exponent = from.kind === 'text' ? '' : `|([.][0-9]+)?${EXPONENT}`;
  switch (to.kind) {
    case 'integer':
      return `^${whole}$`;
    case 'decimal':
      return `^${whole}([.]${to.scale ? `[0-9]{1,${to.scale}}0*` : '0+'}${exponent})?$`;
    case 'double':
      return `^${whole}([.][0-9]+)?(${EXPONENT})?$`;
    case 'timestamp':
      return `^${DAY}${clock}$`;
    case 'instant':
      return `^${DAY}${clock}(Z|[-+][0-9:]{5})$`;
    default:
      return from.kind === 'boolean' ? '^(true|false)$' : CAST_PATTERNS[to.kind]!;
  }
}

/** Reads text that is expected to fit, and fails the query where it does not. */
export function strictCast(text: Expression, from: DataType, to: DataType): Expression {
  return { kind: 'cast', text, from, to, pattern: exactPattern(from, to) };
}

/** Reads text by the preview's rules, with NULL for what does not fit. With `exact`, also for what would be rounded. */
export function lenientCast(
  text: Expression,
  from: DataType,
  to: DataType,
  habits: CastHabits,
  exact = false,
): Expression {
  const hasTime = to.kind === 'timestamp' || to.kind === 'instant';
  const cut: Expression = hasTime && habits.keepsNanoseconds ? { kind: 'respell', text, rule: 'microseconds' } : text;
  const value: Expression = { kind: 'try-cast', text: cut, to };
  let pattern = mayHaveExponent(from, to, habits) ? DECIMAL_WITH_EXPONENT : CAST_PATTERNS[to.kind]!;
  if (exact && !hasTime)
    pattern = from.kind === 'double' && to.kind === 'double' ? SHORT_DOUBLE : exactPattern(from, to);
  const tests = [matches(text, pattern, { kind: 'cast', to, exact }, habits)];
  if (habits.unbounded.includes(to.kind)) tests.push(rangeTest(value, to));
  return { kind: 'guarded', tests, value, type: to };
}

/** Fits a portable pattern to the engine. */
export function matches(text: Expression, portable: string, meaning: PatternMeaning, habits: CastHabits): Expression {
  let pattern = portable;
  if (meaning.kind !== 'contains') {
    if (habits.hasYearZero) pattern = pattern.replace(YEAR, habits.looksAhead ? `(?!0000)${YEAR}` : YEAR_FROM_ONE);
    if (habits.looseEnd) pattern = `${pattern.slice(0, -1)}\\z`;
  }
  return { kind: 'matches', text, pattern, meaning };
}

export function between(value: Expression, type: DataType, low: string, high: string): Expression {
  return { kind: 'between', value, low: literal(low, type), high: literal(high, type) };
}

function mayHaveExponent(from: DataType, to: DataType, { writesExponents = false }: CastHabits): boolean {
  return writesExponents && to.kind === 'decimal' && ['mixed', 'double', 'decimal'].includes(from.kind);
}

function rangeTest(value: Expression, type: DataType): Expression {
  if (type.kind === 'double') return { kind: 'finite', value };
  if (type.kind === 'integer') return between(value, INTEGER, '-9223372036854775808', '9223372036854775807');
  if (type.kind !== 'decimal') return between(value, type, asCell(FIRST_INSTANT), asCell(LAST_INSTANT));
  const largest = `${'9'.repeat(type.precision - type.scale) || '0'}${type.scale ? '.' : ''}${'9'.repeat(type.scale)}`;
  return between(value, type, `-${largest}`, largest);
}

function asCell(instant: string): string {
  return instant.replace(' ', 'T').replace('+00:00', 'Z');
}
