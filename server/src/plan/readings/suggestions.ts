import { typeName, type DataType } from '../../common/data-type';
import { allFields, type Field, type ListField, type ObjectField } from '../../schema/field';
import { HEADER_NAME_KEYS } from '../../schema/infer';
import { kindsOf, presence } from '../../schema/node';
import { HAS_EXPONENT } from '../../schema/number-stats';
import { isDeclared } from '../../schema/resolve';
import { BOOLEAN_FORM, DATE_FORM, INSTANT_FORM, JSON_FORM, TIMESTAMP_FORM } from '../../schema/string-forms';
import type { Context } from '../context';
import { elementPath } from '../field-index';
import type { Suggestion, Table } from '../plan';
import type { Accepted, Recipe } from '../recipe/recipe';
import { isWrapper, typeOfNumberStrings, type Vendor } from './wrappers';

const STRING_TYPES = new Map<number, [DataType, string]>([
  [BOOLEAN_FORM, [{ kind: 'boolean' }, 'true or false']],
  [DATE_FORM, [{ kind: 'date' }, 'a date']],
  [TIMESTAMP_FORM, [{ kind: 'timestamp' }, 'a timestamp with no time zone']],
  [INSTANT_FORM, [{ kind: 'instant' }, 'a timestamp with a time zone']],
]);
const NAME_KEY = /^(name|key|k|field|attribute|property|label|tag_?key|tag_?name)$/i;
const VALUE_KEY = /^(value|val|v|values|tag_?value)$/i;
const HEADER_KEY = /col|header|field|name|schema|meta|label/i;
/** Longer lists of pairs are rows, not one record's attributes. */
const MOST_PAIRS = 200;

export function acceptSuggestion(recipe: Recipe, { change }: Suggestion): Recipe {
  return {
    ...recipe,
    ...(change.cast && { cast: { ...recipe.cast, ...change.cast } }),
    ...(change.pair && { pair: [...(recipe.pair ?? []), ...change.pair] }),
    ...(change.accept && { accept: [...(recipe.accept ?? []), ...change.accept] }),
  };
}

/** What could be read better, most far-reaching first. */
export function suggest(context: Context, tables: Table[]): Suggestion[] {
  const { start, choices } = context;
  const columns = new Set(tables.flatMap((table) => table.columns.map((column) => column.id)));
  const visible = visibleFields(start, context, columns);
  const vendors = (['dynamodb', 'mongodb'] as const).flatMap((vendor) => wrappers(context, vendor));
  const isNew = ({ change }: Suggestion): boolean =>
    !change.accept?.some((offer) =>
      choices.accept.some(({ kind, path }) => kind === offer.kind && path === offer.path),
    );
  const structural = visible.flatMap((field) => [...headerRows(field), ...nameValue(field), ...jsonString(field)]);
  // Wrappers settle the types of their own strings.
  const strings = vendors.length > 0 ? visible.filter((field) => !/(\.[NSB]|\['\$\w+'\])$/.test(field.path)) : visible;
  const typed = strings
    .filter((field) => columns.has(field.path) && !choices.cast.has(field.path))
    .flatMap(typedString);
  return [...vendors, ...structural, ...parallelArrays(context, tables, visible), ...typed].filter(isNew);
}

/** The fields that are columns or lie above columns. */
function visibleFields(field: Field, context: Context, columns: Set<string>): Field[] {
  if (context.choices.drop.has(field.path) || context.choices.keepJson.has(field.path)) return [];
  if (field.kind === 'value' || columns.has(field.path)) return [field];
  const children = field.kind === 'object' ? field.fields : [field.element];
  return [field, ...children.flatMap((child) => visibleFields(child, context, columns))];
}

function offer(accepted: Accepted, message: string): Suggestion[] {
  const { kind, path } = accepted;
  return [{ id: `${kind}:${path}`, kind, path, message, change: { accept: [accepted] } }];
}

function isPlainString(field: Field): boolean {
  return field.kind === 'value' && !field.wrapped && kindsOf(field.stats).join() === 'string';
}

function typedString(field: Field): Suggestion[] {
  if (!isPlainString(field)) return [];
  const { path, stats } = field;
  // Strings such as "12e4" are more often codes than numbers.
  const number = (stats.strings.numbers?.flags ?? 0) & HAS_EXPONENT ? undefined : typeOfNumberStrings([stats]);
  const [type, what] = number ? [number, 'a number'] : (STRING_TYPES.get(stats.strings.form) ?? []);
  if (!type) return [];
  const message = `Every string at ${path} is ${what}. Read it as ${typeName(type)}.`;
  return [
    { id: `typed-string:${path}`, kind: 'typed-string', path, message, change: { cast: { [path]: typeName(type) } } },
  ];
}

function jsonString(field: Field): Suggestion[] {
  if (!isPlainString(field) || field.stats.strings.form !== JSON_FORM) return [];
  return offer({ kind: 'json-string', path: field.path }, `The strings at ${field.path} hold JSON. Flatten that too.`);
}

function nameValue(field: Field): Suggestion[] {
  if (field.kind !== 'array' || field.oneOrMany || field.stats.maxItems > MOST_PAIRS || isDeclared(field.stats))
    return [];
  const { element, path } = field;
  if (element.kind !== 'object' || element.fields.length !== 2 || element.steps.length > 0) return [];
  const name = element.fields.find(({ label }) => NAME_KEY.test(label!));
  const value = element.fields.find(({ label }) => VALUE_KEY.test(label!));
  if (!name || !value || name.steps.length > 1 || name.stats.counts.string !== presence(element.stats)) return [];
  const accepted: Accepted = { kind: 'name-value', path, nameKey: name.label!, valueKey: value.label! };
  return offer(accepted, `${path} is a list of names and values. Make a column of each name.`);
}

function headerRows(parent: Field): Suggestion[] {
  if (parent.kind !== 'object') return [];
  const arrays = parent.fields.filter((field): field is ListField => field.kind === 'array' && !field.oneOrMany);
  return arrays.flatMap((rows) => {
    if (rows.element.kind !== 'array') return [];
    const header = arrays.find(
      ({ label, stats, element }) =>
        HEADER_KEY.test(label!) &&
        stats.maxItems === rows.element.stats.maxItems &&
        (element.kind === 'object'
          ? element.fields.some((key) => HEADER_NAME_KEYS.includes(key.label!))
          : isPlainString(element)),
    );
    if (!header) return [];
    const message = `${header.path} names the columns of ${rows.path}. Read them as a table.`;
    return offer({ kind: 'header-rows', path: rows.path, header: header.path }, message);
  });
}

/** Offered only where pairing adds rows below the present ones, so that it never multiplies. */
function parallelArrays({ fields, choices }: Context, [table]: Table[], visible: Field[]): Suggestion[] {
  if (choices.split || choices.pair.length > 0 || choices.explode?.length === 0) return [];
  for (const parent of visible.filter((field): field is ObjectField => field.kind === 'object')) {
    const above = fields.route(parent).list;
    if ((above ? elementPath(above) : '$') !== table.path) continue;
    const groups = new Map<string, ListField[]>();
    for (const field of parent.fields) {
      if (field.kind !== 'array' || field.element.kind !== 'value' || !visible.includes(field)) continue;
      // A store's sets and lists, and arrays that most records lack, match in length only by chance.
      if (field.steps.length > 1 || field.stats.counts.array < field.chances * 0.75) continue;
      const { counts, minItems, maxItems } = field.stats;
      const lengths = [counts.array, minItems, maxItems, presence(field.element.stats)].join();
      groups.set(lengths, [...(groups.get(lengths) ?? []), field]);
    }
    const group = [...groups.values()].find(looksParallel);
    if (!group) continue;
    const message = `${group.map((list) => list.path).join(', ')} have the same lengths. Pair them by position.`;
    const { path } = parent;
    return [
      {
        id: `parallel-arrays:${path}`,
        kind: 'parallel-arrays',
        path,
        message,
        change: { pair: [group.map(elementPath)] },
      },
    ];
  }
  return [];
}

function looksParallel(group: ListField[]): boolean {
  const { minItems, maxItems } = group[0].stats;
  // Two numbers beside two numbers are more likely coordinates or ranges.
  const areAllNumbers = group.every((list) => kindsOf(list.element.stats).join() === 'number');
  return group.length > 1 && maxItems > 1 && (maxItems > 2 || minItems < maxItems || !areAllNumbers);
}

function wrappers({ start, choices }: Context, vendor: Vendor): Suggestion[] {
  if (choices.accept.some((accepted) => accepted.kind === vendor) || isDeclared(start.stats)) return [];
  // DynamoDB's keys are short enough to occur by chance, but it wraps every attribute of an item.
  const isEvidence = (field: Field): boolean => {
    if (vendor === 'mongodb') return isWrapper(field, vendor);
    const attributes = field.kind === 'object' ? field.fields : field.kind === 'map' ? [field.element] : [];
    return attributes.length > 0 && attributes.every((attribute) => isWrapper(attribute, vendor));
  };
  if (!allFields(start).some(isEvidence)) return [];
  const store = vendor === 'mongodb' ? 'MongoDB extended JSON' : 'DynamoDB';
  return offer({ kind: vendor, path: '$' }, `Values are in ${store} type wrappers. Unwrap them.`);
}
