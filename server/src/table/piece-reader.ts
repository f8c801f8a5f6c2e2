import { InputError } from '../common/errors';
import { readInto } from '../read/json/run-reader';
import type { Tape } from '../read/json/tape';
import { NEEDS_MORE } from '../read/json/tokens';
import type { ByteSource } from '../read/source';
import type { TableRules } from './batches/compiled-table';
import type { Setting } from './batches/frame';
import { needOf, type Need } from './needs';
import { JsonNodes } from './nodes/json-nodes';
import type { Nodes } from './nodes/nodes';
import { leavesFor, ParquetNodes } from './nodes/parquet-nodes';
import type { Piece, Segment, TextContent } from './pieces';

/** A dictionary's values can swell far beyond their block once they are written out, as in JSON text. */
const BYTES_AT_ONCE = 8 * 1024 * 1024;
const encoder = new TextEncoder();

const lengthOf = (segment: Segment): number =>
  typeof segment === 'string' ? encoder.encode(segment).length : segment.end - segment.start;

export interface LoadedPiece {
  records: Nodes;
  recordsAtOnce: number;
  setting: Setting;
}

/** Reads what a table needs of a piece. JSON goes on the tape, and so holds until that is used again. */
export function pieceLoader(
  table: TableRules,
  mayRepeatKeys: boolean,
  sourceOf: (file: number) => ByteSource,
): (tape: Tape, piece: Piece) => Promise<LoadedPiece> {
  let need: Need | undefined;
  return async (tape, piece) => {
    const [source, setting] = [sourceOf(piece.file), { piece, mayRepeatKeys }];
    if (!('block' in piece.content)) {
      const records = JsonNodes.itemsOf(tape, await loadText(tape, piece.content, source), mayRepeatKeys);
      return { records, recordsAtOnce: Infinity, setting };
    }
    const { readBlock } = await import('../read/parquet/block-reader');
    const block = await readBlock(source, piece.content.block, (record) => leavesFor(record, (need ??= needOf(table))));
    const records = new ParquetNodes(block, block.record, block.liveRows, mayRepeatKeys);
    return { records, recordsAtOnce: Math.ceil((piece.records * BYTES_AT_ONCE) / (block.bytes + 1)), setting };
  };
}

/** Puts a piece's text on the tape and scans it. Returns the number of its records. */
export async function loadText(tape: Tape, { segments, container }: TextContent, source: ByteSource): Promise<number> {
  const lengths = segments.map(lengthOf);
  const text = tape.reserve(lengths.reduce((sum, length) => sum + length, 0));
  let at = 0;
  for (const [nth, segment] of segments.entries()) {
    const target = text.subarray(at, (at += lengths[nth]));
    if (typeof segment === 'string') encoder.encodeInto(segment, target);
    else await readInto(source, segment.start, target);
  }
  const { outcome, items } = tape.scanWhole(container);
  if (outcome !== NEEDS_MORE) throw new InputError('The file changed while it was being read.', { file: source.name });
  return items;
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
