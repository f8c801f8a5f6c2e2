// Chooses between Polars' own reader of JSON, which is fast, and JSON text, which can hold anything.
import type { Column, Shape } from '../../plan/plan';
import type { NodeOf } from '../../program/expression';
import { columnsOf, type Program } from '../../program/program';
import { isSelector } from './types';

export type Reader =
  /** The record's keys are the columns of a file or DataFrame that has its own types. */
  | 'stored'
  /** `scan_ndjson` reads the files by a schema. */
  | 'scan'
  /** The same reader takes each record's text. */
  | 'decode'
  /** Values stay JSON text until a column reads them. */
  | 'text';

/** The reader passes decimals through doubles, and leaves quotes unescaped when it gives an object as text. */
const NATIVE_TYPES = ['boolean', 'integer', 'double', 'text'];
/** Python's parser takes only so many brackets within each other. */
const DEEPEST_SCHEMA = 40;

export function readerOf(program: Program): Reader {
  const { source, format, shape, sample, loose, hasNullRecords, extract } = program.scan;
  const isPlain = shape.kind === 'object' && isNative(shape, 0);
  if (source.from === 'dataframe') return format !== 'json' || isPlain ? 'stored' : 'text';
  if (source.from === 'file' && (format === 'parquet' || (format === 'csv' && !extract))) return 'stored';
  const hasQuirks = sample.some(({ quirks }) => quirks.length > 0);
  if (!isPlain || loose || hasNullRecords || hasQuirks || needsNumbersAsWritten(program)) return 'text';
  if (source.from !== 'file') return 'decode';
  const isLines = sample.every(
    ({ layout, encoding, byteOrderMark }) => layout === 'lines' && encoding === 'utf-8' && !byteOrderMark,
  );
  // The reader takes every path for a pattern.
  const paths = [...sample.map(({ name }) => name), ...(source.files.kind === 'folder' ? [source.files.path] : [])];
  return isLines && !paths.some((path) => /[[*?]/.test(path)) ? 'scan' : 'decode';
}

function isNative(shape: Shape, depth: number): boolean {
  if (depth > DEEPEST_SCHEMA) return false;
  switch (shape.kind) {
    case 'leaf':
      return NATIVE_TYPES.includes(shape.type.kind);
    case 'object':
      return (
        shape.fields.length > 0 &&
        shape.fields.every((each) => !isSelector(each.key) && isNative(each.shape, depth + 1))
      );
    case 'array':
      return !shape.oneOrMany && isNative(shape.element, depth + 1);
    case 'encoded':
      return true;
    default:
      return false;
  }
}

/** Polars' reader passes each fraction through a double, so it cannot say how the number was written. */
function needsNumbersAsWritten(program: Program): boolean {
  const isRespelled = ({ value, numbers = [] }: Column): boolean =>
    numbers.some((form) => value.kind !== 'read' || form === 'overflow' || form === 'long-integer');
  return columnsOf(program).some(isRespelled) || program.queries.some(({ filter }) => readsTextOfDouble(filter));
}

function readsTextOfDouble(node: unknown): boolean {
  if (!node || typeof node !== 'object') return false;
  const { kind, type } = node as NodeOf<'read-text'>;
  return kind === 'read-text' ? type.kind === 'double' : Object.values(node).some(readsTextOfDouble);
}
