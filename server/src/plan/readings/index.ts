import { suggestRecordKinds } from '../tables/record-kinds';
import type { Accepted } from './accepted';
import { binaryText } from './binary-text';
import { duration } from './duration';
import { encodedJson, jsonString } from './embedded-json';
import { envelope } from './envelope';
import { firstRowHeader } from './first-row';
import { headerCells, headerRows } from './headers';
import { keyedColumns } from './keyed-columns';
import { nameValue } from './name-value';
import { namedKeys } from './named-keys';
import { parallelArrays, rowLabels } from './parallel-arrays';
import type { EntryOf, Reading } from './reading';
import { time } from './times';
import { absentValue, xmlText } from './two-forms';
import { typedString } from './typed-string';
import { wrappersOf } from './wrappers';

/** The readings that a recipe keeps in `accept`. Several at one path apply in this order. */
const ACCEPTED_READINGS: { [Kind in Accepted['kind']]: Reading<EntryOf<Kind>> } = {
  dynamodb: wrappersOf('dynamodb'),
  mongodb: wrappersOf('mongodb'),
  'typed-values': wrappersOf('typed-values'),
  'json-string': jsonString,
  'encoded-json': encodedJson,
  'binary-text': binaryText,
  'absent-value': absentValue,
  'xml-text': xmlText,
  'header-rows': headerRows,
  'header-cells': headerCells,
  'name-value': nameValue,
  'first-row-header': firstRowHeader,
  // It changes no field, and `makePlan` applies it to the tables.
  'record-kinds': { suggest: suggestRecordKinds },
};

export const APPLYING_ORDER = Object.keys(ACCEPTED_READINGS);

/** With those that only set other keys of a recipe. */
export const READINGS: Pick<Reading, 'suggest'>[] = [
  ...Object.values(ACCEPTED_READINGS),
  ...[envelope, keyedColumns, namedKeys, parallelArrays, rowLabels, time, duration, typedString],
];

export function readingOf({ kind }: Accepted): Reading<Accepted> {
  return ACCEPTED_READINGS[kind];
}
