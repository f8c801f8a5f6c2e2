import { childNodes, type SchemaNode } from '../../schema/node';
import {
  HAS_EXPONENT,
  HAS_FRACTION,
  HAS_NON_FINITE,
  LONG_FRACTION,
  LONG_INTEGER,
  OVERFLOWS,
  SUBNORMAL,
} from '../../schema/number-stats';
import type { NumberForm } from '../plan';

const NUMBER_FORMS: [number, NumberForm][] = [
  [HAS_FRACTION, 'fraction'],
  [HAS_EXPONENT, 'exponent'],
  [HAS_NON_FINITE, 'non-finite'],
  [LONG_FRACTION, 'long-fraction'],
  [LONG_INTEGER, 'long-integer'],
  [SUBNORMAL, 'subnormal'],
  [OVERFLOWS, 'overflow'],
];

export function numberFormsOf(stats: SchemaNode): NumberForm[] | undefined {
  const flagsIn = (node: SchemaNode): number =>
    childNodes({ ...node, parsed: undefined }).reduce((flags, child) => flags | flagsIn(child), node.numbers.flags);
  const flags = flagsIn(stats);
  const forms = NUMBER_FORMS.filter(([flag]) => flags & flag).map(([, form]) => form);
  return forms.length > 0 ? forms : undefined;
}

export function longestOf(stats: SchemaNode): number | undefined {
  if (stats.declared) return undefined;
  const word = stats.counts.boolean > 0 ? 'false'.length : 0;
  return Math.max(stats.strings.longestBytes, stats.numbers.longest, stats.longestContainer, word) || undefined;
}
