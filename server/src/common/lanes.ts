/** Somewhere that work can run: this thread, or another. */
export interface Lane<Job, Result> {
  /** How many jobs to give it at once. Another thread gets a spare, so that it never waits for this one. */
  depth: number;
  run(job: Job): Promise<Result>;
}

/** Runs jobs on whichever lane is free and yields the results in the jobs' order, at most `ahead` in advance. */
export async function* inOrder<Job, Result>(
  jobs: Iterable<Job> | AsyncIterable<Job>,
  lanes: Lane<Job, Result>[],
  ahead: number,
): AsyncGenerator<{ job: Job; result: Result }> {
  const free = lanes.flatMap((lane) => Array<Lane<Job, Result>>(lane.depth).fill(lane));
  const started: { job: Job; result: Promise<Result>; settled: boolean }[] = [];
  let wake = (): void => undefined;
  const someJobEnds = (): Promise<void> => new Promise((resolve) => (wake = resolve));
  try {
    for await (const job of jobs) {
      while (free.length === 0 || started.length >= ahead || started[0]?.settled) {
        if (!started[0].settled) await someJobEnds();
        else yield { job: started[0].job, result: await started.shift()!.result };
      }
      const lane = free.pop()!;
      const entry = { job, result: lane.run(job), settled: false };
      const release = (): void => {
        entry.settled = true;
        free.push(lane);
        wake();
      };
      entry.result.then(release, release);
      started.push(entry);
    }
    while (started.length > 0) yield { job: started[0].job, result: await started.shift()!.result };
  } finally {
    // No job may outlive the files that it reads.
    await Promise.allSettled(started.map(({ result }) => result));
  }
}

/** Other threads, which can run the jobs that they know by name on a source that has a handle. */
export interface Threads {
  /** `local` does the same work on this thread, and is the first lane. */
  lanes<Job, Result>(name: string, local: (job: Job) => Promise<Result>): Lane<Job, Result>[];
  /** For a job that drops large buffers to call now and then, on its own thread. */
  freeBuffers?: () => void;
}
