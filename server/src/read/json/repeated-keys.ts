// An object that is read part by part can repeat a key in parts that are never in memory together.
import { hashOf, withRoom } from '../../common/hashes';
import type { ByteSource } from '../source';
import { keyHashes, repeatsAmong } from './key-hashes';
import { itemCount, type Branch, type Stretch, type Run } from './outline';
import { readInto } from './run-reader';
import { withSpareTape, type Tape } from './tape';
import { END, NEXT, OBJECT, START, STRIDE } from './tokens';

/** An object with more keys is read again for each share of their hashes, which bounds the memory. */
const KEYS_PER_PASS = 4_000_000;

interface Member {
  key: string;
  start: number;
  end: number;
}

/** The hashes of an object's keys, kept while it is first read so that it need not be read again. */
export class SeenKeys {
  private hashes: Float64Array | undefined = new Float64Array(0);
  private count = 0;

  add(hashes: number[]): void {
    this.hashes =
      this.hashes && this.count < KEYS_PER_PASS ? withRoom(this.hashes, this.count + hashes.length) : undefined;
    this.hashes?.set(hashes, this.count);
    this.count += hashes.length;
  }

  /** Whether these are all the object's keys but for those of its large members, and none repeats. */
  areDistinct({ parts }: Branch): boolean {
    this.add(parts.flatMap((part) => (part.kind === 'run' ? [] : [hashOf(part.key!)])));
    return (
      this.count === itemCount(parts) &&
      !!this.hashes &&
      !!repeatsAmong(this.hashes.subarray(0, this.count)).next().done
    );
  }
}

/**
 * Takes the members that a later part overrides out of the object's parts, so that the last wins. Returns how many
 * duplicates that makes, leaving out those within one part, which whoever reads the part can see.
 */
export async function dropOverriddenMembers(
  source: ByteSource,
  object: Branch,
  keysPerPass = KEYS_PER_PASS,
): Promise<number> {
  if (object.parts.length < 2) return 0;
  const suspects = await repeatedHashes(source, object.parts, keysPerPass);
  if (suspects.size === 0) return 0;

  const later = new Set<string>();
  const kept: Stretch[][] = [];
  let duplicates = 0;
  for (const part of object.parts.toReversed()) {
    const isSuspect = (await hashesOf(source, part)).some((hash) => suspects.has(hash));
    const members = isSuspect ? await membersOf(source, part) : [];
    const keys = new Set(members.map(({ key }) => key).filter((key) => suspects.has(hashOf(key))));
    const overridden = new Set([...keys].filter((key) => later.has(key)));
    duplicates += overridden.size;
    for (const key of keys) later.add(key);
    if (overridden.size === 0) kept.push([part]);
    else if (part.kind === 'run') kept.push(runsWithout(members, overridden));
  }
  object.parts = kept.reverse().flat();
  return duplicates;
}

async function repeatedHashes(source: ByteSource, parts: Stretch[], keysPerPass: number): Promise<Set<number>> {
  const keys = itemCount(parts);
  const passes = Math.ceil(keys / keysPerPass);
  const repeated = new Set<number>();
  let hashes = withRoom(new Float64Array(0), keys / passes);
  for (let pass = 0; pass < passes; pass++) {
    let count = 0;
    for (const part of parts) {
      const own = await hashesOf(source, part);
      hashes = withRoom(hashes, count + own.length);
      for (const hash of own) if ((hash >>> 0) % passes === pass) hashes[count++] = hash;
    }
    for (const hash of repeatsAmong(hashes.subarray(0, count))) repeated.add(hash);
  }
  return repeated;
}

async function hashesOf(source: ByteSource, part: Stretch): Promise<number[]> {
  if (part.kind !== 'run') return [hashOf(part.key!)];
  return withMembers(source, part, (tape) => keyHashes(tape, 0, tape.tokenCount));
}

async function membersOf(source: ByteSource, part: Stretch): Promise<Member[]> {
  const { start, end } = part;
  if (part.kind !== 'run') return [{ key: part.key!, start, end }];
  return withMembers(source, part, (tape) => {
    const { tokens } = tape;
    const members: Member[] = [];
    for (let key = 0; key < tape.tokenCount; key = tokens[key + STRIDE + NEXT]) {
      members.push({
        key: tape.string(key),
        start: start + tokens[key + START],
        end: start + tokens[key + STRIDE + END],
      });
    }
    return members;
  });
}

function withMembers<T>(source: ByteSource, { start, end }: Run, read: (tape: Tape) => T): Promise<T> {
  return withSpareTape(async (tape) => {
    await readInto(source, start, tape.reserve(end - start));
    tape.scanWhole(OBJECT);
    return read(tape);
  });
}

/** Cutting a run could part two of its own duplicates, so the earlier of those goes too. */
function runsWithout(members: Member[], dropped: Set<string>): Run[] {
  const lastStart = new Map(members.map(({ key, start }) => [key, start]));
  const runs: Run[] = [];
  let run: Run | undefined;
  for (const { key, start, end } of members) {
    if (dropped.has(key) || lastStart.get(key) !== start) {
      run = undefined;
      continue;
    }
    if (!run) runs.push((run = { kind: 'run', start, end, items: 0, largestItem: 0 }));
    run.end = end;
    run.items++;
    run.largestItem = Math.max(run.largestItem, end - start);
  }
  return runs;
}
