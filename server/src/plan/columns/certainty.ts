// What statistics prove about a cast. Those of a declared field prove nothing, as they may be of its first rows only.
import type { DataType } from '../../common/data-type';
import { hasOnlyScalars, kindsOf, type SchemaNode } from '../../schema/node';
import {
  EXCEEDS_DOUBLE,
  HAS_EXPONENT,
  HAS_NON_FINITE,
  mergeNumberStats,
  newNumberStats,
  numberType,
  type NumberStats,
} from '../../schema/number-stats';
import { BOOLEAN_FORM, DATE_FORM, INSTANT_FORM, LOOSE_INSTANT_FORM, TIMESTAMP_FORM } from '../../schema/string-forms';

const FORMS: Partial<Record<DataType['kind'], number>> = {
  boolean: BOOLEAN_FORM,
  date: DATE_FORM,
  timestamp: TIMESTAMP_FORM,
  instant: INSTANT_FORM,
};

/** Whether a cast neither fails nor rounds. */
export function allFit(stats: SchemaNode, to: DataType): boolean {
  if (stats.isDeclared) return false;
  if (kindsOf(stats).length === 0) return true;
  const form = FORMS[to.kind];
  if (form) return allHaveForm(stats, form);

  const numbers = numbersIn(stats);
  const plainest = numbers && numberType(numbers);
  if (!plainest || numbers.flags & HAS_NON_FINITE) return false;
  if (to.kind === 'integer') return plainest.kind === 'integer';
  if (to.kind !== 'decimal') return !(numbers.flags & EXCEEDS_DOUBLE);
  return !(numbers.flags & HAS_EXPONENT) && numbers.scale <= to.scale && numbers.wholeDigits <= to.precision - to.scale;
}

/** The same, once timestamps have lost their time or offsets have gained their colon. */
export function allFitRespelled(stats: SchemaNode, to: DataType): boolean {
  if (to.kind === 'date' && allHaveForm(stats, TIMESTAMP_FORM)) return true;
  return (to.kind === 'date' || to.kind === 'instant') && allHaveForm(stats, LOOSE_INSTANT_FORM);
}

export function allHaveForm(stats: SchemaNode, form: number): boolean {
  return !stats.isDeclared && kindsOf(stats).join() === 'string' && (stats.strings.form & form) === form;
}

/** The statistics of these nodes' values, if there are any and each is a number or a string that spells one. */
export function numbersIn(...nodes: SchemaNode[]): NumberStats | undefined {
  const all = newNumberStats();
  for (const node of nodes) {
    const { counts, numbers, strings } = node;
    if (!hasOnlyScalars(node) || counts.boolean > 0 || (counts.string > 0 && !strings.numbers)) return undefined;
    mergeNumberStats(all, numbers);
    if (strings.numbers) mergeNumberStats(all, strings.numbers);
  }
  return all.longest > 0 ? all : undefined;
}
