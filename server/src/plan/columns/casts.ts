import { MAX_DECIMAL_DIGITS, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import {
  parseTimePattern,
  TIME_UNITS,
  typeOfPattern,
  UNIT_PLACES,
  type TimePattern,
  type TimeUnit,
} from '../../common/time-pattern';

const DATE = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const TIME = '[T ]([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]([.][0-9]{1,9})?';

/**
 * The text that each cast accepts, as patterns that every regular-expression engine reads alike. Engines' own casts
 * are more lenient, each in its own way, so a target checks the pattern unless the cast is `certain`.
 *
 * Beyond the pattern: a number must be in range and a date must exist, from the year 1 on, or the result is NULL.
 * A decimal rounds half away from zero, and a double too small to hold is 0. A fraction of a second is cut after six digits.
 */
export const CAST_PATTERNS: Partial<Record<DataType['kind'], string>> = {
  boolean: '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$',
  integer: '^-?[0-9]+$',
  double: '^-?[0-9]+([.][0-9]+)?([eE][-+]?[0-9]+)?$',
  decimal: '^-?[0-9]+([.][0-9]+)?$',
  date: `^${DATE}$`,
  timestamp: `^${DATE}${TIME}$`,
  instant: `^${DATE}${TIME}(Z|[-+](0[0-9]|1[0-3]):[0-5][0-9]|[-+]14:00)$`,
};

/** An offset can carry an instant beyond these, where only some engines follow. The result is then NULL. */
export const FIRST_INSTANT = '0001-01-01 00:00:00+00:00';
export const LAST_INSTANT = '9999-12-31 23:59:59.999999+00:00';

export const CAST_KINDS = ['boolean', 'integer', 'double', 'text', 'date', 'timestamp', 'instant'] as const;

/** How a column's text is read as another type. */
export type Cast = { to: DataType } & (
  | { kind: 'plain' }
  /** A count since 1970. */
  | { kind: 'epoch'; unit: TimeUnit }
  /** A count of fractions of a second, as seconds. */
  | { kind: 'duration'; places: number }
  | { kind: 'pattern'; pattern: TimePattern; source: string }
);

const DURATION_UNITS = TIME_UNITS.filter((unit) => unit !== 'seconds');
const COUNTING_CASTS = [
  ...TIME_UNITS.map((unit) => `epoch(${unit})`),
  ...DURATION_UNITS.map((unit) => `duration(${unit})`),
];

/** The names of casts, for a recipe's JSON Schema. */
export const CAST_SCHEMA = {
  pattern: `^(${[
    ...CAST_KINDS,
    'decimal\\([0-9]+, ?[0-9]+\\)',
    `epoch\\((${TIME_UNITS.join('|')})\\)`,
    `duration\\((${DURATION_UNITS.join('|')})\\)`,
    '(date|timestamp|instant)\\(.+\\)',
  ].join('|')})$`,
  examples: [...CAST_KINDS, 'decimal(18,2)', ...COUNTING_CASTS, 'date(d/M/yyyy)', 'timestamp(M/d/yyyy h:mm:ss a)'],
};

/** Reads a cast as a recipe writes it. */
export function parseCast(name: string): Cast {
  const kind = CAST_KINDS.find((candidate) => candidate === name);
  if (kind) return { kind: 'plain', to: { kind } };
  const [, word, argument] = /^(\w+)\((.+)\)$/s.exec(name) ?? [];
  const [, precision, scale] = /^decimal\((\d+), ?(\d+)\)$/.exec(name)?.map(Number) ?? [];
  if (precision >= 1 && precision <= MAX_DECIMAL_DIGITS && scale <= precision) {
    return { kind: 'plain', to: { kind: 'decimal', precision, scale } };
  }
  if (COUNTING_CASTS.includes(name)) {
    const unit = argument as TimeUnit;
    if (word === 'epoch') return { kind: 'epoch', unit, to: { kind: 'instant' } };
    const places = UNIT_PLACES[unit];
    return { kind: 'duration', places, to: { kind: 'decimal', precision: 19 + places, scale: places } };
  }
  if (word === 'date' || word === 'timestamp' || word === 'instant') {
    const pattern = parseTimePattern(argument);
    const to = typeOfPattern(pattern);
    if (to.kind === word) return { kind: 'pattern', pattern, source: argument, to };
    throw new UsageError(`Cannot cast to "${name}": that pattern gives another type. Write ${patternCast(argument)}.`);
  }
  throw new UsageError(
    `Cannot cast to "${name}". Use ${CAST_KINDS.join(', ')} or decimal(P,S) with P up to ${MAX_DECIMAL_DIGITS}; ` +
      `a pattern such as date(d/M/yyyy); or one of ${COUNTING_CASTS.join(', ')}.`,
  );
}

/** The name of the cast that reads a time pattern. */
export function patternCast(source: string): string {
  return `${typeOfPattern(parseTimePattern(source)).kind}(${source})`;
}
