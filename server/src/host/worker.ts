// A worker thread: runs the jobs that `threads.ts` sends, one at a time.
import { parentPort } from 'node:worker_threads';
import type { ByteSource, SharedSource } from '../read/source';
import { inferRange, type RangeJob } from '../schema/range-job';
import { inferFiles, type FilesJob } from '../source/small-files';
import { runExportJob, type ExportJob } from '../table/export/export-job';
import { freeBuffers } from './collect';
import { fileSource, type FileRef } from './file-source';

export interface Request {
  name: string;
  job: unknown;
}

function opened({ name, size, handle }: SharedSource): ByteSource {
  return fileSource(name, handle!.file as FileRef, size, handle!.start);
}

const jobs: Record<string, (job: never) => Promise<object>> = {
  infer: (job: RangeJob) => inferRange(job, opened(job.source)),
  files: (job: FilesJob) => inferFiles(job, (nth) => opened(job.files[nth].source)),
  export: (job: ExportJob) => runExportJob(job, (file) => opened(job.sources.get(file)!), freeBuffers),
};

async function answer({ name, job }: Request): Promise<void> {
  try {
    const result: { transfer?: ArrayBuffer[] } = await jobs[name](job as never);
    parentPort!.postMessage(result, result.transfer);
  } catch {
    // The main thread runs the job again, and so meets the error itself.
    parentPort!.postMessage(undefined);
  }
}

let queue = Promise.resolve();
parentPort!.on('message', (request: Request) => (queue = queue.then(() => answer(request))));
