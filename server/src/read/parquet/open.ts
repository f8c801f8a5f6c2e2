import type { ColumnMetaData, FileMetaData, RowGroup, SchemaElement } from 'hyparquet';
import type { Declared, DeclaredValue } from '../../common/declared';
import type { InTable } from '../container';
import { recordsIn, type ParquetBlock, type ParquetFile } from '../parquet-file';
import type { ByteSource } from '../source';
import { damaged } from './errors';
import { featuresOf } from './features';
import { readFooter } from './footer';
import type { Leaf, Naming, Node } from './tree';

const BLOCK_BYTES = 2 * 1024 * 1024;
const BLOCK_ROWS = 8192;
/** A value's text beyond its stored bytes and its key: quotes, punctuation and digits. */
const VALUE_OVERHEAD = 12;
const LARGEST_EXACT = 2n ** 53n;

export async function open(source: ByteSource, { deletedRows = [], nameOf }: InTable): Promise<ParquetFile> {
  const file: ParquetBlock['file'] = { id: crypto.randomUUID() };
  const namingFor = ({ schema }: FileMetaData): Naming => {
    if (!nameOf) return (path) => path.at(-1)!.name;
    const positions = new Map<SchemaElement, number>(schema.map((element, position) => [element, position]));
    return (path) => {
      const key = nameOf(path.map(({ name, field_id: fieldId }) => ({ name, fieldId })));
      if (key !== path.at(-1)!.name) (file.keys ??= {})[positions.get(path.at(-1)!)!] = key ?? null;
      return key;
    };
  };
  const footer = await readFooter(source, namingFor);
  const { metadata } = footer;
  try {
    const all = metadata.row_groups.flatMap((group, nth) =>
      cut(group, source.size).map((block) => ({ file, group: nth, ...block })),
    );
    const blocks = withDeleted(all, deletedRows).filter((block) => recordsIn(block) > 0);
    const records = blocks.reduce((sum, block) => sum + recordsIn(block), 0);
    return { shape: shapeOf(footer.record, metadata), features: featuresOf(footer), records, blocks };
  } catch (error) {
    throw damaged(source.name, 'its footer', error);
  }
}

function shapeOf(node: Node, metadata: FileMetaData): Declared {
  switch (node.kind) {
    case 'leaf':
      return declaredValue(node, metadata);
    case 'variant':
      return { kind: 'value', type: { kind: 'mixed', nested: true }, variant: true };
    case 'struct':
      return {
        kind: 'object',
        fields: [...node.fields].map(([key, field]) => ({ key, shape: shapeOf(field, metadata) })),
      };
    case 'list': {
      const element = shapeOf(node.element, metadata);
      return node.key ? { kind: 'map', keyType: node.key.scalar.type, value: element } : { kind: 'array', element };
    }
  }
}

function declaredValue({ column, element, scalar: { type }, unit }: Leaf, metadata: FileMetaData): DeclaredValue {
  if (typeof column !== 'number') return { kind: 'value', type };
  const chunks = metadata.row_groups.map((group) => group.columns[column].meta_data!);
  const values = chunks.reduce(
    (sum, chunk) => sum + Number(chunk.num_values - (chunk.statistics?.null_count ?? 0n)),
    0,
  );
  const value: DeclaredValue = { kind: 'value', type, values };
  if (unit) value.unit = unit;
  if (element.logical_type?.type === 'NULL') value.untyped = true;
  if (!element.logical_type?.type.startsWith('TIME') && chunks.some(exceedsDouble)) value.exceedsDouble = true;
  return value;
}

function exceedsDouble({ statistics = {} }: ColumnMetaData): boolean {
  const bounds = [statistics.min_value ?? statistics.min, statistics.max_value ?? statistics.max];
  return bounds.some((bound) => typeof bound === 'bigint' && (bound > LARGEST_EXACT || bound < -LARGEST_EXACT));
}

function cut(group: RowGroup, fileSize: number): Pick<ParquetBlock, 'firstRow' | 'rows' | 'bytes'>[] {
  const total = Number(group.num_rows);
  let bytes = 0;
  for (const chunk of group.columns.map((column) => column.meta_data!)) {
    if (!(total >= 0 && total <= chunk.num_values)) throw new Error('a column has fewer values than there are rows');
    if (chunk.data_page_offset > fileSize) throw new Error('a column lies past the end of the file');
    const stored = chunk.size_statistics?.unencoded_byte_array_data_bytes ?? chunk.total_uncompressed_size;
    bytes += Number(stored) + Number(chunk.num_values) * (chunk.path_in_schema.at(-1)!.length + VALUE_OVERHEAD);
  }
  const step = Math.max(1, Math.min(BLOCK_ROWS, Math.floor((total * BLOCK_BYTES) / (bytes + 1))));
  return Array.from({ length: Math.ceil(total / step) }, (_, nth) => {
    const rows = Math.min(step, total - nth * step);
    return { firstRow: nth * step, rows, bytes: Math.ceil((bytes * rows) / total) };
  });
}

function withDeleted(blocks: ParquetBlock[], deletedRows: ArrayLike<number>): ParquetBlock[] {
  let [rowsBefore, next] = [0, 0];
  return blocks.map((block) => {
    const deleted: number[] = [];
    while (next < deletedRows.length && deletedRows[next] < rowsBefore + block.rows)
      deleted.push(deletedRows[next++] - rowsBefore);
    rowsBefore += block.rows;
    return deleted.length > 0 ? { ...block, deleted: Uint32Array.from(deleted) } : block;
  });
}
