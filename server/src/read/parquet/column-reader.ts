import type { ColumnMetaData, PageHeader } from 'hyparquet';
import type { ByteSource } from '../source';
import { columnOf, valuesOf, type Column, type Dictionary } from './column';
import { crc32 } from './crc32';
import { decompress, readPageHeader } from './library';
import { DataPage, plainReader, type Entries } from './page';
import type { Leaf } from './tree';

/** Where a page starts, and how many rows and entries started before it. */
interface Mark {
  offset: number;
  rows: number;
  entries: number;
}

const USUAL_HEADER_BYTES = 1024;
/** A chunk up to this size is fetched with one read. */
const SMALL_CHUNK_BYTES = 64 * 1024;

/** Room that the readers of one file share, since they take turns. */
export class Scratch {
  private bytes = new Uint8Array(0);

  room(size: number): Uint8Array {
    return size <= this.bytes.length ? this.bytes : (this.bytes = new Uint8Array(Math.ceil(size * 1.25)));
  }
}

/** Reads one column of one row group. It holds one page at a time, however large the group. */
export class ColumnReader {
  /** The pages found so far, in order. */
  private readonly marks: Mark[];
  private dictionary: Dictionary | undefined;
  private page: DataPage | undefined;
  /** The page after `page`. */
  private next: Mark;
  /** How many rows have started. */
  private row = 0;
  private fetched: { offset: number; bytes: Uint8Array } = { offset: 0, bytes: new Uint8Array(0) };

  constructor(
    private readonly leaf: Leaf,
    private readonly chunk: ColumnMetaData,
    private readonly scratch: Scratch,
  ) {
    // Some writers say 0 for "no dictionary".
    this.next = { offset: Number(chunk.dictionary_page_offset || chunk.data_page_offset), rows: 0, entries: 0 };
    this.marks = [this.next];
  }

  async read(source: ByteSource, firstRow: number, rows: number): Promise<Column> {
    const nearest = this.marks.findLast((mark) => mark.rows <= firstRow)!;
    if (firstRow < this.row || nearest.rows > this.row)
      [this.page, this.next, this.row] = [undefined, nearest, nearest.rows];
    await this.advance(source, firstRow);
    const stretches: Entries[] = [];
    await this.advance(source, firstRow + rows, stretches);
    return columnOf(this.leaf, stretches, this.dictionary);
  }

  /** Moves to the start of a row. Without `into`, what it passes is dropped. */
  private async advance(source: ByteSource, row: number, into?: Entries[]): Promise<void> {
    for (;;) {
      const { page } = this;
      if (page) {
        const count = this.entriesBefore(row, page);
        const isLast = page.position + count < page.count;
        if (into && count > 0) into.push(page.read(count));
        if (isLast) return into ? undefined : page.skip(count);
        this.page = undefined;
      }
      const isEnd = this.next.entries >= this.chunk.num_values;
      // A row of a repeated column ends only where the next one starts, which may be a page later.
      if (this.row === row && (isEnd || this.leaf.depth === 0)) return;
      if (isEnd) throw new Error('it has too few rows');
      await this.turnPage(source, into ? 0 : row);
    }
  }

  /** How many of the page's remaining entries come before a row. Counts their rows as started. */
  private entriesBefore(row: number, { repetitions, position, count }: DataPage): number {
    let left = row - this.row;
    let at = position;
    if (!repetitions) left -= (at = Math.min(count, position + left)) - position;
    else for (; at < count && (left > 0 || repetitions[at] > 0); at++) left -= +(repetitions[at] === 0);
    this.row = row - left;
    return at - position;
  }

  /** A page is not opened when its header shows that it ends before `wantedRow`. */
  private async turnPage(source: ByteSource, wantedRow: number): Promise<void> {
    const { leaf, chunk, scratch, next: mark } = this;
    const { header, start } = await this.readHeader(source, mark.offset);
    const size = header.compressed_page_size;
    if (!(size >= 0 && start + size <= source.size)) throw new Error('a page runs past the end of the file');
    const entries = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    if (!(entries >= 0 && mark.entries + entries <= chunk.num_values)) throw new Error('it has too many values');
    const content = async (): Promise<Uint8Array> => {
      // A page that is unpacked at once needs its stored bytes no longer.
      const isPassing = chunk.codec !== 'UNCOMPRESSED' && !header.data_page_header_v2 && size > SMALL_CHUNK_BYTES;
      const bytes = (
        await (isPassing ? source.read(start, size, scratch.room(size)) : this.fetch(source, start, size))
      ).subarray(0, size);
      if (header.crc !== undefined && crc32(bytes) !== header.crc) throw new Error("a page's checksum is wrong");
      return bytes;
    };

    let rows = entries;
    if (header.type === 'DICTIONARY_PAGE') this.dictionary ??= this.dictionaryIn(header, await content());
    else if (leaf.depth === 0 && mark.rows + entries <= wantedRow) this.row += entries;
    else if (entries > 0) {
      this.page = new DataPage(leaf, chunk, header, await content());
      if (this.page.repetitions) rows = zerosIn(this.page.repetitions);
    }
    this.next = { offset: start + size, rows: mark.rows + rows, entries: mark.entries + entries };
    if (this.next.offset > this.marks.at(-1)!.offset) this.marks.push(this.next);
  }

  private dictionaryIn(header: PageHeader, stored: Uint8Array): Dictionary {
    const bytes = decompress(stored, header.uncompressed_page_size, this.chunk);
    const count = header.dictionary_page_header!.num_values;
    if (!(count >= 0 && count <= bytes.length * 8)) throw new Error('its dictionary is too short');
    const spans = plainReader(bytes, this.leaf.element).read(count);
    const longest = spans.starts.reduce((most, start, nth) => Math.max(most, spans.ends[nth] - start), 0);
    return { values: valuesOf(spans, this.leaf), longest };
  }

  /** A header does not state its length, and statistics can make it long. */
  private async readHeader(source: ByteSource, offset: number): Promise<{ header: PageHeader; start: number }> {
    const whole = Number(this.chunk.total_compressed_size);
    for (let wanted = USUAL_HEADER_BYTES; ; wanted *= 16) {
      const isFirst = offset === this.marks[0].offset && whole > 0 && whole <= SMALL_CHUNK_BYTES;
      const bytes = await this.fetch(source, offset, wanted + (isFirst ? whole : 0));
      try {
        const { header, length } = readPageHeader(bytes);
        return { header, start: offset + length };
      } catch (error) {
        if (bytes.length < wanted || !(wanted <= whole)) throw error;
      }
    }
  }

  /** At least `length` bytes, unless the file ends sooner. */
  private async fetch(source: ByteSource, offset: number, length: number): Promise<Uint8Array> {
    const skipped = offset - this.fetched.offset;
    if (skipped >= 0 && skipped + length <= this.fetched.bytes.length) return this.fetched.bytes.subarray(skipped);
    const bytes = await source.read(offset, Math.min(length, source.size - offset));
    if (length <= SMALL_CHUNK_BYTES + USUAL_HEADER_BYTES) this.fetched = { offset, bytes };
    return bytes;
  }
}

function zerosIn(levels: Uint16Array): number {
  let count = 0;
  for (let nth = 0; nth < levels.length; nth++) count += +(levels[nth] === 0);
  return count;
}
