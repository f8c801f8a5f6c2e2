import { isNumeric, isTextual, type DataType } from '../../common/data-type';
import type { Column } from '../../plan/plan';
import { NONE, Values, type Vector } from '../../read/values/values';
import type { Batch } from '../batches/batch';
import type { DelimitedStyle, Encoded, Encoder } from './encoder';
import * as K from './kernel-codes';
import { trimmed, Workspace } from './kernels';

const CHUNK_BYTES = 1 << 20;

/** A text format with one line for each row. */
interface LineFormat {
  /** What stands before each field, and then what ends the line. */
  heads: string[];
  /** Each column's, from `kernel-codes.ts`. */
  styles: number[];
  null: string;
  delimiter?: string;
}

export function delimitedEncoder(style: DelimitedStyle, columns: Pick<Column, 'type'>[]): Encoder {
  const { delimiter, raw, allowsBlankLines } = style;
  // Base64 may be empty. Numbers and times have nothing that needs quotes.
  const styleOf = (type: DataType): number =>
    isTextual(type) ? (raw ? K.QUOTABLE : K.GUARDED) : type.kind === 'binary' ? K.QUOTABLE : K.BARE;
  return new LineEncoder({
    heads: [...columns.map((_, nth) => (nth > 0 ? delimiter : '')), '\n'],
    styles: columns.map(({ type }) => styleOf(type)),
    null: columns.length === 1 && !allowsBlankLines ? '""' : '',
    delimiter,
  });
}

export function jsonLinesEncoder(columns: Column[]): Encoder {
  const styleOf = (type: DataType): number =>
    type.kind === 'double' ? K.JSON_DOUBLE : type.kind === 'boolean' || isNumeric(type) ? K.BARE : K.JSON_STRING;
  const heads = columns.map(({ name }, nth) => `${nth > 0 ? ',' : '{'}${JSON.stringify(name)}:`);
  const styles = columns.map(({ type }) => styleOf(type));
  return new LineEncoder({ heads: [...heads, heads.length > 0 ? '}\n' : '{}\n'], styles, null: 'null' });
}

class LineEncoder implements Encoder {
  private readonly heads: Values;
  private readonly null: Vector;

  constructor(private readonly format: LineFormat) {
    this.heads = Values.ofCells(format.heads);
    this.null = { values: Values.ofCells([format.null]), index: new Int32Array(0) };
  }

  *add({ length, columns }: Batch): Generator<Encoded> {
    const vectors = [...columns.map((vector) => trimmed(vector, length)), this.null];
    const delimiter = this.format.delimiter?.charCodeAt(0) ?? 0;
    for (let row = 0; row < length;) {
      const space = Workspace.open();
      const described = this.describe(vectors, space);
      const { kernels, top: out } = space;
      while (row < length && space.isIntact) {
        const first = row;
        row = kernels.writeLines(described, columns.length, first, length, delimiter, out, out + CHUNK_BYTES);
        const nulls =
          this.format.null === '""' ? columns[0].index.subarray(first, row).filter((nth) => nth === NONE) : [];
        const bytes = space.bytes(out, kernels.linesEnd.value).slice();
        yield { bytes, rows: row - first, guarded: kernels.guarded.value, nulls: nulls.length };
      }
    }
  }

  end(): Encoded[] {
    return [];
  }

  private describe(vectors: Vector[], space: Workspace): number {
    const heads = this.heads.texts();
    const headsAt = space.put(heads.bytes);
    const all = new Int32Array(vectors.length * K.COLUMN_INTEGERS);
    vectors.forEach(({ values, index }, column) => {
      const at = column * K.COLUMN_INTEGERS;
      all[at + K.INDEX] = space.put(index);
      if (values.count > 0) [all[at + K.TEXT], all[at + K.STARTS], all[at + K.ENDS]] = space.putSpans(values.texts());
      all[at + K.HEAD] = headsAt + heads.starts[column];
      all[at + K.HEAD_END] = headsAt + heads.ends[column];
      all[at + K.STYLE] = this.format.styles[column] ?? K.BARE;
    });
    return space.put(all);
  }
}
