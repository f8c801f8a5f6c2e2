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
  /^(stats|statistics|metrics|settings|options|preferences|properties|attributes|details|fields|params|parameters|headers|links|urls|labels|annotations|permissions|flags|status|address|dates|times|timings|timestamps|dimensions|totals|counts)$/;
const WIDE_TABLE = 200;
const MANY_KEYS = 20;

export const namedKeys: Reading = {
  suggest(scene) {
    const found: Suggestion[] = [];
    let hasRows = false;
    for (const field of scene.visible) {
      if (field.kind !== 'object' || !isCandidate(scene, field)) continue;
      if (found.length > 0 && isWithin(field.path, found.at(-1)!.path)) continue;
      const isBulky = isWide(field) || isSparse(field);
      if (!isBulky && !isKeyedByNames(field)) continue;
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
  if (stats.isDeclared || choices.maps.has(path) || fields.length < 4 || kindsOf(stats).join() !== 'object')
    return false;
  const kinds = new Set([...stats.fields!.values()].flatMap(kindsOf));
  return kinds.size === 1 && fields.every(({ steps }) => steps.length === 1);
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

/** One object that gives hundreds of columns, from entries that have keys in common. */
function isWide(field: ObjectField): boolean {
  const keys = keysOf(field);
  if (field.stats.counts.object > 1 || keys.length < MANY_KEYS || isNumberedSeries(keys)) return false;
  const inner = [...field.stats.fields!.values()].flatMap((value) => [...(value.fields?.keys() ?? [])]);
  return allFields(field).length > WIDE_TABLE && new Set(inner).size <= inner.length / 2;
}

/** Many columns that are nearly always empty. */
function isSparse(field: ObjectField): boolean {
  const keys = keysOf(field);
  return keys.length >= MANY_KEYS && fillOf(field) <= 0.2 && fieldWordShare(keys) <= 0.2 && !isNumberedSeries(keys);
}

function isKeyedByNames(field: ObjectField): boolean {
  const keys = keysOf(field);
  const values = [...field.stats.fields!.values()];
  const words = wordsOf(field.label ?? '');
  const keysRecur = field.stats.counts.object > 1 && fillOf(field) > 0.5;
  if (keysRecur || fieldWordShare(keys) > 0.1 || isNumberedSeries(keys) || RECORD_LABEL.test(words.at(-1) ?? '')) {
    return false;
  }
  if (values[0].fields)
    return values[0].fields.size > 1 && areAlike(values, (value) => [...(value.fields?.keys() ?? [])].sort().join());
  // Bare values say little, so the object's own name must speak of many.
  const namesMany = /[^su]s$/.test(words.at(-1) ?? '') || words.some((word) => /^(by|per|map)$/.test(word));
  const isFlags = values[0].counts.boolean > 0;
  return keys.length >= 8 && namesMany && !isFlags && areAlike(values, (value) => value.strings.form);
}

function areAlike(values: SchemaNode[], trait: (value: SchemaNode) => unknown): boolean {
  return new Set(values.map(trait)).size === 1;
}
