// The keys in which stores wrap a value to name its type.
import type { Kind } from '../../schema/node';

export type Vendor = 'mongodb' | 'dynamodb' | 'typed-values';

export interface WrapperKey {
  /** What may stand under it. */
  kinds: Kind[];
  /** `exact` is a decimal of any scale. */
  holds?: 'null' | 'integer' | 'double' | 'exact' | 'date';
  /** The one key of an object that only leads on to the members or elements. */
  through?: string;
}

const STRING: WrapperKey = { kinds: ['string'] };
const BOOLEAN: WrapperKey = { kinds: ['boolean'] };
const OBJECT: WrapperKey = { kinds: ['object'] };
const ARRAY: WrapperKey = { kinds: ['array'] };

const DYNAMODB: Record<string, WrapperKey> = {
  ...{ S: STRING, B: STRING, BOOL: BOOLEAN, M: OBJECT, L: ARRAY, SS: ARRAY, NS: ARRAY, BS: ARRAY },
  N: { ...STRING, holds: 'exact' },
  NULL: { ...BOOLEAN, holds: 'null' },
};

const MONGODB: Record<string, WrapperKey> = {
  ...{ $oid: STRING, $uuid: STRING, $symbol: STRING, $timestamp: OBJECT, $binary: OBJECT, $regularExpression: OBJECT },
  $numberInt: { ...STRING, holds: 'integer' },
  $numberLong: { ...STRING, holds: 'integer' },
  $numberDouble: { ...STRING, holds: 'double' },
  $numberDecimal: { ...STRING, holds: 'exact' },
  $date: { kinds: ['string', 'number', 'object'], holds: 'date' },
};

const INTEGER: WrapperKey = { kinds: ['string', 'number'], holds: 'integer' };
const DOUBLE: WrapperKey = { kinds: ['string', 'number'], holds: 'double' };

/** Firestore, OpenTelemetry and GA4. Each may also be written in snake case. */
const TYPED_VALUES: Record<string, WrapperKey> = {
  ...{ stringValue: STRING, bytesValue: STRING, referenceValue: STRING, timestampValue: STRING },
  ...{ boolValue: BOOLEAN, booleanValue: BOOLEAN, geoPointValue: OBJECT },
  ...{ intValue: INTEGER, integerValue: INTEGER, longValue: INTEGER, floatValue: DOUBLE, doubleValue: DOUBLE },
  nullValue: { kinds: ['string', 'number'], holds: 'null' },
  mapValue: { ...OBJECT, through: 'fields' },
  arrayValue: { ...OBJECT, through: 'values' },
  kvlistValue: { ...OBJECT, through: 'values' },
};

export const WRAPPER_KEYS: Record<Vendor, Map<string, WrapperKey>> = {
  dynamodb: new Map(Object.entries(DYNAMODB)),
  mongodb: new Map(Object.entries(MONGODB)),
  'typed-values': new Map(
    Object.entries(TYPED_VALUES).flatMap(([key, role]) => [
      [key, role],
      [key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), role],
    ]),
  ),
};

/** A store picks among these by each value, so where one is seen, any may come. */
export const NUMBER_FAMILIES = [
  ['$numberInt', '$numberLong', '$numberDouble', '$numberDecimal'],
  ['integerValue', 'doubleValue'],
  ['intValue', 'doubleValue'],
];
