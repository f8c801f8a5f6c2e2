import { InputError } from '../common/errors';
import { inOrder, type Threads } from '../common/lanes';
import { guessItemStarts } from '../read/json/boundaries';
import { keyHashes } from '../read/json/key-hashes';
import type { Branch, Outline, Stretch, Run } from '../read/json/outline';
import { dropOverriddenMembers, SeenKeys } from '../read/json/repeated-keys';
import { CHUNK_SIZES, type ChunkSizes, type Cursor } from '../read/json/run-reader';
import type { Tape } from '../read/json/tape';
import { EXPECT_ITEM, OBJECT } from '../read/json/tokens';
import { walk, type ReadAhead, type Visitor } from '../read/json/walk';
import { shared, type ByteSource } from '../read/source';
import type { Hint } from '../schema/hints';
import { Inference, type Route } from '../schema/infer';
import type { SchemaNode } from '../schema/node';
import { inferRange, type RangeJob } from '../schema/range-job';

const FEWEST_CHUNKS_PER_JOB = 16;
const MOST_CHUNKS_PER_JOB = 128;
const FEW_PARTS = 8;
/** Less work than this is done before another thread could start. */
const CHUNKS_WORTH_THREADS = 80;

export interface ScanOptions {
  hints: Hint[];
  /** The position in the data set of the file's first byte. */
  base: number;
  recover: boolean;
  stopAt: number;
  sizes?: ChunkSizes;
  threads?: Threads;
  onProgress(position: number): void;
}

/** One pass over a JSON file, which finds both its schema and where its records lie. */
export async function scanJson(
  source: ByteSource,
  options: ScanOptions,
): Promise<{ outline: Outline; record: SchemaNode }> {
  const visitor = new InferringVisitor(source, options);
  try {
    const outline = await walk(source, visitor, options);
    visitor.inference.addBranches(outline.records, options.base);
    await settleRepeatedKeys(source, visitor, outline.records);
    return { outline, record: visitor.inference.record };
  } catch (error) {
    throw error instanceof InputError && !error.place ? new InputError(error.reason, { file: source.name }) : error;
  }
}

async function settleRepeatedKeys(
  source: ByteSource,
  visitor: InferringVisitor,
  parts: Stretch[],
  parents: Branch[] = [],
): Promise<void> {
  for (const part of parts) {
    if (part.kind === 'run') continue;
    const branches = [...parents, part];
    await settleRepeatedKeys(source, visitor, part.parts, branches);
    if (part.kind === 'object' && !(part === visitor.seen?.object && visitor.seen.keys.areDistinct(part)))
      visitor.inference.addDuplicateKeys(routeTo(branches), await dropOverriddenMembers(source, part));
  }
}

class InferringVisitor implements Visitor {
  inference: Inference;
  /** Of the first object with many members. Keeping no other's bounds the memory. */
  seen: { object: Branch; keys: SeenKeys } | undefined;
  private readonly chunkBytes: number;
  /** Threads that stop early waste what they read ahead, so each such stop is followed by a longer wait. */
  private threadsResumeAt = 0;
  private wait: number;

  constructor(
    private readonly source: ByteSource,
    private readonly options: ScanOptions,
  ) {
    this.inference = new Inference(options.hints);
    this.chunkBytes = (options.sizes ?? CHUNK_SIZES).usual;
    this.wait = this.chunkBytes * FEWEST_CHUNKS_PER_JOB;
  }

  items(tape: Tape, offset: number, branches: Branch[]): void {
    const base = this.options.base + offset;
    const object = branches.at(-1);
    if (object?.kind !== 'object') return this.inference.addValues(tape, base, routeToItems(branches));
    this.inference.addMembers(tape, base, routeTo(branches));
    // An envelope around a giant map has few parts, and so gives way to it.
    if (!this.seen || (this.seen.object !== object && this.seen.object.parts.length < FEW_PARTS))
      this.seen = { object, keys: new SeenKeys() };
    if (this.seen.object === object) this.seen.keys.add(keyHashes(tape, 0, tape.tokenCount));
  }

  restart(): void {
    this.inference = new Inference(this.options.hints);
  }

  progress(position: number): void {
    this.options.onProgress(position);
  }

  /** Infers the container's items on all threads, for as long as each range ends where the next was guessed to start. */
  async readAhead(cursor: Cursor, branches: Branch[], lastRun: Run): Promise<ReadAhead> {
    const { source } = this;
    const { threads, stopAt } = this.options;
    const found: ReadAhead = { runs: [], saw: 0, depth: 0 };
    const isWorthIt =
      source.size - cursor.position > this.chunkBytes * CHUNKS_WORTH_THREADS && cursor.position >= this.threadsResumeAt;
    if (!threads || !source.handle || stopAt < source.size || cursor.container === OBJECT || !isWorthIt) return found;

    const lanes = threads.lanes('infer', (job: RangeJob) => inferRange(job, source));
    const jobs = this.jobs({ ...cursor }, branches, lastRun, lanes.length);
    for await (const { job, result } of inOrder(jobs, lanes, lanes.length * 6)) {
      this.inference.addSchema(result.record);
      for (const run of result.runs) found.runs.push(run);
      found.saw |= result.saw;
      found.depth = Math.max(found.depth, result.depth);
      Object.assign(cursor, result.cursor);
      this.progress(cursor.position);
      if (cursor.position !== job.stopAt) break;
    }
    this.threadsResumeAt = cursor.position + (this.wait *= 2);
    return found;
  }

  private async *jobs(first: Cursor, branches: Branch[], lastRun: Run, lanes: number): AsyncGenerator<RangeJob> {
    const { hints, base, sizes } = this.options;
    const common = { source: shared(this.source), route: routeToItems(branches), hints, base, sizes };
    // Each job's schema must be copied and merged, so jobs are large. They start small, as a wrong guess wastes those
    // after it, and end small, so that all threads finish together.
    const spacingAt = (position: number): number => {
      const bytes = Math.min(position - first.position, (this.source.size - position) / (lanes * 2.5));
      const chunks = Math.min(Math.floor(bytes / this.chunkBytes), MOST_CHUNKS_PER_JOB);
      return Math.max(chunks, FEWEST_CHUNKS_PER_JOB) * this.chunkBytes;
    };
    let cursor = first;
    for await (const start of guessItemStarts(this.source, first, lastRun, spacingAt)) {
      yield { ...common, cursor, stopAt: start };
      cursor = { ...first, position: start, state: EXPECT_ITEM };
    }
    const stopAt = Math.min(this.source.size, cursor.position + spacingAt(cursor.position) * 2);
    if (cursor !== first) yield { ...common, cursor, stopAt };
  }
}

/** The first branch is the record itself. */
function routeTo(branches: Branch[]): Route {
  return branches.slice(1).map((branch) => branch.key ?? null);
}

function routeToItems(branches: Branch[]): Route {
  return branches.length === 0 ? [] : [...routeTo(branches), null];
}
