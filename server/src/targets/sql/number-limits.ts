import type { Column } from '../../plan/plan';
import type { Limit } from '../target';
import { listed } from '../../common/wording';

type Named = Pick<Column, 'name' | 'numbers'>;

export function hasLongFractions({ numbers }: Named): boolean {
  return numbers?.includes('long-fraction') ?? false;
}

/** For an engine that reads each fraction in JSON as a double. */
export function longFractionLimits(columns: Named[], engine: string): Limit[] {
  return columnLimits(
    'long-fractions',
    columns.filter(hasLongFractions),
    (names) => `${engine} reads fractions as doubles, so numbers in ${names} keep only about 17 digits.`,
  );
}

const REWRITES = { fraction: '1.50 as 1.5', exponent: '1e2 without its exponent' };

/** For an engine that writes numbers in these notations anew when it is asked for their text. */
export function notationLimits(columns: Column[], engine: string, notations: (keyof typeof REWRITES)[]): Limit[] {
  const example = REWRITES[notations[0]];
  const affected = columns.filter(({ value, numbers }) => {
    if (!notations.some((notation) => numbers?.includes(notation))) return false;
    if (value.kind !== 'cast' || value.value.kind !== 'read' || value.value.type.kind !== 'mixed') return false;
    const { kind } = value.to;
    return kind === 'text' || (!value.certain && (kind === 'integer' || kind === 'decimal'));
  });
  return columnLimits(
    'number-notation',
    affected,
    (names) => `${engine} rewrites numbers (${example}) before the cast of ${names}, which can change its result.`,
  );
}

export function columnLimits(code: string, affected: Named[], message: (names: string) => string): Limit[] {
  const columns = [...new Set(affected.map(({ name }) => name))];
  return columns.length ? [{ code, message: message(listed(columns)), columns }] : [];
}
