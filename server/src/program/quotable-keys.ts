import type { Column, Plan, Value } from '../plan/plan';
import { valuesIn } from '../plan/traversal';
import { hasLongFractions } from './caveats/numbers';

type Stats = Plan['record']['stats'];

/**
 * The keys whose numbers can be put in quotes before the text is parsed, for an engine that reads every fraction as a
 * double. A key qualifies only if all its numbers, anywhere in the record, have a column of their own.
 */
export function quotableKeys({ tables, record }: Plan): string[] {
  const columns = tables.flatMap((table) => table.columns);
  const holdsNumbers = ({ value, numbers }: Column): boolean =>
    numbers?.length ? true : value.kind === 'read' && value.type.kind === 'integer';
  const wanted = columns.filter(hasLongFractions).flatMap(({ value }) => keyOf(value) ?? []);
  return [...new Set(wanted)].filter((key) => {
    const readers = new Set(
      columns.filter((column) => holdsNumbers(column) && keyOf(column.value) === key).map(({ id }) => id),
    );
    return readers.size >= countNumbersAt(key, record.stats);
  });
}

/** The key that a scalar is read from, if it stands in the record's text as a plain word. */
export function keyOf(value: Value): string | undefined {
  const read = valuesIn(value).at(-1)!;
  if (read.kind !== 'read' || read.type.kind === 'json' || (read.type.kind === 'mixed' && read.type.nested))
    return undefined;
  const last = read.ref.steps.at(-1);
  return last?.kind === 'key' && /^[\w -]+$/.test(last.key) ? last.key : undefined;
}

/** How many paths end in the key and hold numbers. Infinity where an escape hides the key from the pattern. */
function countNumbersAt(key: string, { fields, entries, element, parsed }: Stats): number {
  if (parsed && countNumbersAt(key, parsed)) return Infinity;
  const own = fields?.get(key) ?? entries;
  const here = !own?.counts.number ? 0 : own.hasEscapedKey ? Infinity : 1;
  const children = [...(fields?.values() ?? []), entries, element];
  return children.reduce((sum, child) => sum + (child ? countNumbersAt(key, child) : 0), here);
}
