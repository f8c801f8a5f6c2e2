import { MAX_DECIMAL_DIGITS, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';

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

/** Reads a type's name as a recipe writes it. */
export function parseCastType(name: string): DataType {
  const kind = CAST_KINDS.find((candidate) => candidate === name);
  if (kind) return { kind };
  const [, precision, scale] = /^decimal\((\d+), ?(\d+)\)$/.exec(name)?.map(Number) ?? [];
  if (precision >= 1 && precision <= MAX_DECIMAL_DIGITS && scale <= precision) {
    return { kind: 'decimal', precision, scale };
  }
  throw new UsageError(
    `Cannot cast to "${name}". Use ${CAST_KINDS.join(', ')} or decimal(P,S) with P up to ${MAX_DECIMAL_DIGITS}.`,
  );
}
