import { MAX_VALUE_BYTES } from '../../common/limits';
import type { ByteSource } from '../source';
import { firstInDoubt, isLoneDocument } from './broken-line';
import type { Run } from './outline';
import type { Scan, ScanRequest } from './scanner';
import { Tape } from './tape';
import { ARRAY, FIRST_FAULT, NEEDS_MORE, OBJECT, START, STRIDE, TOP } from './tokens';

/** How much is read at once. */
export interface ChunkSizes {
  /** Small enough that text and tokens stay in the processor's cache. */
  usual: number;
  /** An array or object above this size is read part by part. */
  largest: number;
}

export const CHUNK_SIZES: ChunkSizes = { usual: 256 * 1024, largest: 4 * 1024 * 1024 };

/** A place between two items of a container. */
export interface Cursor {
  /** `TOP`, `ARRAY` or `OBJECT`. */
  container: number;
  /** How many containers are open. */
  depth: number;
  position: number;
  state: number;
}

export interface Chunk {
  scan: Scan;
  /** The file offset of the tape's first byte. */
  base: number;
  /** Its tokens are on the tape. */
  run?: Run;
  /** The next item did not fit, though the chunk was made as large as it may be. */
  stuck: boolean;
}

/** Reads a container's items a chunk at a time. */
export class RunReader {
  constructor(
    private readonly source: ByteSource,
    private readonly sizes: ChunkSizes = CHUNK_SIZES,
    readonly tape = new Tape(),
  ) {}

  /** Scans from `cursor` and moves it past the whole items found, which all start before `stopAt`. */
  async next(cursor: Cursor, stopAt = Infinity): Promise<Chunk> {
    const { tape, source } = this;
    const { container, depth, state, position: base } = cursor;
    for (let wanted = this.sizes.usual; ; wanted *= 4) {
      const size = Math.min(wanted, MAX_VALUE_BYTES, source.size - base);
      await readInto(source, base, tape.reserve(size));
      const final = base + size >= source.size;
      const scan = this.scanWholeLines({ container, depth, state, final, stopAt: Math.min(stopAt - base, size) }, base);
      const stuck = scan.outcome === NEEDS_MORE && scan.resumeAt === 0 && !final;
      const mayGrow =
        size < (this.unfinishedContainer(scan, container) === undefined ? MAX_VALUE_BYTES : this.sizes.largest);
      if (stuck && mayGrow) continue;
      cursor.position = base + scan.resumeAt;
      cursor.state = scan.state;
      return { scan, base, stuck, run: scan.items > 0 ? this.runOf(scan, base) : undefined };
    }
  }

  /** The token of the array or object within which the scan stopped, if that is the next item's value. */
  unfinishedContainer(scan: Scan, container: number): number | undefined {
    const token = scan.tokenCount + (container === OBJECT ? STRIDE : 0);
    if (token >= scan.reached) return undefined;
    return this.tape.kind(token) === OBJECT || this.tape.kind(token) === ARRAY ? token : undefined;
  }

  /** Takes no top-level value from a line that proves broken, or that may yet. */
  private scanWholeLines(request: ScanRequest, base: number): Scan {
    const { tape } = this;
    const scan = tape.scan(request);
    const isFault = scan.outcome >= FIRST_FAULT;
    const mayBreak = isFault || (scan.outcome === NEEDS_MORE && !request.final);
    const token = request.container === TOP && mayBreak ? firstInDoubt(tape, scan) : undefined;
    if (token === undefined) return scan;
    if (token === 0 && (!isFault || (base === 0 && request.final && isLoneDocument(tape, scan)))) return scan;
    const before = tape.scan({ ...request, stopAt: tape.tokens[token + START] });
    return isFault ? { ...before, outcome: scan.outcome, faultAt: scan.faultAt } : { ...before, outcome: NEEDS_MORE };
  }

  private runOf({ items, itemsEnd, largestItem }: Scan, base: number): Run {
    return { kind: 'run', start: base + this.tape.tokens[START], end: base + itemsEnd, items, largestItem };
  }
}

/** Fills `target` from the source, copying only when the source could not read straight into it. */
export async function readInto(source: ByteSource, offset: number, target: Uint8Array): Promise<void> {
  const bytes = await source.read(offset, target.length, target);
  if (bytes.buffer !== target.buffer) target.set(bytes);
}
