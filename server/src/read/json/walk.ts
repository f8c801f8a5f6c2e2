import { MAX_VALUE_BYTES } from '../../common/limits';
import { formatMebibytes } from '../../common/wording';
import type { ByteSource } from '../source';
import { describeFault } from './faults';
import { startsWithTag } from './looks';
import type { Branch, Outline, Stretch, Run } from './outline';
import { findNextItem } from './recovery';
import { RunReader, type Chunk, type ChunkSizes, type Cursor } from './run-reader';
import type { Tape } from './tape';
import * as T from './tokens';

const FAULTS_KEPT = 100;
const LONGEST_BROKEN_LINE = 1 << 20;

export interface Visitor {
  /** `branches` are the open containers within the current record; none when the items are records. */
  items(tape: Tape, base: number, branches: Branch[]): void;
  /** What seemed an array of records was only the first record: forget all, since the walk starts again. */
  restart(): void;
  progress(position: number): void;
  /** May read ahead by other means: moves `cursor` past what it read. */
  readAhead(cursor: Cursor, branches: Branch[], lastRun: Run): Promise<ReadAhead>;
}

export interface ReadAhead {
  runs: Run[];
  saw: number;
  depth: number;
}

export interface WalkOptions {
  /** Go on after a broken place. Otherwise the walk ends at the first. */
  recover: boolean;
  /** End at the first item that starts here or later. */
  stopAt?: number;
  sizes?: ChunkSizes;
  tape?: Tape;
}

/** Reads a JSON file once, in bounded memory whatever its layout, and hands every value to `visitor`. */
export async function walk(source: ByteSource, visitor: Visitor, options: WalkOptions): Promise<Outline> {
  const outline = await new Walk(source, visitor, options, true).run();
  if (outline) return outline;
  visitor.restart();
  return (await new Walk(source, visitor, options, false).run())!;
}

class Walk {
  private readonly reader: RunReader;
  private readonly cursor: Cursor = { container: T.TOP, depth: 0, position: 0, state: T.EXPECT_ITEM };
  private readonly top: Stretch[] = [];
  private readonly open: Branch[] = [];
  private readonly outline: Outline = {
    inArray: false,
    records: this.top,
    saw: 0,
    depth: 0,
    faults: [],
    faultCount: 0,
    restUnread: false,
    stoppedEarly: false,
  };

  constructor(
    private readonly source: ByteSource,
    private readonly visitor: Visitor,
    private readonly options: WalkOptions,
    private readonly unwrapArray: boolean,
  ) {
    this.reader = new RunReader(source, options.sizes, options.tape);
  }

  /** Returns nothing when more values follow a top-level array. */
  async run(): Promise<Outline | undefined> {
    if (this.unwrapArray) await this.enterTopLevelArray();
    for (let going = true; going;) {
      const chunk = await this.reader.next(this.cursor, this.options.stopAt);
      if (this.outline.inArray && this.open.length === 0 && chunk.scan.reached > 0) {
        if (!(await this.closedEarly(chunk))) return undefined;
        // A stray bracket in a broken array closed it early; what follows is more of its elements.
        this.reopenTopLevelArray(chunk);
        continue;
      }
      this.take(chunk);
      this.visitor.progress(this.cursor.position);
      going = await this.proceed(chunk);
    }
    while (this.open.length > 0) this.leave();
    return this.outline;
  }

  private async enterTopLevelArray(): Promise<void> {
    const { cursor, source } = this;
    for (let searching = true; searching;) {
      const { scan, stuck } = await this.reader.next(cursor, 0);
      this.outline.saw |= scan.saw;
      searching = scan.outcome === T.NEEDS_MORE && !stuck && cursor.position < source.size;
    }
    const start = new TextDecoder().decode(await source.read(cursor.position, 256));
    if (!start.startsWith('[') || startsWithTag(start)) return;
    this.outline.inArray = true;
    this.enter({ kind: 'array', start: cursor.position, end: 0, parts: [] });
    this.outline.records = this.open[0].parts;
  }

  /** A broken array on a line of its own, with values on the lines below, is only a broken record. */
  private async closedEarly({ base }: Chunk): Promise<boolean> {
    const { start, end } = this.top[0];
    if (!this.outline.faults.some(({ at }) => at < end)) return false;
    const next = base + this.reader.tape.tokens[T.START];
    if (next - start > LONGEST_BROKEN_LINE) return true;
    const lineEnd = (await this.source.read(start, next - start)).indexOf(10);
    return start + lineEnd < end;
  }

  private reopenTopLevelArray({ base }: Chunk): void {
    this.open.push(this.top[0] as Branch);
    Object.assign(this.cursor, { container: T.ARRAY, depth: 1, position: base, state: T.AFTER_ITEM });
  }

  private get parts(): Stretch[] {
    return this.open.at(-1)?.parts ?? this.top;
  }

  private get branches(): Branch[] {
    return this.outline.inArray ? this.open.slice(1) : this.open;
  }

  private take({ scan, run, base }: Chunk): void {
    this.note(scan.saw, scan.deepest);
    if (!run) return;
    this.parts.push(run);
    this.visitor.items(this.reader.tape, base, this.branches);
  }

  private note(saw: number, depth: number): void {
    this.outline.saw |= saw;
    this.outline.depth = Math.max(this.outline.depth, this.branches.length + depth);
  }

  private async proceed(chunk: Chunk): Promise<boolean> {
    const { cursor } = this;
    const { outcome } = chunk.scan;
    if (outcome === T.REACHED_STOP) {
      this.outline.stoppedEarly = true;
      return false;
    }
    if (outcome === T.CLOSED) {
      this.leave();
      return true;
    }
    if (outcome >= T.FIRST_FAULT) return this.recover(chunk, outcome, chunk.base + chunk.scan.faultAt);
    if (chunk.stuck) {
      if (this.descend(chunk)) return true;
      this.report(`One value is larger than the limit of ${formatMebibytes(MAX_VALUE_BYTES)}.`, cursor.position);
      return false;
    }
    if (cursor.position >= this.source.size) {
      return this.open.length > 0 && this.recover(chunk, T.CUT_OFF, cursor.position);
    }
    if (chunk.run) {
      const { runs, saw, depth } = await this.visitor.readAhead(cursor, this.branches, chunk.run);
      for (const run of runs) this.parts.push(run);
      this.note(saw, depth);
    }
    return true;
  }

  /** Goes into the next item, if it is an array or object. */
  private descend({ scan, base }: Chunk): boolean {
    const { tape } = this.reader;
    const token = this.reader.unfinishedContainer(scan, this.cursor.container);
    if (token === undefined) return false;
    if (this.cursor.container === T.TOP && this.cursor.state === T.AFTER_ITEM) this.outline.saw |= T.SAW_SHARED_LINE;
    const key = this.cursor.container === T.OBJECT ? token - T.STRIDE : undefined;
    this.enter({
      kind: tape.kind(token) === T.OBJECT ? 'object' : 'array',
      key: key === undefined ? undefined : tape.string(key),
      hasEscapedKey: key !== undefined && (tape.tokens[key + T.TAG] & T.ESCAPED) !== 0,
      start: base + tape.tokens[token + T.START],
      end: 0,
      parts: [],
    });
    return true;
  }

  private enter(branch: Branch): void {
    this.parts.push(branch);
    this.open.push(branch);
    this.note(0, 0);
    this.moveTo(branch.start + 1, T.EXPECT_ITEM);
  }

  private leave(): void {
    this.open.pop()!.end = this.cursor.position;
    this.moveTo(this.cursor.position, T.AFTER_ITEM);
  }

  private moveTo(position: number, state: number): void {
    const kind = this.open.at(-1)?.kind;
    const container = kind === undefined ? T.TOP : kind === 'array' ? T.ARRAY : T.OBJECT;
    Object.assign(this.cursor, { container, depth: this.open.length, position, state });
  }

  private async recover(chunk: Chunk, fault: number, faultAt: number): Promise<boolean> {
    const { cursor, source, options } = this;
    const itemStart = cursor.position;
    const lacksComma = faultAt === itemStart && (fault === T.NO_COMMA_IN_ARRAY || fault === T.NO_COMMA_IN_OBJECT);
    const next = lacksComma ? { at: itemStart, closes: false } : await findNextItem(source, cursor);

    // A broken record is skipped whole. Where it is all that there is, its sound parts are kept instead.
    const alone = this.parts.length === 0 && (next === undefined || next.closes);
    const worthEntering = cursor.container === T.OBJECT || alone;
    if (options.recover && fault !== T.TOO_DEEP && worthEntering && this.descend(chunk)) return true;

    const isRepeat =
      this.outline.faults.at(-1)?.at === faultAt ||
      (fault === T.CUT_OFF && itemStart === faultAt && this.outline.faultCount > 0);
    if (!isRepeat) {
      const described = this.outline.faults.length < FAULTS_KEPT;
      const nextRecord = cursor.container === T.TOP ? next?.at : undefined;
      const { reason, at } = described
        ? await describeFault(source, { fault, at: faultAt, itemStart, nextRecord, isFirst: this.top.length === 0 })
        : { reason: '', at: faultAt };
      const restLost = options.recover && next === undefined && fault !== T.CUT_OFF && this.open.length > 0;
      this.outline.restUnread ||= restLost;
      this.report(restLost ? `${reason} Nothing after it could be read.` : reason, at);
    }
    if (!options.recover || next === undefined) return false;
    this.moveTo(next.at, T.EXPECT_ITEM);
    return true;
  }

  private report(reason: string, at: number): void {
    this.outline.faultCount++;
    if (this.outline.faults.length < FAULTS_KEPT) this.outline.faults.push({ reason, at });
  }
}
