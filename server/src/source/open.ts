// Undoes how each file was saved: its compression, its encoding and its container.
import { InputError } from '../common/errors';
import { checkpoint, type Task } from '../common/task';
import type { Note } from '../plan/plan';
import type { Contents, Fault, Head } from '../read/container';
import { containerOf } from '../read/containers';
import { detectEncoding, toUtf8 } from '../read/encoding';
import type { FileFacts } from '../read/file-facts';
import { readHead } from '../read/head';
import { skipBytes, type ByteSource, type Spool } from '../read/source';
import { compressionOf, decompress, refuseOtherCompression, type Compression } from '../read/unpack';
import { openArchive } from './archive';
import type { Host } from './host';
import type { Source, SourceFile } from './source';

export const FAULTS_KEPT = 100;

export interface ReadOptions {
  host: Host;
  /** The code page of files that do not mark their encoding. */
  encoding?: string;
  skipInvalid?: boolean;
  /** Read only about this much. */
  sampleBytes?: number;
}

export interface OpenFile extends Contents {
  /** The bytes that `records` are read from. */
  source: ByteSource;
  saved: Pick<FileFacts, 'format' | 'encoding' | 'byteOrderMark' | 'compression' | 'partition'>;
  /** The first of the records that its container left out, and how many there are. */
  faults: Fault[];
  skipped: number;
  /** Only its start was read. */
  partial: boolean;
}

export type Closable = Pick<ByteSource, 'close'>;

class Enough extends Error {}

/** Opens the files of a source. What must be closed later is added to `owned`. */
export class Opener {
  /** Some files were left unopened, as the sample is full. */
  stoppedEarly = false;
  readonly notes: Note[] = [];
  private partial = false;
  private task?: Task;

  constructor(
    private readonly options: ReadOptions,
    private readonly owned: Closable[],
  ) {}

  async openAll({ files }: Source, task?: Task): Promise<OpenFile[]> {
    const { host, sampleBytes = Infinity } = this.options;
    const total = files.reduce((sum, { bytes }) => sum + bytes.size, 0);
    const opened: OpenFile[] = [];
    let done = 0;
    this.task = task;
    for (const file of files) {
      const last = opened.at(-1);
      this.stoppedEarly = last !== undefined && (last.partial || (done >= sampleBytes && 'json' in last.records));
      if (this.stoppedEarly) break;
      const onRead = (position: number): void => checkpoint(this.task, (done + position) / total, 'Unpacking');
      for await (const each of this.open({ ...file, bytes: pausing(file.bytes, host, onRead) })) {
        refuseMixture(opened[0] ?? each, each);
        opened.push(each);
      }
      done += file.bytes.size;
    }
    // Later reads belong to other tasks.
    this.task = undefined;
    return opened;
  }

  private async *open(file: SourceFile): AsyncGenerator<OpenFile> {
    const head = await readHead(file.bytes);
    if (compressionOf(head) !== 'zip') return yield await this.openFile(file, head);
    const { entries, notes } = await openArchive(file.bytes);
    this.notes.push(...notes);
    for (const { path, unpack } of entries) {
      const bytes = await this.unpack(path, unpack);
      yield await this.openFile({ ...file, bytes }, await readHead(bytes), 'zip');
      if (this.partial) return;
    }
  }

  private async openFile(file: SourceFile, head: Head, archive?: 'zip'): Promise<OpenFile> {
    const compression = compressionOf(head);
    if (compression === undefined || compression === 'zip') return this.openContainer(file, head, archive);
    const bytes = await this.unpack(file.bytes.name, (spool) =>
      decompress(file.bytes, compression, spool, this.options.host.largeGunzip),
    );
    return this.openContainer({ ...file, bytes }, await readHead(bytes), archive ?? compression);
  }

  private async unpack(name: string, write: (spool: Spool) => Promise<void>): Promise<ByteSource> {
    const start = await this.rewrite(name, write);
    // The start of a binary file is of no use: Parquet keeps its schema at the end.
    const head = this.partial ? await readHead(start) : undefined;
    if (!head || !(containerOf(head).binary || compressionOf(head))) return start;
    this.partial = false;
    return this.rewrite(name, write, Infinity);
  }

  private async openContainer(
    { bytes, partition, inTable }: SourceFile,
    head: Head,
    compression?: Compression,
  ): Promise<OpenFile> {
    refuseOtherCompression(bytes, head);
    const container = containerOf(head);
    const { label, markLength } = container.binary
      ? { label: 'utf-8', markLength: 0 }
      : detectEncoding(head.bytes, this.options.encoding);
    const marked = markLength > 0 ? skipBytes(bytes, markLength) : bytes;
    const source = label === 'utf-8' ? marked : await this.rewrite(bytes.name, (spool) => toUtf8(marked, label, spool));

    const faults: Fault[] = [];
    let skipped = 0;
    const contents = await container.open(source, {
      head: source === marked ? head : await readHead(source),
      partial: this.partial,
      inTable,
      rewrite: (write) => this.rewrite(bytes.name, write),
      skip: (fault) => {
        if (!this.options.skipInvalid) throw new InputError(fault.reason, fault.place);
        if (skipped++ < FAULTS_KEPT) faults.push(fault);
      },
    });
    // A folder of like files would give each note once for every file.
    this.notes.push(...(contents.notes ?? []).filter(({ code }) => !this.notes.some((note) => note.code === code)));
    const saved = {
      format: container.format,
      encoding: label,
      byteOrderMark: markLength > 0,
      ...(compression && { compression }),
      ...(partition && { partition }),
    };
    const { records } = contents;
    return {
      ...contents,
      source: 'json' in records ? records.json : source,
      saved,
      faults,
      skipped,
      partial: this.partial,
    };
  }

  private async rewrite(
    name: string,
    write: (spool: Spool) => Promise<void>,
    sampleBytes = this.options.sampleBytes ?? Infinity,
  ): Promise<ByteSource> {
    const { host } = this.options;
    const spool = host.spool(name);
    this.owned.push(spool);
    let written = 0;
    const limited: Spool = {
      finish: () => spool.finish(),
      write: async (bytes) => {
        // Twice the sample, so that the last record in it is whole.
        if (written > sampleBytes * 2) throw new Enough();
        written += bytes.length;
        await spool.write(bytes);
      },
    };
    await write(limited).catch((error: unknown) => {
      if (!(error instanceof Enough)) throw error;
      this.partial = true;
    });
    return pausing(await spool.finish(), host, () => checkpoint(this.task, 1, 'Unpacking'));
  }
}

const FORMAT_NAMES: Record<FileFacts['format'], string> = {
  json: 'JSON',
  parquet: 'Parquet',
  csv: 'CSV',
  avro: 'Avro',
};

function refuseMixture(first: OpenFile, next: OpenFile): void {
  if (first.saved.format === next.saved.format) return;
  // JSON is also what a file is taken for when it is nothing else, so the other is the one to name.
  const [known, other] = first.saved.format === 'json' ? [next, first] : [first, next];
  const reason = `This is not ${FORMAT_NAMES[known.saved.format]}, but ${known.source.name} is. Flatten the two kinds apart.`;
  throw new InputError(reason, { file: other.source.name });
}

/** Every long loop reads, so this one place lets them all yield. */
function pausing(source: ByteSource, host: Host, onRead: (position: number) => void): ByteSource {
  const { name, size, handle } = source;
  const read: ByteSource['read'] = async (offset, length, into) => {
    await host.pause();
    if (offset > 0) onRead(offset);
    return source.read(offset, length, into);
  };
  return { name, size, handle, read };
}
