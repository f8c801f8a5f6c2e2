// The parts of Delta's protocol that a reader needs, and the two kinds of file that hold them.
import { InputError } from '../../common/errors';
import type { ByteSource } from '../../read/source';
import { wholeLines } from '../../read/text-lines';

export interface DeletionVector {
  /** In a file named by a UUID, inline, or at a path. */
  storageType: 'u' | 'i' | 'p';
  pathOrInlineDv: string;
  offset?: number | null;
  sizeInBytes: number;
  cardinality: number | bigint;
}

export interface FileAction {
  /** A URI, usually relative to the table. */
  path: string;
  partitionValues?: Record<string, string | null> | null;
  deletionVector?: DeletionVector | null;
}

export interface Metadata {
  schemaString: string;
  partitionColumns?: string[] | null;
  configuration?: Record<string, string> | null;
}

export interface Protocol {
  minReaderVersion: number;
  readerFeatures?: string[] | null;
}

export interface Action {
  add?: FileAction | null;
  remove?: FileAction | null;
  metaData?: Metadata | null;
  protocol?: Protocol | null;
  sidecar?: { path: string } | null;
}

/** A checkpoint's `remove`s are only there for cleaning up. */
const CHECKPOINT_COLUMNS = ['add', 'metaData', 'protocol', 'sidecar'];

export function actionsIn(source: ByteSource): AsyncIterable<Action> {
  return source.name.endsWith('.json') ? jsonActions(source) : parquetActions(source);
}

async function* jsonActions(source: ByteSource): AsyncGenerator<Action> {
  let line = 0;
  for await (const { text } of wholeLines(source, false)) {
    for (const json of text.replace(/\n$/, '').split('\n')) {
      line++;
      if (json.trim() !== '') yield parsed(json) ?? damaged(source, line);
    }
  }
}

function parsed(json: string): Action | undefined {
  try {
    return JSON.parse(json) as Action;
  } catch {
    return undefined;
  }
}

async function* parquetActions(source: ByteSource): AsyncGenerator<Action> {
  const [{ parquetMetadataAsync, parquetReadObjects, parquetSchema }, { compressors }] = await Promise.all([
    import('hyparquet'),
    import('hyparquet-compressors'),
  ]);
  const slice = async (start: number, end = source.size): Promise<ArrayBuffer> =>
    new Uint8Array(await source.read(start, end - start)).buffer;
  const file = { byteLength: source.size, slice };
  const metadata = await parquetMetadataAsync(file).catch(() => damaged(source));
  const names = parquetSchema(metadata).children.map(({ element }) => element.name);
  const columns = CHECKPOINT_COLUMNS.filter((name) => names.includes(name));
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    yield* await (
      parquetReadObjects({ file, metadata, columns, compressors, rowStart, rowEnd }) as Promise<Action[]>
    ).catch(() => damaged(source));
    rowStart = rowEnd;
  }
}

function damaged({ name }: ByteSource, line?: number): never {
  throw new InputError("This part of the Delta table's log is cut off or damaged.", { file: name, line });
}
