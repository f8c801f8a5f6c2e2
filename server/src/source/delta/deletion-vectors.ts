// The rows of a file that a table has deleted without rewriting it: a Roaring bitmap, inline or in a file of its own.
import { InputError } from '../../common/errors';
import { crc32 } from '../../read/parquet/crc32';
import { uuidText } from '../../read/scalar-text';
import { bytesOf, viewOf } from '../../read/source';
import type { Files } from '../host';
import type { DeletionVector } from './actions';

const Z85 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
const UUID_LETTERS = 20;
const PORTABLE_MARK = 1681511377;
const [MARK_WITHOUT_RUNS, MARK_WITH_RUNS] = [12346, 12347];
const LARGEST_ARRAY = 4096;
const FEWEST_WITH_OFFSETS = 4;

/** In ascending order. `locate` turns a URI of the log into a path. */
export async function deletedRows(
  files: Files,
  vector: DeletionVector,
  dataFile: string,
  locate: (uri: string) => string,
): Promise<number[]> {
  const damage = new InputError('The deletion vector of this file is cut off or damaged.', { file: dataFile });
  const { storageType, pathOrInlineDv: text, sizeInBytes } = vector;
  let bitmap: DataView;
  if (storageType === 'i') bitmap = fromZ85(text);
  else {
    const file = await files.open(locate(storageType === 'p' ? text : relativePath(text)));
    // Its size comes first, and its checksum last.
    const stored = await viewOf(file, (vector.offset ?? 1) + 4, sizeInBytes + 4, damage);
    if (crc32(bytesOf(stored).subarray(0, sizeInBytes)) !== stored.getInt32(sizeInBytes)) throw damage;
    bitmap = stored;
  }
  try {
    const rows = new Bitmaps(bitmap, Number(vector.cardinality)).read();
    if (rows.length === Number(vector.cardinality)) return rows;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw damage;
}

function relativePath(text: string): string {
  const folder = text.slice(0, -UUID_LETTERS);
  return `${folder && `${folder}/`}deletion_vector_${uuidText(bytesOf(fromZ85(text.slice(-UUID_LETTERS))))}.bin`;
}

function fromZ85(text: string): DataView {
  const words = text.match(/.{5}/g) ?? [];
  const view = new DataView(new ArrayBuffer(words.length * 4));
  words.forEach((word, nth) =>
    view.setUint32(
      nth * 4,
      [...word].reduce((sum, letter) => sum * 85 + Z85.indexOf(letter), 0),
    ),
  );
  return view;
}

/** Throws `RangeError` for bytes that are no bitmap of at most `most` rows. */
class Bitmaps {
  private at = 0;
  private readonly rows: number[] = [];

  constructor(
    private readonly view: DataView,
    private readonly most: number,
  ) {}

  read(): number[] {
    if (this.uint32() !== PORTABLE_MARK) throw new RangeError('not the portable form');
    for (let count = this.uint32() + this.uint32() * 2 ** 32; count > 0; count--) this.bitmap(this.uint32() * 2 ** 32);
    return this.rows;
  }

  private bitmap(base: number): void {
    const mark = this.uint32();
    const hasRuns = (mark & 0xffff) === MARK_WITH_RUNS;
    if (!hasRuns && mark !== MARK_WITHOUT_RUNS) throw new RangeError('not a Roaring bitmap');
    const count = hasRuns ? (mark >>> 16) + 1 : this.uint32();
    const runFlagsAt = this.skip(hasRuns ? Math.ceil(count / 8) : 0);
    const containers = Array.from({ length: count }, () => [base + this.uint16() * 2 ** 16, this.uint16() + 1]);
    this.skip(!hasRuns || count >= FEWEST_WITH_OFFSETS ? count * 4 : 0);
    for (const [nth, [first, size]] of containers.entries()) {
      if (hasRuns && (this.view.getUint8(runFlagsAt + (nth >> 3)) >> (nth & 7)) & 1) this.runs(first);
      else if (size > LARGEST_ARRAY) this.bits(first);
      else for (let left = size; left > 0; left--) this.add(first + this.uint16());
    }
  }

  private runs(first: number): void {
    for (let left = this.uint16(); left > 0; left--) {
      const start = first + this.uint16();
      for (let row = start, last = start + this.uint16(); row <= last; row++) this.add(row);
    }
  }

  private bits(first: number): void {
    const start = this.skip(2 ** 16 / 8);
    for (let bit = 0; bit < 2 ** 16; bit++) {
      if ((this.view.getUint8(start + (bit >> 3)) >> (bit & 7)) & 1) this.add(first + bit);
    }
  }

  private add(row: number): void {
    if (this.rows.push(row) > this.most) throw new RangeError('more rows than stated');
  }

  private uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  private uint32(): number {
    return this.view.getUint32(this.skip(4), true);
  }

  /** Returns where the skipped bytes start. */
  private skip(length: number): number {
    return (this.at += length) - length;
  }
}
