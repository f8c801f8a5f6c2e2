// An object keyed by names, with too little evidence for inference to call it a map by itself.
import { isWithin } from '../../common/json-path';
import { allFields, type Field, type ObjectField } from '../../schema/field';
import { isNumberedSeries } from '../../schema/maps';
import { kindsOf, presence, type SchemaNode } from '../../schema/node';
import type { Suggestion } from '../plan';
import { levelOf, wordsOf } from './evidence';
import { suggestion, type Reading, type Scene } from './reading';

/** Words in the names of fields, which are seldom in the keys of a map. */
const FIELD_WORD =
  /^(id|name|type|kind|status|state|code|value|count|total|sum|min|max|avg|mean|num|size|width|height|time|date|at|created|updated|start|end|first|last|next|prev|previous|current|url|href|self|title|description|text|data|is|has|enabled|default|source|target|before|after|old|new|in|out|input|output|left|right|top|bottom|small|medium|large|x|y)$/;
/** Plurals that name a record's own parts. */
const RECORD_LABEL =
  /^(stats|statistics|metrics|settings|options|preferences|properties|attributes|details|fields|params|parameters|headers|links|urls|labels|annotations|permissions|flags|status|address|dates|times|timings|timestamps|dimensions|totals)$/;
const WIDE_TABLE = 200;
const MANY_KEYS = 20;
const FEWEST_BARE_KEYS = 8;
const FEWEST_KEYS = 4;

export const namedKeys: Reading = {
  suggest(scene) {
    const found: Suggestion[] = [];
    let hasRows = false;
    for (const field of scene.visible) {
      if (field.kind !== 'object' || !isCandidate(scene, field)) continue;
      if (found.length > 0 && isWithin(field.path, found.at(-1)!.path)) continue;
      const isBulky = isWide(field) || isSparse(field);
      if (!isBulky && !isKeyedByNames(scene, field)) continue;
      const { path, fields, stats } = field;
      const what = `The keys of ${path}, such as ${JSON.stringify(fields[0].label)}, look like data.`;
      const maps = { [path]: true };
      const isMain = stats.counts.object === 1 || !isBulky;
      if (scene.choices.split) {
        found.push(...suggestion('map', path, `${what} Make a table of its entries.`, { maps }));
      } else if (isMain && !hasRows && canExplode(scene, field)) {
        hasRows = true;
        const above = scene.tables[0].expansions.flatMap(({ lists }) => lists.map((list) => list.path));
        const explode = [...above, `${path}[*]`];
        found.push(...suggestion('map', path, `${what} Make a row of each entry.`, { maps, explode }));
      } else if (isBulky) {
        found.push(...suggestion('map', path, `${what} Read it as a map, in place of a column for each.`, { maps }));
      }
    }
    return found;
  },
};

function isCandidate({ choices }: Scene, { path, stats, fields }: ObjectField): boolean {
  if (stats.isDeclared || choices.maps.has(path) || kindsOf(stats).join() !== 'object') return false;
  return fields.length >= FEWEST_KEYS && fields.length === stats.fields?.size && fields.every(isPlainMember);
}

function isPlainMember({ steps }: Field): boolean {
  return steps[0]?.kind === 'key';
}

/** Only below the present rows, so that it never multiplies them. */
function canExplode(scene: Scene, field: Field): boolean {
  return scene.choices.explode?.length !== 0 && levelOf(scene, field) === scene.tables[0].path;
}

function keysOf({ stats }: ObjectField): string[] {
  return [...stats.fields!.keys()];
}

/** How many of its keys an object has, on average. */
function fillOf({ stats }: ObjectField): number {
  const present = [...stats.fields!.values()].reduce((sum, value) => sum + presence(value), 0);
  return present / stats.fields!.size / stats.counts.object;
}

function fieldWordShare(keys: string[]): number {
  return keys.filter((key) => wordsOf(key).some((word) => FIELD_WORD.test(word))).length / keys.length;
}

function valuesOf({ stats }: ObjectField): SchemaNode[] {
  return [...stats.fields!.values()];
}

function hasOneKind(field: ObjectField): boolean {
  return new Set(valuesOf(field).flatMap(kindsOf)).size === 1;
}

/** One object that gives hundreds of columns: by its own keys, or by entries that have keys in common. */
function isWide(field: ObjectField): boolean {
  const keys = keysOf(field);
  if (field.stats.counts.object > 1 || keys.length < MANY_KEYS || isNumberedSeries(keys)) return false;
  if (allFields(field).length <= WIDE_TABLE) return false;
  const inner = valuesOf(field).flatMap((value) => [...(value.fields?.keys() ?? [])]);
  return keys.length >= WIDE_TABLE / 2 || (hasOneKind(field) && new Set(inner).size <= inner.length / 2);
}

/** Many columns that are nearly always empty. */
function isSparse(field: ObjectField): boolean {
  const keys = keysOf(field);
  if (keys.length < MANY_KEYS || !hasOneKind(field)) return false;
  return fillOf(field) <= 0.2 && fieldWordShare(keys) <= 0.2 && !isNumberedSeries(keys);
}

function isKeyedByNames({ tables }: Scene, field: ObjectField): boolean {
  const { label, stats } = field;
  const [keys, values] = [keysOf(field), valuesOf(field)];
  if ((stats.counts.object > 1 && fillOf(field) > 0.5) || !hasOneKind(field)) return false;
  const words = wordsOf(label ?? '');
  if (RECORD_LABEL.test(words.at(-1) ?? '') || fieldWordShare(keys) > 0.15 || isNumberedSeries(keys)) return false;
  const [{ fields, element, counts, strings, maxItems }] = values;
  const innerKeys = (element?.fields ?? fields)?.size;
  if (innerKeys) return innerKeys > 1 && areAlike(values, (value) => keyList(value.element ?? value));

  // Flags are settings, and lists of one length are columns.
  const areColumns = maxItems > 1 && areAlike(values, (value) => value.maxItems);
  if (keys.length < FEWEST_BARE_KEYS || counts.boolean > 0 || areColumns) return false;
  // Bare values say little, so the object's name must speak of many, or it must be most of what there is.
  const namesMany = /[^su]s$/.test(words.at(-1) ?? '') || words.some((word) => /^(by|per|map)$/.test(word));
  const isSubject = stats.counts.object === 1 && keys.length >= tables[0].columns.length * 0.75;
  const isTyped = counts.number > 0 || (counts.string > 0 && strings.form !== 0);
  return (namesMany || (isSubject && isTyped)) && areAlike(values, (value) => value.strings.form);
}

function keyList(node: SchemaNode): string {
  return JSON.stringify([...(node.fields?.keys() ?? [])].sort());
}

function areAlike(values: SchemaNode[], trait: (value: SchemaNode) => unknown): boolean {
  return new Set(values.map(trait)).size === 1;
}
