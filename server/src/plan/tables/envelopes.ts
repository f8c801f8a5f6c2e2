// Records that only carry what people want: a page of results, or a message beside its own schema.
import { childrenOf, type Field, type ListField } from '../../schema/field';
import { presence } from '../../schema/node';
import { listsAtLevel } from '../field-index';

const MAIN_KEY = /^(data|results?|records|value|items|hits|entries|rows|edges|docs|elements|objects|content)$/i;
const SIDE_KEY = /^_?(include[sd]?|linked|sideloads?|errors|warnings|links|facets|aggregations)$/i;
const RESULTS_KEY = /^(data|results|records)$/i;
/** Only a page has these. */
const CURSOR_KEY =
  /^_?(pag(ing|ination|e_?info)|next_?(page|token|cursor|link|url)\w*|continuation\w*|cursor|has_?more|@odata\.nextLink)$/i;
/** Other records may have these too. */
const PAGE_KEY =
  /^_?(meta|response_metadata|page(_?(size|number|token))?|next|offset|per_?page|total_?(count|results|pages)|@odata\.\w+)$/i;
const OWN_ID = /^_?(id|uuid|guid)$|^(?!request|trace|correlation|query|scroll|_scroll)\w+(_id|Id|ID)$/;

export function holdsObjects({ element }: ListField): boolean {
  return element.kind === 'object' || element.kind === 'map';
}

/** The list of results, if a level is a page of them. A record with an id of its own is a thing, not a page. */
export function mainListOf(level: Field): ListField | undefined {
  if (level.kind !== 'object') return undefined;
  const has = (key: RegExp): boolean => level.fields.some(({ label = '' }) => key.test(label));
  if (has(OWN_ID) && !has(CURSOR_KEY)) return undefined;
  const lists = level.fields
    .filter(({ label = '' }) => ![SIDE_KEY, CURSOR_KEY, PAGE_KEY].some((key) => key.test(label)))
    .flatMap((field) => listsAtLevel(field, () => true))
    .filter((list) => list.kind === 'array' && holdsObjects(list));
  const named = (key: RegExp): ListField | undefined =>
    firstOfWeight(lists.filter(({ label = '' }) => key.test(label)));
  if (has(CURSOR_KEY) || has(PAGE_KEY)) return named(MAIN_KEY) ?? firstOfWeight(lists);
  return named(has(SIDE_KEY) ? MAIN_KEY : RESULTS_KEY);
}

/** Results come before what they refer to, which may well be more. */
function firstOfWeight(lists: ListField[]): ListField | undefined {
  const most = lists.reduce((count, { element }) => Math.max(count, presence(element.stats)), 0);
  return lists.find(({ element }) => presence(element.stats) * 2 >= most);
}

/** Kafka Connect's JSON converter writes each message's schema beside it. */
export function connectParts(level: Field): { schema: Field; payload: Field } | undefined {
  const child = (of: Field, key: string): Field | undefined => childrenOf(of).find(({ label }) => label === key);
  const [schema, payload] = [child(level, 'schema'), child(level, 'payload')];
  const isSchema = schema && child(schema, 'type') && (child(schema, 'fields') ?? child(schema, 'optional'));
  return isSchema && payload && childrenOf(level).length === 2 ? { schema, payload } : undefined;
}
