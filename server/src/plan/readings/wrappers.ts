// Values in objects whose key names their type.
import { allFields, type Field } from '../../schema/field';
import { filledCount, kindsOf, observed, presence, type SchemaNode } from '../../schema/node';
import { offer, type EntryOf, type Reading, type Scene } from './reading';
import { unwrap } from './unwrap';
import { WRAPPER_KEYS, type Vendor } from './wrapper-keys';

const MESSAGES: Record<Vendor, string> = {
  dynamodb: 'Values are in DynamoDB type wrappers. Unwrap them.',
  mongodb: 'Values are in MongoDB extended JSON type wrappers. Unwrap them.',
  'typed-values': 'Values are under keys that name their type, such as stringValue. Make one column of each value.',
};

export function wrappersOf<Kind extends Vendor>(vendor: Kind): Reading<EntryOf<Kind>> {
  return {
    suggest: (scene) => (isUnread(scene, vendor) ? offer({ kind: vendor, path: '$' }, MESSAGES[vendor]) : []),
    apply: (field, _accepted, { choices }) =>
      (!choices.keepJson.has(field.path) && isWrapper(field, vendor) && unwrap(field, vendor, choices.maps)) || field,
    isRecursive: true,
  };
}

/** Tells the strings that unwrapping would give a type, while that is still on offer. */
export function isInWrapper(scene: Scene): (field: Field) => boolean {
  const hasWrappers = isUnread(scene, 'dynamodb') || isUnread(scene, 'mongodb');
  return ({ path }) => hasWrappers && /(\.[NSB]|\['\$\w+'\])$/.test(path);
}

function isUnread({ start, choices }: Scene, vendor: Vendor): boolean {
  if (choices.accept.some((accepted) => accepted.kind === vendor)) return false;
  // DynamoDB's keys are short enough to occur by chance, but it wraps every attribute of an item.
  const isEvidence = (field: Field): boolean => {
    if (vendor !== 'dynamodb') return isWrapper(field, vendor);
    const attributes = field.kind === 'object' ? field.fields : field.kind === 'map' ? [field.element] : [];
    return attributes.length > 0 && attributes.every((attribute) => isWrapper(attribute, vendor));
  };
  return allFields(start).some(isEvidence);
}

/** Whether every object here has one value, under a type's key. MongoDB's relaxed form has bare values beside them. */
function isWrapper(field: Field, vendor: Vendor): boolean {
  const { fields, counts, isDeclared, seen } = field.stats;
  const isRelaxed = vendor === 'mongodb' && field.kind === 'value' && !field.wrapped && counts.array === 0;
  if (!fields?.size || (field.kind !== 'object' && !isRelaxed) || (isDeclared && !seen)) return false;
  let values = 0;
  for (const [key, child] of fields) {
    const role = WRAPPER_KEYS[vendor].get(key);
    if (!role || !kindsOf(child).every((kind) => role.kinds.includes(kind))) return false;
    if (role.holds === 'null' && !saysOnlyNull(observed(child))) return false;
    values += vendor === 'typed-values' || isDeclared ? filledCount(child) : presence(child);
  }
  // A table has every key in every row, and a value that is not set has none.
  const objects = observed(field.stats).counts.object;
  return vendor === 'typed-values' || isDeclared ? values <= objects : values === objects;
}

/** Protocol Buffers write their null as null, as 0 or as "NULL_VALUE". Anything else under that key is data. */
function saysOnlyNull({ counts, numbers, samples }: SchemaNode): boolean {
  const isZero = counts.number === 0 || (numbers.low === 0 && numbers.high === 0);
  return isZero && samples.every(({ text }) => !text.startsWith('"') || text === '"NULL_VALUE"');
}
