import { setImmediate as nextTurn } from 'node:timers/promises';
import { createScanner, type JSONScanner } from 'jsonc-parser';

/** A path from a top-level value, as keys and indexes. */
export type Segments = (string | number)[];

export interface Span {
  start: number;
  end: number;
}

export interface Located {
  segments: Segments;
  /** Set when the offset is on the value at `segments`, its key or its opening bracket. */
  handle?: Span;
}

/** An open array or object. Never changed, so that checkpoints can share it. */
interface Frame {
  parent: Frame | undefined;
  /** The index or key of the member being read; undefined in an object that waits for a key. */
  segment: string | number | undefined;
}

interface Checkpoint {
  offset: number;
  frame: Frame | undefined;
}

/** About half a millisecond of scanning. */
const STRIDE = 32 * 1024;
const STRIDES_PER_TURN = 8;

/**
 * Finds the path at an offset without parsing the document: it notes what is open every `STRIDE` characters,
 * and scans from the nearest note. Notes before an edit stay good. Any text is accepted.
 */
export class Locator {
  private text = '';
  private lines = false;
  private checkpoints: Checkpoint[] = [{ offset: 0, frame: undefined }];

  /** With `lines`, each line is a record of its own, so that a broken one does not upset the next. */
  follow(text: string, lines: boolean): void {
    const changed = ({ offset }: Checkpoint, index: number): boolean => {
      const from = this.checkpoints[index - 1]?.offset ?? 0;
      // One more character, since it may lengthen the token that ends here.
      return text.slice(from, offset + 1) !== this.text.slice(from, offset + 1);
    };
    const stale = lines !== this.lines ? 0 : text === this.text ? -1 : this.checkpoints.findIndex(changed);
    if (stale >= 0) this.checkpoints.length = Math.max(1, stale);
    this.text = text;
    this.lines = lines;
  }

  /** Takes notes as far as `offset`, letting other requests in between. */
  async prepare(offset: number): Promise<void> {
    for (let strides = 1; ; strides++) {
      const last = this.checkpoints.at(-1)!;
      if (last.offset + STRIDE >= Math.min(offset, this.text.length)) return;
      const { scanner, frame } = this.scan(last, last.offset + STRIDE);
      this.checkpoints.push({ offset: scanner.getPosition(), frame: this.after(frame, scanner) });
      if (strides % STRIDES_PER_TURN === 0) await nextTurn();
    }
  }

  async locate(offset: number): Promise<Located> {
    await this.prepare(offset);
    const from = this.checkpoints.findLast((checkpoint) => checkpoint.offset <= offset)!;
    const { scanner, frame } = this.scan(from, offset);
    const handle = { start: scanner.getTokenOffset(), end: scanner.getPosition() };
    const next = this.after(frame, scanner);
    const first = this.text[handle.start];
    if (first === '"' && next !== frame) return { segments: segmentsOf(next), handle };
    if (first === '{' || first === '[') return { segments: segmentsOf(next!.parent), handle };
    const isScalar = /["\w-]/.test(first ?? '') && frame?.segment !== undefined;
    return isScalar ? { segments: segmentsOf(frame), handle } : { segments: segmentsOf(frame) };
  }

  /** Stops on the token that holds `offset`, with what was open before it. */
  private scan(from: Checkpoint, offset: number): { scanner: JSONScanner; frame?: Frame } {
    const scanner = createScanner(this.text);
    scanner.setPosition(from.offset);
    for (let frame = from.frame; ;) {
      scanner.scan();
      if (scanner.getPosition() > offset || scanner.getTokenOffset() >= this.text.length) return { scanner, frame };
      frame = this.after(frame, scanner);
    }
  }

  private after(frame: Frame | undefined, scanner: JSONScanner): Frame | undefined {
    const waitsForKey = frame !== undefined && frame.segment === undefined;
    switch (this.text[scanner.getTokenOffset()]) {
      case '"':
        return waitsForKey || isKeyAfterMissingComma(frame, this.text, scanner.getPosition())
          ? { parent: frame!.parent, segment: scanner.getTokenValue() }
          : frame;
      case ',':
        return frame && { parent: frame.parent, segment: isArray(frame) ? frame.segment + 1 : undefined };
      case '{':
        // Where a key is due, the object before this one was left open.
        return { parent: waitsForKey ? frame.parent : frame, segment: undefined };
      case '[':
        return { parent: frame, segment: 0 };
      case '}':
        return close(frame, false);
      case ']':
        return close(frame, true);
      case '\n':
      case '\r':
        return this.lines ? undefined : frame;
      default:
        return frame;
    }
  }
}

function isArray(frame: Frame): frame is Frame & { segment: number } {
  return typeof frame.segment === 'number';
}

function isKeyAfterMissingComma(frame: Frame | undefined, text: string, end: number): boolean {
  return frame !== undefined && !isArray(frame) && text[end] === ':';
}

/** A bracket of the wrong kind also closes one container that was left open, or else is ignored. */
function close(frame: Frame | undefined, array: boolean): Frame | undefined {
  if (!frame || isArray(frame) === array) return frame?.parent;
  return frame.parent && isArray(frame.parent) === array ? frame.parent.parent : frame;
}

function segmentsOf(frame: Frame | undefined): Segments {
  const segments: Segments = [];
  for (let open = frame; open; open = open.parent) {
    if (open.segment !== undefined) segments.push(open.segment);
  }
  return segments.reverse();
}

/** The one token that starts at `start`. */
export function tokenAt(text: string, start: number): Span {
  const scanner = createScanner(text);
  scanner.setPosition(start);
  scanner.scan();
  return { start, end: scanner.getPosition() };
}
