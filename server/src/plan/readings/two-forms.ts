// Fields that have two forms: a value or a placeholder for none, and XML's text or element with attributes.
import { keySegment } from '../../common/json-path';
import type { Field, ObjectField, Source, Step, ValueField } from '../../schema/field';
import { merged } from '../../schema/merge';
import { hasOnlyScalars, presence, type SchemaNode } from '../../schema/node';
import { objectsOf, resolveField, scalarsOf, valueType, type MapChoices } from '../../schema/resolve';
import { offer, type EntryOf, type Reading, type Scene } from './reading';

export const ONLY_OBJECT: Step = { kind: 'only', form: 'object' };
export const ONLY_SCALAR: Step = { kind: 'only', form: 'scalar' };

/** Where converters of XML put an element's text. */
const TEXT_KEYS = ['#text', '_', '$', '$t', '__text', '_text', '#value', '$value', '#content'];

export const absentValue: Reading<EntryOf<'absent-value'>> = {
  suggest: (scene) =>
    unreadIn(scene).flatMap(({ path, stats }) => {
      const found = placeholdersIn(stats);
      if (!found) return [];
      const [what, written] = [found.form === 'object' ? 'an object' : 'a value', found.written.join(' or ')];
      return offer(
        { kind: 'absent-value', path },
        `${path} is ${what}, or ${written} for none. Read ${written} as NULL.`,
      );
    }),
  apply(field, _accepted, { choices }) {
    const { stats, steps } = field;
    const { form } = placeholdersIn(stats) ?? {};
    // With no placeholder in this data, the tables are the same.
    if (!form) return isMixed(field) ? 'it has values of another form that are not empty' : field;
    const kept = form === 'object' ? objectsOf(stats) : scalarsOf(stats);
    return resolveField(kept, { ...field, steps: [...steps, { kind: 'only', form }] }, choices.maps);
  },
};

export const xmlText: Reading<EntryOf<'xml-text'>> = {
  suggest: (scene) =>
    unreadIn(scene).flatMap(({ path, stats }) => {
      const textKey = TEXT_KEYS.find((key) => stats.fields?.has(key));
      if (textKey === undefined || presence(scalarsOf(stats)) === 0 || !holdsText(stats, textKey)) return [];
      const message = `${path} is text, or an object with its text in "${textKey}". Read both as one column.`;
      return offer({ kind: 'xml-text', path, textKey }, message);
    }),
  apply(field, { textKey }, { choices }) {
    const { path, label, steps, chances, stats } = field;
    if (!holdsText(stats, textKey)) return `it is not always text, or an object with text in "${textKey}"`;
    const others = objectForm(field, choices.maps)?.fields.filter((child) => child.label !== textKey) ?? [];
    const bare = scalarsOf(stats);
    const inner = stats.fields?.get(textKey) ?? merged([]);
    const all = merged([bare, inner]);
    const type = valueType(all);
    const wrapped: Source[] = [
      { steps: [ONLY_SCALAR], stats: bare, type },
      { steps: [ONLY_OBJECT, { kind: 'key', key: textKey }], stats: inner, type },
    ];
    const position = { path: path + keySegment(textKey), label: 'text', steps: [], chances };
    const text: ValueField = { ...position, kind: 'value', stats: all, type, wrapped };
    return { kind: 'object', path, label, steps, chances, stats, fields: [text, ...others] };
  },
};

/** A field's objects alone. The steps of their members start by passing over the other forms. */
export function objectForm(field: Field, maps: MapChoices): ObjectField | undefined {
  const object = resolveField(objectsOf(field.stats), field, maps);
  if (object.kind !== 'object') return undefined;
  return { ...object, fields: object.fields.map((child) => ({ ...child, steps: [ONLY_OBJECT, ...child.steps] })) };
}

/** With the elements of arrays that are JSON text only because their objects are mixed with other values. */
function unreadIn({ visible, uncast }: Scene): Field[] {
  const elements = uncast.flatMap((list) => (list.kind === 'array' && list.element.stats.fields ? [list.element] : []));
  return [...visible, ...elements].filter(isUnread);
}

/** Whether it has several forms, which no reading has taken apart. */
function isUnread(field: Field): boolean {
  return !field.stats.isDeclared && isMixed(field) && (field.kind !== 'value' || !(field.wrapped ?? field.joined));
}

function isMixed(field: Field): boolean {
  return field.kind === 'value'
    ? field.type.kind === 'mixed' && field.type.nested
    : field.kind === 'array' && field.oneOrMany;
}

function holdsText({ counts, entries, fields }: SchemaNode, textKey: string): boolean {
  const text = fields?.get(textKey);
  return counts.array === 0 && !entries && (!text || hasOnlyScalars(text));
}

/** The one form that holds anything, and how the empty values beside it are written. */
function placeholdersIn(stats: SchemaNode): { form: 'object' | 'scalar'; written: string[] } | undefined {
  const { counts, strings, trues, maxItems } = stats;
  if (maxItems > 0) return undefined;
  const seen = (...forms: [number, string][]): string[] => forms.flatMap(([count, text]) => (count > 0 ? [text] : []));
  const hasScalars = counts.number + trues + strings.longest > 0;
  const hasKeys = stats.entries !== undefined || stats.fields !== undefined;
  if (hasKeys === hasScalars) return undefined;
  const written = hasKeys
    ? seen([counts.array, '[]'], [counts.string, '""'], [counts.boolean, 'false'])
    : seen([counts.array, '[]'], [counts.object, '{}']);
  return written.length > 0 ? { form: hasKeys ? 'object' : 'scalar', written } : undefined;
}
