import type { DataType } from '../../common/data-type';
import type { ByteBuffer } from './byte-buffer';
import { writeSpans, type Spans } from './spans';

/** Writes the cell's text for the stored value between two offsets. */
export type Speller = (view: DataView, start: number, end: number, out: ByteBuffer) => void;

/** How a column's values are stored. */
export interface Scalar {
  type: DataType;
  /** Absent when the bytes are the cell's text. */
  spell?: Speller;
  /** The bytes are what a Parquet file that Flatwise writes holds for `type`. */
  isStandard?: boolean;
}

/** Below this length a loop makes a string faster than TextDecoder does. */
const SHORT_TEXT = 12;
const USUAL_TEXT_BYTES = 12;
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Values of one column, none of them NULL. They stay in the form that they came in until another is asked for. */
export class Values {
  private spelled: Spans | undefined = undefined;

  private constructor(
    readonly count: number,
    readonly stored: { spans: Spans; scalar?: Scalar } | undefined,
    private cells: (string | undefined)[] | undefined,
  ) {}

  /** Without `scalar`, the spans are the cells in UTF-8. */
  static of(spans: Spans, scalar?: Scalar): Values {
    return new Values(spans.starts.length, { spans, scalar }, undefined);
  }

  static ofCells(cells: string[]): Values {
    return new Values(cells.length, undefined, cells);
  }

  /** The cells in UTF-8. */
  texts(): Spans {
    return (this.spelled ??= this.spell());
  }

  /** Makes each string once, so that rows share a large one. */
  cell(nth: number): string {
    const cells = (this.cells ??= new Array(this.count));
    return (cells[nth] ??= textAt(this.texts(), nth));
  }

  private spell(): Spans {
    const { count, stored, cells } = this;
    const capacity = count * USUAL_TEXT_BYTES;
    if (!stored) return writeSpans(count, capacity, (nth, out) => out.text(cells![nth]!));
    const spell = stored.scalar?.spell;
    const { view, starts, ends } = stored.spans;
    return spell ? writeSpans(count, capacity, (nth, out) => spell(view, starts[nth], ends[nth], out)) : stored.spans;
  }
}

/** The place in `Vector.index` of no value. */
export const NONE = -1;

/** A column of some rows. One index serves as the mask of NULLs, for repeating a parent, and into a dictionary. */
export interface Vector {
  values: Values;
  /** For each row, which of the values it has, or `NONE` for NULL. */
  index: Int32Array;
}

function textAt({ bytes, starts, ends }: Spans, nth: number): string {
  const end = ends[nth];
  if (end - starts[nth] <= SHORT_TEXT) {
    let text = '';
    let at = starts[nth];
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(starts[nth], end));
}

let counting = new Int32Array(0);

/** 0, 1, 2 and so on. It is shared, so it must not be changed. */
export function identity(length: number): Int32Array {
  if (length > counting.length) {
    counting = new Int32Array(Math.max(length, 1 << 15));
    for (let nth = 0; nth < counting.length; nth++) counting[nth] = nth;
  }
  return counting.subarray(0, length);
}

const isIdentity = ({ buffer, byteOffset }: Int32Array): boolean => buffer === counting.buffer && byteOffset === 0;

/** `from[pick]` for each pick, where `NONE` stays `NONE`. The result may share memory with either. */
export function gather(from: Int32Array, picks: Int32Array): Int32Array {
  if (isIdentity(from)) return picks;
  if (isIdentity(picks)) return from.subarray(0, picks.length);
  const picked = new Int32Array(picks.length);
  for (let nth = 0; nth < picks.length; nth++) picked[nth] = picks[nth] === NONE ? NONE : from[picks[nth]];
  return picked;
}
