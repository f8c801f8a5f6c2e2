import type { FileMetaData } from 'hyparquet';
import type { ParquetBlock } from '../parquet-file';
import type { ByteSource } from '../source';
import { fixedSpans } from '../values/spans';
import { identity, Values } from '../values/values';
import { Block } from './block';
import type { Column } from './column';
import { ColumnReader, Scratch } from './column-reader';
import { damaged } from './errors';
import { readFooter, type Footer } from './footer';
import type { Leaf, Naming, Struct } from './tree';

/** A file's footer, and where the reading of one of its row groups stands. */
interface OpenGroup {
  id: string;
  footer: Footer;
  group: number;
  readers: Map<Leaf, ColumnReader>;
  scratch: Scratch;
}

/** The last that was read from on this thread. Keeping no others bounds the memory, however many files there are. */
let spare: OpenGroup | undefined;

/** Decodes the columns that `choose` names. */
export async function readBlock(
  source: ByteSource,
  where: ParquetBlock,
  choose: (record: Struct) => Leaf[],
): Promise<Block> {
  const { file, group, firstRow, rows } = where;
  // Reads on one thread overlap, so the spare is lent to one at a time.
  const known = spare?.id === file.id ? spare : undefined;
  spare = undefined;
  const footer = known?.footer ?? (await readFooter(source, (metadata) => namingOf(metadata, file.keys)));
  const readers = known?.group === group ? known.readers : new Map<Leaf, ColumnReader>();
  const scratch = known?.scratch ?? new Scratch();
  const groups = footer.metadata.row_groups;

  const columns = new Map<Leaf, Column>();
  for (const leaf of choose(footer.record)) {
    if (typeof leaf.column !== 'number') {
      const rowsBefore = groups.slice(0, group).reduce((sum, each) => sum + each.num_rows, BigInt(firstRow));
      columns.set(leaf, counted(leaf, leaf.column.start + rowsBefore * leaf.column.step, leaf.column.step, rows));
      continue;
    }
    const chunk = groups[group].columns[leaf.column].meta_data!;
    try {
      if (!readers.has(leaf)) readers.set(leaf, new ColumnReader(leaf, chunk, scratch));
      columns.set(leaf, await readers.get(leaf)!.read(source, firstRow, rows));
    } catch (error) {
      throw damaged(source.name, `the column ${JSON.stringify(chunk.path_in_schema.join('.'))}`, error);
    }
  }
  spare = { id: file.id, footer, group, readers, scratch };
  return new Block(source.name, where, footer.record, columns);
}

function namingOf({ schema }: FileMetaData, keys: ParquetBlock['file']['keys'] = {}): Naming {
  const renamed = new Map(Object.entries(keys).map(([position, key]) => [schema[Number(position)], key]));
  return (path) => (renamed.has(path.at(-1)!) ? (renamed.get(path.at(-1)!) ?? undefined) : path.at(-1)!.name);
}

function counted({ scalar }: Leaf, first: bigint, step: bigint, count: number): Column {
  const { buffer } = BigInt64Array.from({ length: count }, (_, nth) => first + BigInt(nth) * step);
  const values = Values.of(fixedSpans(new Uint8Array(buffer), 8, count), scalar);
  return { count, values, picks: identity(count), bytes: buffer.byteLength };
}
