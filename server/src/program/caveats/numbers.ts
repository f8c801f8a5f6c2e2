import type { Column } from '../../plan/plan';
import { valuesIn } from '../../plan/traversal';
import { caveatOn, namesOf, type Caveat } from './caveats';

type Numbered = Pick<Column, 'name' | 'numbers'>;

const REWRITES = { fraction: '1.50 as 1.5', exponent: '1e2 without its exponent' };

export function hasLongFractions({ numbers }: Numbered): boolean {
  return numbers?.includes('long-fraction') ?? false;
}

/** For an engine that reads each fraction in JSON as a double. */
export function longFractionCaveats(columns: Numbered[], engine: string): Caveat[] {
  return caveatOn('long-fractions', engine, namesOf(columns.filter(hasLongFractions)));
}

/** For an engine that writes numbers in these notations anew when it is asked for their text. */
export function notationCaveats(
  columns: Column[],
  engine: string,
  notations: (keyof typeof REWRITES)[] = ['fraction', 'exponent'],
): Caveat[] {
  const affected = columns.filter(({ value, numbers }) => {
    if (!notations.some((notation) => numbers?.includes(notation))) return false;
    const source = valuesIn(value).at(-1)!;
    if (value.kind === 'join') return true;
    if (value.kind !== 'cast' || source.kind !== 'read' || source.type.kind !== 'mixed') return false;
    const { kind } = value.to;
    return kind === 'text' || (!value.certain && (kind === 'integer' || kind === 'decimal'));
  });
  return caveatOn('number-notation', engine, namesOf(affected), REWRITES[notations[0]]);
}
