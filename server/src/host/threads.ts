import { Worker } from 'node:worker_threads';
import type { Lane, Threads } from '../common/lanes';
import { freeBuffers } from './collect';

const IDLE_MILLISECONDS = 5000;
/** Workers make little garbage, and a smaller nursery keeps the whole process small. */
const LIMITS = { maxYoungGenerationSizeMb: 8 };

/** Starts on first use and ends when idle, so that small files pay nothing for it. */
class Thread {
  private worker: Worker | undefined;
  private readonly waiting: ((result: unknown) => void)[] = [];
  private idle: NodeJS.Timeout | undefined;
  private broken = false;

  constructor(private readonly script: string) {}

  /** Gives undefined when the job failed there, for whatever reason. */
  run(name: string, job: unknown): Promise<unknown> {
    if (this.broken) return Promise.resolve(undefined);
    clearTimeout(this.idle);
    return new Promise((resolve) => {
      const worker = (this.worker ??= this.start());
      worker.postMessage({ name, job });
      worker.ref();
      this.waiting.push(resolve);
    }).catch(() => undefined);
  }

  private start(): Worker {
    const worker = new Worker(this.script, { resourceLimits: LIMITS });
    const answer = (result?: unknown): void => {
      this.waiting.shift()?.(result);
      if (this.waiting.length > 0) return;
      worker.unref();
      this.idle = setTimeout(() => {
        this.worker = undefined;
        void worker.terminate();
      }, IDLE_MILLISECONDS).unref();
    };
    worker.on('message', answer);
    worker.on('messageerror', () => answer());
    worker.on('error', () => {
      this.broken = true;
      for (const resolve of this.waiting.splice(0)) resolve(undefined);
    });
    return worker;
  }
}

export function workerThreads(script: string, count: number): Threads {
  const threads = Array.from({ length: count }, () => new Thread(script));
  return {
    freeBuffers,
    lanes: <Job, Result>(name: string, local: (job: Job) => Promise<Result>): Lane<Job, Result>[] => [
      { depth: 1, run: local },
      ...threads.map((thread) => ({
        depth: 2,
        run: async (job: Job) => ((await thread.run(name, job)) as Result | undefined) ?? local(job),
      })),
    ],
  };
}
