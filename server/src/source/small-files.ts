// Infers many small files as one, and on every thread. A schema for each would cost more than reading it.
import { InputError } from '../common/errors';
import { inOrder, type Threads } from '../common/lanes';
import type { Outline } from '../read/json/outline';
import { CHUNK_SIZES, type ChunkSizes } from '../read/json/run-reader';
import { withSpareTape } from '../read/json/tape';
import { walk, type Visitor } from '../read/json/walk';
import { shared, type ByteSource, type SharedSource } from '../read/source';
import type { Hint } from '../schema/hints';
import { Inference } from '../schema/infer';
import { childNodes, type SchemaNode } from '../schema/node';
import type { OpenFile } from './open';

/** A larger file is divided among the threads by itself. */
const MOST_CHUNKS = 80;
const CHUNKS_PER_JOB = 16;
const MOST_FILES_PER_JOB = 256;
/** Fewer jobs are done before another thread could start. */
const JOBS_WORTH_THREADS = 5;

export interface FilesJob {
  /** `base` is the position in the data set of the file's first byte. */
  files: { source: SharedSource; base: number }[];
  hints: Hint[];
  sizes?: ChunkSizes;
}

/** Empty unless every file is plain: it has no fault, no duplicate key and no huge record. */
export type FilesResult = { record: SchemaNode; outlines: Outline[] } | Record<string, never>;

/** Files that follow each other. Without `inferred`, each must be read by itself. */
export interface FileGroup {
  files: OpenFile[];
  inferred?: { record: SchemaNode; outlines: Outline[] };
}

/** The groups do not depend on the number of threads. */
export async function* inferredGroups(
  opened: OpenFile[],
  { hints, sizes, threads }: Pick<FilesJob, 'hints' | 'sizes'> & { threads?: Threads },
): AsyncGenerator<FileGroup> {
  const filesOf = groupsOf(opened, { hints, sizes });
  const jobs = [...filesOf.keys()];
  const local = (job: FilesJob): Promise<FilesResult> => inferFiles(job, (nth) => filesOf.get(job)![nth].source);
  const isShared = jobs.filter(({ files }) => files.length > 1).length >= JOBS_WORTH_THREADS;
  const lanes = (threads && isShared ? threads.lanes('files', local) : [{ depth: 1, run: local }]).map(
    ({ depth, run }) => ({
      depth,
      run: async (job: FilesJob): Promise<FilesResult> => {
        if (job.files.length === 0) return {};
        return job.files.every(({ source }) => source.handle) ? run(job) : local(job);
      },
    }),
  );
  for await (const { job, result } of inOrder(jobs, lanes, lanes.length * 4)) {
    yield { files: filesOf.get(job)!, inferred: result.record && { record: result.record, outlines: result.outlines } };
  }
}

/** A file that is not for this gets a job with no files. */
function groupsOf(opened: OpenFile[], common: Omit<FilesJob, 'files'>): Map<FilesJob, OpenFile[]> {
  const chunk = (common.sizes ?? CHUNK_SIZES).usual;
  const groups = new Map<FilesJob, OpenFile[]>();
  let [base, bytes] = [0, 0];
  let job: FilesJob | undefined;
  for (const file of opened) {
    const { size } = file.source;
    const isSmall = opened.length > 1 && 'json' in file.records && !file.verbatimKey && size <= chunk * MOST_CHUNKS;
    if (!job || !isSmall || bytes >= chunk * CHUNKS_PER_JOB || job.files.length >= MOST_FILES_PER_JOB) {
      groups.set((job = { ...common, files: [] }), []);
      bytes = 0;
    }
    groups.get(job)!.push(file);
    if (isSmall) job.files.push({ source: shared(file.source), base });
    else job = undefined;
    base += size;
    bytes += size;
  }
  return groups;
}

class NotPlain extends Error {}

export function inferFiles(job: FilesJob, sourceOf: (nth: number) => ByteSource): Promise<FilesResult> {
  const inference = new Inference(job.hints);
  const giveUp = (): never => {
    throw new NotPlain();
  };
  const visitorAt = (base: number): Visitor => ({
    items: (tape, offset, branches) => (branches.length > 0 ? giveUp() : inference.addValues(tape, base + offset, [])),
    restart: giveUp,
    progress: () => undefined,
    readAhead: async () => ({ runs: [], saw: 0, depth: 0 }),
  });
  return withSpareTape(async (tape): Promise<FilesResult> => {
    const outlines: Outline[] = [];
    try {
      for (const [nth, { base }] of job.files.entries()) {
        const outline = await walk(sourceOf(nth), visitorAt(base), { recover: false, sizes: job.sizes, tape });
        if (outline.faultCount > 0 || outline.records.some(({ kind }) => kind !== 'run')) giveUp();
        outlines.push(outline);
      }
    } catch (error) {
      // Reading the files one by one meets the same error, and knows where to place it.
      if (error instanceof NotPlain || error instanceof InputError) return {};
      throw error;
    }
    return hasDuplicateKeys(inference.record) ? {} : { record: inference.record, outlines };
  });
}

export function hasDuplicateKeys(node: SchemaNode): boolean {
  return node.duplicateKeys > 0 || childNodes(node).some(hasDuplicateKeys);
}
