import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { ParquetWriter } from 'hyparquet-writer/src/parquet-writer.js';
import type { DataType } from '../../common/data-type';
import { exactNumber } from '../../common/exact-number';
import { plural } from '../../common/wording';
import type { Note } from '../../plan/plan';
import { DAY_SECONDS, timeParts } from '../../common/calendar';
import { batchesOf, type Writer } from './writer';

/** A row group is held in memory, so it ends at whichever of these comes first. */
const GROUP_ROWS = 100_000;
const GROUP_BYTES = 48 * 1024 * 1024;
const CELL_OVERHEAD = 24;
const MICROSECOND_DIGITS = 6;

/** The writer has its own copy of hyparquet, whose types differ from the reader's. */
type SchemaElement = ParquetWriter['schema'][number];

interface Encoding {
  element: Omit<SchemaElement, 'name'>;
  encode(cell: string): unknown;
}

export const writeParquet: Writer = async (source, sink, options) => {
  const { columns } = source.table;
  const cuts = columns.map(() => 0);
  const encodings = columns.map(({ type }, index) => encodingOf(type, () => cuts[index]++));
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name }, index) => ({ name, repetition_type: 'OPTIONAL' as const, ...encodings[index].element })),
  ];
  const buffer = new ByteWriter();
  const file = new ParquetWriter({ writer: buffer, schema });
  const drain = async (): Promise<void> => {
    await sink.write(buffer.getBytes());
    buffer.index = 0;
  };

  let group = { rows: 0, bytes: 0, values: columns.map((): unknown[] => []) };
  const endGroup = async (): Promise<void> => {
    const columnData = columns.map(({ name }, index) => ({ name, data: group.values[index] }));
    await file.write({ columnData, rowGroupSize: GROUP_ROWS });
    await drain();
    group = { rows: 0, bytes: 0, values: columns.map(() => []) };
  };
  let rows = 0;
  for await (const batch of batchesOf(source, options)) {
    for (const row of batch) {
      for (let index = 0; index < columns.length; index++) {
        const cell = row[index];
        group.values[index].push(cell === null ? null : encodings[index].encode(cell));
        group.bytes += CELL_OVERHEAD + (cell?.length ?? 0);
      }
      if (++group.rows === GROUP_ROWS || group.bytes >= GROUP_BYTES) await endGroup();
    }
    rows += batch.length;
  }
  await endGroup();
  await file.finish();
  await drain();

  const notes = columns.flatMap(({ name }, index): Note[] => {
    const message = `Cut ${plural(cuts[index], 'value')} of ${name} to microseconds, the finest unit that every engine reads.`;
    return cuts[index] > 0 ? [{ code: 'fraction-cut', severity: 'warning', message }] : [];
  });
  return { rows, notes };
};

function encodingOf(type: DataType, onCut: () => void): Encoding {
  const microseconds = (cell: string): bigint => {
    const { days, seconds, fraction } = timeParts(cell);
    if (fraction.length > MICROSECOND_DIGITS) onCut();
    const part = fraction.slice(0, MICROSECOND_DIGITS).padEnd(MICROSECOND_DIGITS, '0');
    return BigInt(days * DAY_SECONDS + seconds) * 1_000_000n + BigInt(part);
  };
  switch (type.kind) {
    case 'boolean':
      return { element: { type: 'BOOLEAN' }, encode: (cell) => cell === 'true' };
    case 'integer':
      if (!type.bits) return { element: { type: 'INT64' }, encode: BigInt };
      return { element: { type: 'INT32', converted_type: `INT_${type.bits}` }, encode: Number };
    case 'double':
      if (type.bits) return { element: { type: 'FLOAT' }, encode: (cell) => Math.fround(Number(cell)) };
      return { element: { type: 'DOUBLE' }, encode: Number };
    case 'decimal': {
      const { precision, scale } = type;
      const stored: Encoding['element'] =
        precision <= 18 ? { type: 'INT64' } : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 };
      return {
        element: { ...stored, converted_type: 'DECIMAL', precision, scale },
        encode: (cell) => unscaled(cell, scale),
      };
    }
    case 'date':
      return { element: { type: 'INT32', converted_type: 'DATE' }, encode: (cell) => timeParts(cell).days };
    case 'time':
    case 'timestamp':
    case 'instant': {
      const name = type.kind === 'time' ? 'TIME' : 'TIMESTAMP';
      const logical = { type: name, isAdjustedToUTC: type.kind === 'instant', unit: 'MICROS' } as const;
      return { element: { type: 'INT64', logical_type: logical }, encode: microseconds };
    }
    case 'binary':
      return {
        element: { type: 'BYTE_ARRAY' },
        encode: (cell) => Uint8Array.from(atob(cell), (char) => char.charCodeAt(0)),
      };
    default:
      return { element: { type: 'BYTE_ARRAY', converted_type: 'UTF8' }, encode: (cell) => cell };
  }
}

/** The plan chose the scale to hold every digit. */
function unscaled(cell: string, scale: number): bigint {
  const { negative, digits, point } = exactNumber(cell);
  const magnitude = BigInt(digits.padEnd(point + scale, '0'));
  return negative ? -magnitude : magnitude;
}
