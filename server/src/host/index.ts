import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Host } from '../source/host';
import { nodeFiles } from './files';
import { largeGunzip } from './gunzip';
import { newSpool } from './spool';
import { workerThreads } from './threads';

export { rerunIfAddressSpaceIsCapped } from './address-space';
export { standardOutput } from './standard-output';
export { removeUnfinishedFiles } from './output';

/** The longest that other requests wait behind long work. */
const TURN_MILLISECONDS = 5;

/** Each thread adds about 40 MB, and more of them would wait for the disk. */
const USUAL_MOST_THREADS = 4;

export interface HostOptions {
  /** This one included. */
  threads?: number;
  workerScript?: string;
}

export function nodeHost(options: HostOptions = {}): Host {
  const {
    threads = Math.min(availableParallelism(), USUAL_MOST_THREADS),
    workerScript = join(__dirname, 'worker.js'),
  } = options;
  let turnEnds = 0;
  return {
    files: nodeFiles,
    spool: newSpool,
    largeGunzip,
    threads: threads > 1 && existsSync(workerScript) ? workerThreads(workerScript, threads - 1) : undefined,
    pause() {
      if (performance.now() < turnEnds) return undefined;
      return setImmediate().then(() => void (turnEnds = performance.now() + TURN_MILLISECONDS));
    },
  };
}
