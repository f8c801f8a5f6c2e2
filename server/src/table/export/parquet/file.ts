// The numbers of the footer's fields are those of parquet-format's parquet.thrift.
import { plural } from '../../../common/wording';
import type { Column, Note } from '../../../plan/plan';
import { ByteBuffer } from '../../../read/values/byte-buffer';
import { writeEncoded } from '../encoded-rows';
import { writeText, type Writer } from '../writer';
import { ENCODINGS, type ChunkFacts } from './column-chunk';
import { storageOf } from './storage';
import { writeStruct, type Struct } from './thrift';

const MAGIC = 'PAR1';
const [OPTIONAL, SNAPPY] = [1, 1];
/** Parquet's Java reader trusts the statistics of text only from a writer that names itself in this form. */
const CREATED_BY = 'flatwise version 1.0.0 (build 0)';

export const writeParquet: Writer = async (source, sink, options) => {
  const { columns } = source.table;
  const groups: Struct[] = [];
  let offset = MAGIC.length;
  await writeText(sink, MAGIC);
  const cuts = columns.map(() => 0);
  const rows = await writeEncoded(source, { format: 'parquet' }, sink, options, (group) => {
    const chunks = group.chunks!.map((facts, nth) =>
      chunkOf(columns[nth], facts, group.rows, (offset += facts.bytes) - facts.bytes),
    );
    const size = group.chunks!.reduce((sum, facts) => sum + facts.uncompressedBytes, 0);
    group.chunks!.forEach(({ cut }, nth) => (cuts[nth] += cut));
    groups.push({ 1: chunks, 2: BigInt(size), 3: BigInt(group.rows) });
  });
  await sink.write(footerOf(columns, groups, rows));

  const notes = columns.flatMap(({ name }, nth): Note[] => {
    const message = `Cut ${plural(cuts[nth], 'value')} of ${name} to microseconds, the finest unit that every engine reads.`;
    return cuts[nth] > 0 ? [{ code: 'fraction-cut', severity: 'warning', message }] : [];
  });
  return { rows, notes };
};

function chunkOf({ name, type }: Column, facts: ChunkFacts, rows: number, offset: number): Struct {
  const { dictionaryBytes, bytes, uncompressedBytes, nulls, bounds } = facts;
  const metadata: Struct = {
    1: storageOf(type).physical,
    2: [ENCODINGS.plain, ENCODINGS.runs, ...(dictionaryBytes > 0 ? [ENCODINGS.dictionary] : [])],
    3: [name],
    4: SNAPPY,
    5: BigInt(rows),
    6: BigInt(uncompressedBytes),
    7: BigInt(bytes),
    9: BigInt(offset + dictionaryBytes),
    11: dictionaryBytes > 0 ? BigInt(offset) : undefined,
    12: { 3: BigInt(nulls), 5: bounds?.[1], 6: bounds?.[0], 7: bounds && true, 8: bounds && true },
  };
  return { 2: 0n, 3: metadata };
}

function footerOf(columns: Column[], groups: Struct[], rows: number): Uint8Array {
  const elements = columns.map(({ name, type }): Struct => {
    const { physical, annotation } = storageOf(type);
    return { 1: physical, 3: OPTIONAL, 4: name, ...annotation };
  });
  const schema = [{ 4: 'root', 5: columns.length }, ...elements];
  const orderedByType = columns.map(() => ({ 1: {} }));
  const out = new ByteBuffer();
  writeStruct({ 1: 1, 2: schema, 3: BigInt(rows), 4: groups, 6: CREATED_BY, 7: orderedByType }, out);
  out.int32(out.length);
  out.text(MAGIC);
  return out.written();
}
