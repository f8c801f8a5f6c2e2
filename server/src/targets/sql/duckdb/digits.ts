import type { Column, Plan, Value } from '../../../plan/plan';
import { valuesIn } from '../../../plan/traversal';
import type { Limit } from '../../target';
import { hasLongFractions, longFractionLimits, notationLimits } from '../number-limits';
import { syntax } from './syntax';

type Stats = Plan['record']['stats'];

/**
 * The keys whose numbers must be put in quotes before DuckDB parses the text, since it reads every fraction as a
 * double. A key qualifies only if all its numbers, anywhere in the record, have a column of their own.
 */
export function keysToQuote({ tables, record }: Plan): string[] {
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
function keyOf(value: Value): string | undefined {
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

export function withNumbersQuoted(json: string, keys: string[]): string {
  const pattern = String.raw`([{,]\s*"(?:${keys.join('|')})"\s*:\s*)(-?[0-9][-+.0-9eE]*)`;
  return `regexp_replace(${json}, ${syntax.string(pattern)}, '\\1"\\2"', 'g')::JSON`;
}

/** Where DuckDB's reading of numbers as doubles still shows. */
export function digitLimits({ tables }: Plan, quotedKeys: string[]): Limit[] {
  const columns = tables.flatMap((table) => table.columns).filter(({ value }) => !quotedKeys.includes(keyOf(value)!));
  return [
    ...longFractionLimits(columns, syntax.title),
    ...notationLimits(columns, syntax.title, ['fraction', 'exponent']),
  ];
}
