import type { Place } from '../common/errors';
import type { ByteSource } from './source';

const MARK_SPACING = 1 << 20;

interface Mark {
  line: number;
  column: number;
  afterReturn: boolean;
}

/** Turns byte offsets into lines and columns. Counted on demand, so that scans need not. */
export class LineIndex {
  /** The place at each multiple of `MARK_SPACING` reached so far. */
  private readonly marks: Mark[] = [{ line: 1, column: 1, afterReturn: false }];

  constructor(
    private readonly source: ByteSource,
    private readonly linesOnly = false,
  ) {}

  async placeOf(offset: number): Promise<Required<Place>> {
    const wanted = Math.floor(offset / MARK_SPACING);
    for (let known = this.marks.length - 1; known < wanted; known++) {
      this.marks[known + 1] = await this.advance(known, MARK_SPACING);
    }
    const { line, column } = await this.advance(wanted, offset % MARK_SPACING);
    return { file: this.source.name, line, column: this.linesOnly ? 1 : column };
  }

  private async advance(mark: number, length: number): Promise<Mark> {
    let { line, column, afterReturn } = this.marks[mark];
    const bytes = await this.source.read(mark * MARK_SPACING, length);
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === 10 || byte === 13) {
        if (byte === 13 || !afterReturn) line++;
        column = 1;
      } else if ((byte & 0xc0) !== 0x80) column += byte >= 0xf0 ? 2 : 1;
      afterReturn = byte === 13;
    }
    return { line, column, afterReturn };
  }
}
