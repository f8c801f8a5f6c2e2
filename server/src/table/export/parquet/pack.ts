import { typeName, type DataType } from '../../../common/data-type';
import { ByteBuffer } from '../../../read/values/byte-buffer';
import { totalLength, writeSpans, type Spans } from '../../../read/values/spans';
import type { Values } from '../../../read/values/values';
import * as K from '../kernel-codes';
import { Workspace } from '../kernels';
import type { Storage } from './storage';

/** Values as Parquet's PLAIN encoding has them. They may lie in the kernels' memory, and so hold until its next use. */
export interface Packed {
  bytes: Uint8Array;
  /** Where each starts, and then where the last ends. */
  bounds: Int32Array;
  /** Those that lost digits. */
  cut?: Set<number>;
}

export function pack(values: Values, type: DataType, storage: Storage): Packed {
  const { store, physical } = storage;
  const { spans, scalar } = values.stored ?? {};
  if (!store) return packBytes(values.texts(), physical);
  if (scalar?.isStandard && typeName(scalar.type) === typeName(type)) return packBytes(spans!, physical);
  if (storage.scale !== undefined) return packNumbers(values, storage);
  const cut = new Set<number>();
  const stored = writeSpans(values.count, values.count * 8, (nth, out) => store(values.cell(nth), out) && cut.add(nth));
  return { ...packBytes(stored, physical), cut };
}

function packBytes(spans: Spans, physical: number): Packed {
  const count = spans.starts.length;
  const size = totalLength(spans) + (physical === K.BYTE_ARRAY ? count * 4 : 0);
  if (spans.bounds && physical !== K.BYTE_ARRAY) return { bytes: spans.bytes.subarray(0, size), bounds: spans.bounds };
  const space = Workspace.open();
  const [out, bounds] = [space.room(size), space.room(count * 4 + 4)];
  space.kernels.packBytes(...space.putSpans(spans), count, physical, out, bounds);
  return { bytes: space.bytes(out, out + size), bounds: space.integers(bounds, count + 1) };
}

function packNumbers(values: Values, { physical, scale, store }: Storage): Packed {
  const { count } = values;
  const space = Workspace.open();
  const [out, boundsAt, others] = [space.room(count * 8), space.room(count * 4 + 4), space.room(count * 4)];
  const missed = space.kernels.packNumbers(
    ...space.putSpans(values.texts()),
    count,
    physical,
    scale!,
    out,
    boundsAt,
    others,
  );
  const bounds = space.integers(boundsAt, count + 1);
  if (missed === 0) return { bytes: space.bytes(out, out + bounds[count]), bounds };
  const all = new ByteBuffer(bounds[count] + 8);
  all.append(space.bytes(out, out + bounds[count]));
  for (const nth of space.integers(others, missed)) {
    all.length = bounds[nth];
    store!(values.cell(nth), all);
  }
  return { bytes: all.bytes.subarray(0, bounds[count]), bounds };
}
