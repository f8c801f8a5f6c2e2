import { parquetMetadata, parquetSchema, type FileMetaData } from 'hyparquet';
import { InputError } from '../../common/errors';
import type { ByteSource } from '../source';
import { viewOf } from '../values/byte-buffer';
import { damaged, encrypted } from './errors';
import { legacyCalendarOf, type LegacyCalendar } from './legacy-calendar';
import { scalarOf } from './scalars';
import { treeOf, type Leaf, type Naming, type Struct } from './tree';
import { rangeIndexOf, writerTypeOf, type RangeIndex } from './writer-types';

const TRAILER_BYTES = 8;
const SMALLEST_FILE = 12;

export interface Footer {
  metadata: FileMetaData;
  record: Struct;
  calendar: LegacyCalendar;
}

/** `namingFor` is given the file's schema before any field is named. */
export async function readFooter(source: ByteSource, namingFor: (metadata: FileMetaData) => Naming): Promise<Footer> {
  const bytes = await footerBytes(source);
  try {
    const metadata = parquetMetadata(bytes, { geoparquet: false });
    refuseUnreadable(metadata, source.name);
    const extras = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
    const calendar = legacyCalendarOf(extras);
    const nameOf = namingFor(metadata);
    const record = treeOf(parquetSchema(metadata), writerTypeOf(extras), calendar, nameOf);
    const index = rangeIndexOf(extras, Number(metadata.num_rows));
    if (index && !record.fields.has(index.name)) addIndex(record, index);
    return { metadata, record, calendar };
  } catch (error) {
    throw damaged(source.name, 'its footer', error);
  }
}

function addIndex(record: Struct, { name, start, step }: RangeIndex): void {
  const element = { name, type: 'INT64' } as const;
  const leaf: Leaf = {
    kind: 'leaf',
    depth: 0,
    floor: 0,
    definition: 0,
    column: { start, step },
    element,
    scalar: scalarOf(element),
  };
  record.fields.set(name, leaf);
  record.leaves.push(leaf);
}

async function footerBytes(source: ByteSource): Promise<Uint8Array> {
  const file = source.name;
  const trailer = await source.read(Math.max(0, source.size - TRAILER_BYTES), TRAILER_BYTES);
  const magic = source.size < SMALLEST_FILE ? '' : String.fromCharCode(...trailer.subarray(4));
  if (magic === 'PARE') throw encrypted(file);
  if (magic !== 'PAR1') {
    throw new InputError('This Parquet file has no footer. It is truncated, or still being written.', { file });
  }
  const length = viewOf(trailer).getUint32(0, true) + TRAILER_BYTES;
  if (length > source.size) throw damaged(file, 'its footer', new Error('it is longer than the file'));
  return source.read(source.size - length, length);
}

function refuseUnreadable({ row_groups, schema }: FileMetaData, file: string): void {
  const leaves = schema.slice(1).filter((element) => !element.num_children && element.type).length;
  for (const { columns } of row_groups) {
    if (columns.length !== leaves) throw new Error('its columns do not match its schema');
    for (const { crypto_metadata, meta_data, file_path } of columns) {
      if (crypto_metadata) throw encrypted(file);
      if (file_path)
        throw new InputError('This Parquet file only describes other files. Open those instead.', { file });
      if (meta_data?.codec === 'LZO') {
        throw new InputError('This Parquet file is compressed with LZO, which Flatwise cannot read.', { file });
      }
    }
  }
}
