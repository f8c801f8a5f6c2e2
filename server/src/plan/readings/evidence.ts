// Questions that several readings ask of a field.
import type { Field } from '../../schema/field';
import { kindsOf, observed } from '../../schema/node';
import type { StringStats } from '../../schema/string-stats';
import type { Scene } from './reading';

export function isPlainString(field: Field): boolean {
  return field.kind === 'value' && !field.wrapped && stringsOf(field) !== undefined;
}

/** The statistics of a text column, if it has strings and nothing else. */
export function stringsOf(field: Field): StringStats | undefined {
  const stats = observed(field.stats);
  const isText = field.kind === 'value' && field.type.kind === 'text';
  return isText && kindsOf(stats).join() === 'string' && stats.strings.longest > 0 ? stats.strings : undefined;
}

/** `createdAt_UTC` gives created, at and utc. */
export function wordsOf(key: string): string[] {
  const spaced = key.replace(/([a-z0-9])([A-Z])/g, '$1 $2').replace(/([A-Z])([A-Z][a-z])/g, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** The words of a field's name. An element goes by the name of its list. */
export function nameWords({ fields }: Scene, field: Field): string[] {
  const named = field.label === undefined ? fields.listsAbove(field).findLast((list) => list.label) : field;
  return wordsOf(named?.label ?? '');
}

/** The path of the rows that a field is part of. */
export function levelOf({ fields }: Scene, field: Field): string {
  const { list } = fields.route(field);
  return list ? `${list.path}[*]` : '$';
}
