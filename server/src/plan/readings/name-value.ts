// A list of names and values, such as tags or attributes, as a column for each name.
import { formatSegment, keySegment } from '../../common/json-path';
import type { Field } from '../../schema/field';
import { observed, presence } from '../../schema/node';
import { resolveField } from '../../schema/resolve';
import type { Suggestion } from '../plan';
import { offer, type EntryOf, type Reading } from './reading';

const NAME_KEY = /^(name|key|k|field|attribute|property|label|tag_?key|tag_?name)$/i;
const VALUE_KEY = /^(value|val|v|values|tag_?value)$/i;
/** Longer lists of pairs are rows, not one record's attributes. */
const MOST_PAIRS = 200;

export const nameValue: Reading<EntryOf<'name-value'>> = {
  suggest: ({ visible }) => visible.flatMap(offerColumns),
  hints: ({ path, nameKey, valueKey }) => [{ kind: 'by-name', path, nameKey, valueKey }],
  apply(field, { nameKey, valueKey }, { choices }) {
    const { stats, path, label, steps, chances } = field;
    if (field.kind !== 'array' || field.oneOrMany) return 'it is not always an array';
    if ([...(field.element.stats.fields?.keys() ?? [])].some((key) => key !== nameKey && key !== valueKey)) {
      return 'its elements hold more than a name and a value';
    }
    if (!stats.slots || stats.slotted < observed(stats).counts.array) {
      return 'a name is missing or repeats within one list, or there are too many names';
    }
    const fields = [...stats.slots].map(([name, slot]) =>
      resolveField(
        slot,
        {
          path: path + formatSegment({ kind: 'where', key: nameKey, equals: name }) + keySegment(valueKey),
          label: name,
          steps: [{ kind: 'find', nameKey, name, valueKey }],
          chances: stats.counts.array,
        },
        choices.maps,
      ),
    );
    return { kind: 'object', path, label, steps, chances, stats, fields };
  },
};

function offerColumns(field: Field): Suggestion[] {
  if (field.kind !== 'array' || field.oneOrMany) return [];
  const { element, path } = field;
  const { maxItems } = observed(field.stats);
  if (maxItems === 0 || maxItems > MOST_PAIRS) return [];
  if (element.kind !== 'object' || element.fields.length !== 2 || element.steps.length > 0) return [];
  const name = element.fields.find(({ label }) => NAME_KEY.test(label!));
  const value = element.fields.find(({ label }) => VALUE_KEY.test(label!));
  if (!name || !value || name.steps.length > 1) return [];
  if (observed(name.stats).counts.string !== presence(observed(element.stats))) return [];
  const message = `${path} is a list of names and values. Make a column of each name.`;
  return offer({ kind: 'name-value', path, nameKey: name.label!, valueKey: value.label! }, message);
}
