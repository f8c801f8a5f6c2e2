import { instantiate, type WasmMemory } from '../wasm';
import { SCANNER_WASM } from './scanner.generated';

export interface ScanRequest {
  /** What the text holds items of: `TOP`, `ARRAY` or `OBJECT`. */
  container: number;
  /** What came before the text: `EXPECT_ITEM`, `AFTER_COMMA` or `AFTER_ITEM`. */
  state: number;
  /** No more text will follow. */
  final: boolean;
  /** How many containers are open already. */
  depth: number;
  /** Leave an item that starts here or later. */
  stopAt: number;
}

/** Offsets are in the text that was scanned. */
export interface Scan {
  /** Why it stopped. */
  outcome: number;
  faultAt: number;
  /** The whole items found, where the last ends, and the bytes and depth of the largest and deepest. */
  items: number;
  itemsEnd: number;
  largestItem: number;
  deepest: number;
  /** Where the tokens of whole items end, and where those of an unfinished one do. */
  tokenCount: number;
  reached: number;
  /** Where, and in which state, the next scan should start. */
  resumeAt: number;
  state: number;
  /** `SAW_` flags, for the text before `resumeAt`. */
  saw: number;
}

type Exports = Record<keyof Scan | 'textAddress', { value: number }> & {
  memory: WasmMemory;
  scan(
    size: number,
    tokens: number,
    container: number,
    state: number,
    final: boolean,
    depth: number,
    stopAt: number,
  ): void;
  keysAreFull(): boolean;
  forgetKeys(): void;
};

const PAGE = 1 << 16;
const ZEROS_AFTER_TEXT = 32;
/** WebAssembly memory cannot shrink, so an instance that one huge value swelled past this is dropped. */
const MEMORY_KEPT = 48 * 1024 * 1024;

let instance: Exports | undefined;
let keyEpoch = 0;

/** One instance serves the whole thread, since a scan never waits. */
export function loadScanner(): Exports {
  if (instance) return instance;
  keyEpoch++;
  return (instance = instantiate<Exports>(SCANNER_WASM));
}

/**
 * Checks JSON text and finds its tokens, which stay valid until the next scan. Tokens of equal keys have equal ids
 * as long as `keyEpoch` is the same.
 */
export function scan(text: Uint8Array, request: ScanRequest): { result: Scan; tokens: Int32Array; keyEpoch: number } {
  const wasm = loadScanner();
  const { memory } = wasm;
  if (wasm.keysAreFull()) {
    wasm.forgetKeys();
    keyEpoch++;
  }
  const textAddress = wasm.textAddress.value;
  const tokensAddress = (textAddress + text.length + ZEROS_AFTER_TEXT) & ~15;
  if (tokensAddress > memory.buffer.byteLength)
    memory.grow(Math.ceil((tokensAddress - memory.buffer.byteLength) / PAGE));
  const room = new Uint8Array(memory.buffer, textAddress, tokensAddress - textAddress);
  room.set(text);
  room.fill(0, text.length);

  wasm.scan(text.length, tokensAddress, request.container, request.state, request.final, request.depth, request.stopAt);
  const result: Scan = {
    outcome: wasm.outcome.value,
    faultAt: wasm.faultAt.value,
    items: wasm.items.value,
    itemsEnd: wasm.itemsEnd.value,
    largestItem: wasm.largestItem.value,
    deepest: wasm.deepest.value,
    tokenCount: wasm.tokenCount.value,
    reached: wasm.reached.value,
    resumeAt: wasm.resumeAt.value,
    state: wasm.state.value,
    saw: wasm.saw.value,
  };
  if (memory.buffer.byteLength > MEMORY_KEPT) instance = undefined;
  return { result, tokens: new Int32Array(memory.buffer, tokensAddress, result.reached), keyEpoch };
}
