import { ByteBuffer } from '../../read/values/byte-buffer';
import type { Spans } from '../../read/values/spans';
import { NONE, type Values } from '../../read/values/values';
import type { Batch } from '../batches/batch';
import type { Encoded, Encoder } from './encoder';

const CHUNK_BYTES = 1 << 20;
const USUAL_ROW_BYTES = 1 << 14;
const utf8 = new TextEncoder();

/** Values as a format writes them. */
export interface Fields {
  spans: Spans;
  /** For each, 1 if it no longer says quite the same. Absent when none was changed. */
  changed?: Uint8Array;
}

/** A text format with one line for each row. */
export interface LineStyle {
  columns: {
    /** What stands before the field. */
    head: string;
    fieldsOf(values: Values): Fields;
  }[];
  null: string;
  /** Whether NULL is written as some value is, so that the user must be told. */
  countsNulls?: boolean;
  end: string;
}

/** Spells each value once, and then only copies bytes. */
export class LineEncoder implements Encoder {
  private out = new ByteBuffer();
  private rows = 0;
  private nulls = 0;
  private changed: number[];
  /** The heads, then NULL and the line's end. */
  private readonly constants = new ByteBuffer();
  private readonly bounds: Int32Array;
  /** A dictionary serves many batches. */
  private readonly known: { values: Values; fields: Fields }[] = [];

  constructor(private readonly style: LineStyle) {
    this.changed = style.columns.map(() => 0);
    const texts = ['', ...style.columns.map(({ head }) => head), style.null, style.end];
    this.bounds = Int32Array.from(texts, (text) => (this.constants.append(utf8.encode(text)), this.constants.length));
  }

  *add({ length, columns }: Batch): Generator<Encoded> {
    const spans = columns.map(({ values, index }, column) => {
      if (this.known[column]?.values !== values)
        this.known[column] = { values, fields: this.style.columns[column].fieldsOf(values) };
      const { changed, spans: fields } = this.known[column].fields;
      for (let row = 0; changed && row < length; row++)
        if (index[row] !== NONE) this.changed[column] += changed[index[row]];
      if (this.style.countsNulls) this.nulls += index.subarray(0, length).filter((nth) => nth === NONE).length;
      return fields;
    });
    const indexes = columns.map(({ index }) => index);
    for (let row = 0; row < length;) {
      if (this.out.length >= CHUNK_BYTES) yield* this.end();
      if (this.out.length === 0) this.out.reserve(CHUNK_BYTES + USUAL_ROW_BYTES);
      const next = this.writeRows(spans, indexes, row, length);
      this.rows += next - row;
      row = next;
    }
  }

  *end(): Generator<Encoded> {
    const { out, rows, nulls, changed } = this;
    [this.out, this.rows, this.nulls, this.changed] = [new ByteBuffer(), 0, 0, changed.map(() => 0)];
    if (rows > 0) yield { bytes: out.written(), rows, changed, nulls };
  }

  /** Stops when the chunk is full, and returns the next row. */
  private writeRows(spans: Spans[], indexes: Int32Array[], first: number, length: number): number {
    const { out, constants, bounds } = this;
    const width = spans.length;
    /** Where each field of the line before starts within it. */
    const offsets = new Int32Array(width + 1);
    let row = first;
    for (let lineBefore = 0; row < length && out.length < CHUNK_BYTES; row++) {
      const line = out.length;
      // The cells of a parent are copied from the line before, all at once.
      let column = 0;
      while (row > first && column < width && indexes[column][row] === indexes[column][row - 1]) column++;
      if (column > 0) out.copy(out, lineBefore, lineBefore + offsets[column]);
      for (; column < width; column++) {
        const nth = indexes[column][row];
        const fields = spans[column];
        if (bounds[column + 1] - bounds[column] === 1) out.byte(constants.bytes[bounds[column]]);
        else out.copy(constants, bounds[column], bounds[column + 1]);
        if (nth !== NONE) out.copy(fields, fields.starts[nth], fields.ends[nth]);
        else if (bounds[width + 1] > bounds[width]) out.copy(constants, bounds[width], bounds[width + 1]);
        offsets[column + 1] = out.length - line;
      }
      out.copy(constants, bounds[width + 1], bounds[width + 2]);
      lineBefore = line;
    }
    return row;
  }
}
