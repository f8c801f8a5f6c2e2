import { InputError } from '../common/errors';
import type { ParquetFile } from '../read/parquet-file';
import { readInto } from '../read/json/run-reader';
import type { Tape } from '../read/json/tape';
import { NEEDS_MORE, TOP } from '../read/json/tokens';
import type { ByteSource } from '../read/source';
import type { Piece, Segment } from './pieces';

const encoder = new TextEncoder();

const lengthOf = (segment: Segment): number =>
  typeof segment === 'string' ? encoder.encode(segment).length : segment.end - segment.start;

/** Puts a piece's text on the tape and scans it. */
export async function loadPiece(
  tape: Tape,
  { content, label }: Piece,
  source: ByteSource,
  parquet?: ParquetFile,
): Promise<Tape> {
  if ('block' in content) {
    const bytes = await parquet!.readBlock(content.block);
    tape.reserve(bytes.length).set(bytes);
  } else {
    const lengths = content.segments.map(lengthOf);
    const text = tape.reserve(lengths.reduce((sum, length) => sum + length, 0));
    let at = 0;
    for (const [nth, segment] of content.segments.entries()) {
      const target = text.subarray(at, (at += lengths[nth]));
      if (typeof segment === 'string') encoder.encodeInto(segment, target);
      else await readInto(source, segment.start, target);
    }
  }
  if (tape.scanWhole('block' in content ? TOP : content.container).outcome !== NEEDS_MORE) {
    throw new InputError('The file changed while it was being read.', { file: label.name });
  }
  return tape;
}

/** The file offset of a byte of a piece's text. Text between ranges counts as the start of the next range. */
export function fileOffset(segments: Segment[], offset: number): number {
  let left = offset;
  let lastEnd = 0;
  for (const segment of segments) {
    if (typeof segment !== 'string') {
      if (left <= segment.end - segment.start) return segment.start + Math.max(0, left);
      lastEnd = segment.end;
    }
    left -= lengthOf(segment);
  }
  return lastEnd;
}
