import { instantiate, type WasmMemory } from '../../read/wasm';
import { writeSpans, type Spans } from '../../read/values/spans';
import { NONE, Values, type Vector } from '../../read/values/values';
import { KERNELS_WASM } from './kernels.generated';

type Result = 'linesEnd' | 'guarded' | 'distinct' | 'distinctBytes' | 'held' | 'plainBytes' | 'least' | 'greatest';

/** Where the bytes, the starts and the ends of some spans lie. */
type SpansAt = [text: number, starts: number, ends: number];

/** The functions of `assembly/`. An array is given as its address. */
type Kernels = Record<Result, { value: number }> & {
  memory: WasmMemory;
  /** Writes rows until the output has passed `full`, and returns the next. `out` must lie above all else. */
  writeLines(
    columns: number,
    width: number,
    first: number,
    rows: number,
    delimiter: number,
    out: number,
    full: number,
  ): number;
  packBytes(...all: [...SpansAt, count: number, type: number, out: number, bounds: number]): void;
  packNumbers(
    ...all: [...SpansAt, count: number, type: number, scale: number, out: number, bounds: number, others: number]
  ): number;
  startChunk(page: number, bounds: number, slots: number, slotBits: number): void;
  addRows(index: number, rows: number, packed: number, bounds: number, known: number, ids: number): void;
  findBounds(type: number): number;
  writePage(ids: number, rows: number, levels: number, type: number, width: number, out: number): number;
};

const PAGE = 1 << 16;
/** The kernels move 16 bytes at a time, and so read and write past the end of an array. */
const PADDING = 32;
const FIRST_ADDRESS = 1024;
/** WebAssembly memory cannot shrink, so an instance that was swelled past this is dropped. */
const MEMORY_KEPT = 48 * 1024 * 1024;
/** A buffer up to this size is copied whole, which serves all the columns that lie on one tape. */
const SMALL_BUFFER = 512 * 1024;

let latest: Workspace | undefined;

/** The kernels' memory, for one piece of work. The thread's next workspace takes it over. */
export class Workspace {
  readonly kernels: Kernels;
  /** Where the free memory starts. */
  top = FIRST_ADDRESS;
  private all = new Uint8Array(0);
  private readonly buffers = new Map<Uint8Array, number>();

  private constructor(kernels: Kernels | undefined) {
    this.kernels =
      kernels && kernels.memory.buffer.byteLength <= MEMORY_KEPT ? kernels : instantiate<Kernels>(KERNELS_WASM);
  }

  static open(): Workspace {
    return (latest = new Workspace(latest?.kernels));
  }

  /** False once other work has used the memory. */
  get isIntact(): boolean {
    return latest === this;
  }

  /** Returns the address of so many bytes, which may hold anything. */
  room(bytes: number): number {
    const address = this.top;
    this.top = Math.ceil((address + bytes + PADDING) / 16) * 16;
    const { memory } = this.kernels;
    if (this.top > this.all.length && this.top > memory.buffer.byteLength) {
      memory.grow(Math.ceil((this.top * 1.5 - memory.buffer.byteLength) / PAGE));
    }
    return address;
  }

  put(array: Uint8Array | Int32Array): number {
    const address = this.room(array.byteLength);
    if (array instanceof Uint8Array) this.memory().set(array, address);
    else new Int32Array(this.memory().buffer, address, array.length).set(array);
    return address;
  }

  putSpans(spans: Spans): SpansAt {
    const { bytes, starts, ends } = spans;
    if (bytes.length <= SMALL_BUFFER) {
      if (!this.buffers.has(bytes)) this.buffers.set(bytes, this.put(bytes));
      return [this.buffers.get(bytes)!, this.put(starts), this.put(ends)];
    }
    let [low, high, total] = [starts[0] ?? 0, 0, 0];
    for (let nth = 0; nth < starts.length; nth++) {
      low = Math.min(low, starts[nth]);
      high = Math.max(high, ends[nth]);
      total += ends[nth] - starts[nth];
    }
    if (high - low <= total * 4 + SMALL_BUFFER)
      return [this.put(bytes.subarray(low, high)) - low, this.put(starts), this.put(ends)];
    return this.putSpans(writeSpans(starts.length, total, (nth, out) => out.copy(spans, starts[nth], ends[nth])));
  }

  /** A view, which holds only until more room is taken. */
  bytes(start: number, end: number): Uint8Array {
    return this.memory().subarray(start, end);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.memory().buffer, address, count);
  }

  private memory(): Uint8Array {
    const { buffer } = this.kernels.memory;
    return this.all.buffer === buffer ? this.all : (this.all = new Uint8Array(buffer));
  }
}

/** The first rows of a vector. If they use little of a large dictionary, they get just that, so that it is not all copied. */
export function trimmed({ values, index: whole }: Vector, rows: number): Vector {
  const index = whole.subarray(0, rows);
  if (values.count <= rows * 8 || !values.stored) return { values, index };
  const { spans, scalar } = values.stored;
  const places = new Map<number, number>();
  const own = index.map((nth) => (nth === NONE ? NONE : (places.get(nth) ?? places.set(nth, places.size).size - 1)));
  const used = [...places.keys()];
  const copies = writeSpans(used.length, used.length * 8, (nth, out) =>
    out.copy(spans, spans.starts[used[nth]], spans.ends[used[nth]]),
  );
  return { values: Values.of(copies, scalar), index: own };
}
