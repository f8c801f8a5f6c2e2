// Records that only carry what people want: a page of results, or a message beside its own schema.
import { childrenOf, type Field, type ListField } from '../../schema/field';
import { presence } from '../../schema/node';
import { listsAtLevel } from '../field-index';

const MAIN_KEY = /^(data|results?|records|value|items|hits|entries|rows|edges|docs|elements|objects|content)$/i;
const SIDE_KEY = /^_?(include[sd]?|linked|sideloads?|errors|warnings|links|facets|aggregations)$/i;
const PAGING_KEY =
  /^_?(meta|pag(e|ing|ination)(_?(info|size|number|token))?|next(_?(page|token|cursor|link|url|page_?token))?|cursor|has_?more|offset|per_?page|total_?(count|results|pages)|@odata\.\w+)$/i;
const OWN_ID = /^_?(id|uuid|guid)$|^(?!request|trace|correlation|query|scroll|_scroll)\w+(_id|Id|ID)$/;

export function holdsObjects({ element }: ListField): boolean {
  return element.kind === 'object' || element.kind === 'map';
}

/** The list of results, if a level is a page of them. A record with an id of its own is a thing, not a page. */
export function mainListOf(level: Field): ListField | undefined {
  if (level.kind !== 'object') return undefined;
  const has = (key: RegExp): boolean => level.fields.some(({ label = '' }) => key.test(label));
  if (has(OWN_ID)) return undefined;
  const lists = level.fields
    .filter(({ label = '' }) => !SIDE_KEY.test(label) && !PAGING_KEY.test(label))
    .flatMap((field) => listsAtLevel(field, () => true))
    .filter((list) => list.kind === 'array' && holdsObjects(list))
    .sort((a, b) => presence(b.element.stats) - presence(a.element.stats));
  const named = lists.find(({ label = '' }) => MAIN_KEY.test(label));
  return has(PAGING_KEY) ? (named ?? lists[0]) : has(SIDE_KEY) ? named : undefined;
}

/** Kafka Connect's JSON converter writes each message's schema beside it. */
export function connectParts(level: Field): { schema: Field; payload: Field } | undefined {
  const child = (of: Field, key: string): Field | undefined => childrenOf(of).find(({ label }) => label === key);
  const [schema, payload] = [child(level, 'schema'), child(level, 'payload')];
  const isSchema = schema && child(schema, 'type') && (child(schema, 'fields') ?? child(schema, 'optional'));
  return isSchema && payload && childrenOf(level).length === 2 ? { schema, payload } : undefined;
}
