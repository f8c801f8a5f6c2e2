import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MEBIBYTE = 1024 * 1024;
/** How far the buffers may grow before the young ones are collected, and before all are. */
const [YOUNG_GROWTH, OLD_GROWTH] = [8 * MEBIBYTE, 32 * MEBIBYTE];

let collect: ((options?: { type: 'minor' }) => void) | undefined;
let [afterYoung, afterAll] = [Infinity, Infinity];

/**
 * V8 lets 32 MiB of young buffers and 64 MiB of old ones pile up on each thread before it frees any. The heap beside
 * them is small, so collecting it sooner costs little.
 */
export function freeBuffers(): void {
  const held = getHeapStatistics().external_memory;
  // Buffers are freed a while after they are collected.
  afterYoung = Math.min(afterYoung, held);
  afterAll = Math.min(afterAll, held);
  if (held - afterYoung < YOUNG_GROWTH) return;
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('globalThis.gc ?? (() => {})') as () => void;
  }
  const isDue = afterYoung - afterAll >= OLD_GROWTH;
  if (isDue) collect();
  else collect({ type: 'minor' });
  [afterYoung, afterAll] = [held, isDue ? held : afterAll];
}
