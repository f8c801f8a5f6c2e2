// Readers of the formats that have columns of their own.
import type { Shape } from '../../plan/plan';
import { allShapes, innerShapes } from '../../plan/traversal';
import type { Scan } from '../../program/program';
import type { Delimited, FileFacts, ParquetFeature } from '../../read/file-facts';
import { strictOptions, type Options } from './expression';
import { charsetOf, charsetSettings, type Reading } from './json-files';
import type { SessionSetting } from './pipeline';
import { storedType } from './shapes';
import { sparkType, STRING, type SparkType } from './types';

const FOR_PLAIN_READER: ParquetFeature[] = ['byte-stream-split', 'duckdb'];
const UNREADABLE: ParquetFeature[] = ['nanoseconds', 'uuid', 'float16', 'interval', 'long-decimal'];

export const DELTA: Reading = {
  format: 'delta',
  options: {},
  comment:
    'Needs Delta Lake, which Databricks, Synapse and Fabric have. Elsewhere add the package io.delta:delta-spark.',
};

/** With a schema, a file that lacks a column gives NULL for it. */
export function readTyped(scan: Scan, file: FileFacts | undefined): Reading {
  const { format, shape, extract } = scan;
  if (format === 'csv') return file?.delimited ? readCsv(file, file.delimited) : readExtract(scan);
  const reading = { format, schema: storedType(shape), options: extract?.options ?? {} };
  if (format === 'parquet') return { ...reading, settings: parquetSettings(file) };
  return {
    ...reading,
    schema: readsUnions(scan) ? undefined : reading.schema,
    comment: 'Where Spark has no reader for Avro, add the package org.apache.spark:spark-avro.',
  };
}

/** The plan does not know a union's types, so Spark takes the schema from a file. It would misread a time of day then. */
export function readsUnions(scan: Scan): boolean {
  if (scan.format !== 'avro' || readsType(scan, ['time'])) return false;
  const hasUnion = (shape: Shape): boolean => {
    if (shape.kind === 'leaf' && shape.type.kind === 'mixed') return true;
    return shape.kind !== 'encoded' && innerShapes(shape).some(hasUnion);
  };
  return hasUnion(scan.shape);
}

function parquetSettings(file: FileFacts | undefined): SessionSetting[] {
  if (!file?.features?.some((feature) => FOR_PLAIN_READER.includes(feature))) return [];
  const reason = "Spark 3.5's quicker reader refuses how this Parquet is encoded. Spark 4 does not need this.";
  return [{ key: 'spark.sql.parquet.enableVectorizedReader', value: 'false', reason }];
}

export function hasUnreadableTypes(file: FileFacts): boolean {
  return file.features?.some((feature) => UNREADABLE.includes(feature)) ?? false;
}

export function readsType({ shape }: Scan, kinds: string[]): boolean {
  return allShapes(shape, true).some((each) => each.kind === 'leaf' && kinds.includes(each.type.kind));
}

/** Spark passes over nothing but the header, which it can compare only with the names as they are written. */
export function checksHeader({ isHeaderExact, linesSkipped }: Delimited): boolean {
  return isHeaderExact || linesSkipped > 0;
}

function readCsv(file: FileFacts, delimited: Delimited): Reading {
  const { separator, quote, escape, columns } = delimited;
  const schema: SparkType = { kind: 'struct', fields: columns.map((name) => ({ name, type: STRING })) };
  const quoting: Options = quote
    ? { ...(quote === '"' ? {} : { quote }), escape, multiLine: 'true', nullValue: '\0' }
    : { quote: '' };
  const options = {
    header: 'true',
    ...(checksHeader(delimited) ? { enforceSchema: 'false' } : {}),
    ...(separator === ',' ? {} : { sep: separator }),
    ...quoting,
    ...(file.encoding === 'utf-8' ? {} : { encoding: charsetOf(file), multiLine: 'true' }),
    ...strictOptions(schema),
  };
  const comment = quote ? 'With this nullValue, an empty cell is NULL only when it has no quotes.' : undefined;
  return { format: 'csv', schema, options, settings: charsetSettings(file), comment };
}

/** CSV is read by position, so the schema also has the columns that were dropped. */
function readExtract({ columns, extract }: Scan): Reading {
  const fields = columns.map(({ key, type }) => ({
    name: key,
    type: type && type.kind !== 'binary' ? sparkType(type) : STRING,
  }));
  const schema: SparkType = { kind: 'struct', fields };
  const hasLists = columns.some(({ type }) => !type);
  const comment = hasLists ? 'CSV has no arrays or maps, so those columns are read as JSON text.' : undefined;
  return { format: 'csv', schema, options: { ...strictOptions(schema), ...extract?.options }, comment };
}
