// What the user may ask of a list: one cell, numbered columns, or rows of a value that is only sometimes a list.
import { TEXT } from '../../common/data-type';
import type { Field, ListField } from '../../schema/field';
import { merged } from '../../schema/merge';
import { hasOnlyScalars, kindsOf, newNode, observed, presence, type SchemaNode } from '../../schema/node';
import { resolveField, scalarsOf, type MapChoices } from '../../schema/resolve';

export function joined(field: Field, separator: string): Field | string {
  const { path, label, steps, chances, stats, header } = field;
  const isWrapped = field.kind === 'array' ? field.element.steps.length > 0 : field.kind === 'value' && field.wrapped;
  if (stats.counts.array === 0 && presence(stats) > stats.counts.null) return 'it is not an array';
  if (!isListOfScalars(stats) || isWrapped) return 'it holds more than strings, numbers and booleans';
  // The text of a list is never longer than its JSON, but for the separators.
  const longestContainer = stats.longestContainer + stats.maxItems * new TextEncoder().encode(separator).length;
  const joined = { separator, oneOrMany: presence(scalarsOf(stats)) > 0 };
  return {
    kind: 'value',
    path,
    label,
    steps,
    chances,
    header,
    stats: { ...stats, longestContainer },
    type: TEXT,
    joined,
  };
}

export function spread(field: Field, maps: MapChoices): Field | string {
  const { path, label, steps, chances, stats, header } = field;
  if (kindsOf(stats).join() !== 'array') return `it is not ${stats.counts.array > 0 ? 'always ' : ''}an array`;
  if (stats.isDeclared && !stats.seen) return 'a schema does not say how long it is';
  if (field.kind !== 'array' || observed(stats).maxItems === 0) return 'it is always empty';
  if (!stats.slots || stats.slotted < observed(stats).counts.array) return 'it is too long to be columns';
  const { element } = field;
  const fields = Array.from({ length: observed(stats).maxItems }, (_, index): Field => {
    const steps = [{ kind: 'index' as const, index }];
    const position = { path: `${path}[${index}]`, label: String(index), steps, chances: stats.counts.array };
    const item = resolveField(stats.slots!.get(String(index)) ?? newNode(), position, maps);
    // In a list of one kind, a position where only whole numbers were seen may yet hold any.
    const isUniform = element.kind === 'value' && hasOnlyScalars(element.stats) && element.type.kind !== 'mixed';
    return isUniform && item.kind === 'value' ? { ...item, type: element.type } : item;
  });
  return { kind: 'object', path, label, steps, chances, header, stats, fields };
}

/** A value that is a scalar or a list of scalars, as a list. Anything else stays as it is. */
export function asList(field: Field, maps: MapChoices): Field {
  const { path, label, steps, chances, stats, header } = field;
  const lone = scalarsOf(stats);
  const isEither = stats.counts.array > 0 && presence(lone) > 0 && isListOfScalars(stats);
  if (field.kind !== 'value' || field.wrapped || !isEither) return field;
  const all = merged([lone, stats.element ?? newNode()]);
  const element = resolveField(all, { path: `${path}[*]`, steps: [], chances: presence(all) }, maps);
  return { kind: 'array', path, label, steps, chances, header, stats, element, oneOrMany: true } satisfies ListField;
}

function isListOfScalars({ counts, element }: SchemaNode): boolean {
  return counts.object === 0 && (!element || hasOnlyScalars(element));
}
