import type { Declared } from '../common/declared';
import { UsageError, type Place } from '../common/errors';
import { MAX_KEYS } from '../common/limits';
import { checkpoint, type Task } from '../common/task';
import { hintsFor, readChoices, type Choices } from '../plan/recipe/choices';
import { makeNestPlan } from '../plan/nest/make-nest-plan';
import type { Subject } from '../plan/make-plan';
import type { NestPlan } from '../plan/nest/nest-plan';
import type { Extract, Note, Origin, Table } from '../plan/plan';
import type { Recipe } from '../plan/recipe/recipe';
import type { DataFile } from '../read/data-file';
import type { ByteSource } from '../read/source';
import { unpack, type Unpacked } from '../read/unpack';
import type { Hint } from '../schema/hints';
import { childNodes, type SchemaNode } from '../schema/node';
import type { Rows } from '../table/rows';
import { SourceRows, type RowIndexes } from '../table/source-rows';
import { flatten, type Flattening, type PlanningData } from './flattening';
import { plainHost, type Host } from './host';
import { declaredSurvey, survey, type Problem, type Survey, type SurveyOptions } from './survey';

export interface OpenOptions extends Partial<SurveyOptions> {
  /** The code page of files that do not mark their encoding. */
  encoding?: string;
  /** The recipe that will be used, if known, which can save a second pass. */
  recipe?: Recipe;
  task?: Task;
}

type Closable = Pick<ByteSource, 'close'>;

/** A stated schema has no rows to count; any number but one keeps it from being taken for an envelope. */
const SUPPOSED_ROWS = 2;
const SURVEYS_KEPT = 4;

/** One or more files read as one set of records, or a schema with no records. */
export class Dataset {
  private readonly surveys = new Map<string, Survey>();
  private readonly rowIndexes: RowIndexes = new Map();
  private readonly keyFacts = new Map<string, boolean>();

  private constructor(
    private readonly first: Survey,
    private readonly about: { name: string; notes?: Note[]; extract?: Extract },
    private readonly owned: Closable[] = [],
    private readonly host = plainHost,
    private readonly surveyAgain?: (hints: Hint[], task?: Task) => Promise<Survey>,
  ) {}

  /** Reads every record once. The data set owns `sources` from here on, and closes them even if it fails. */
  static async open(sources: ByteSource[], options: OpenOptions = {}): Promise<Dataset> {
    const { host = plainHost, sampleBytes, task } = options;
    const owned: Closable[] = [...sources];
    try {
      if (sources.length === 0) throw new UsageError('There are no files to read.');
      const inputs = await unpackAll(sources, host, options, owned);
      const run = (hints: Hint[], during?: Task): Promise<Survey> =>
        survey(inputs, hints, { ...options, host }, during);
      const hints = hintsFor(readChoices(options.recipe ?? {}));
      const first = await run(hints, task);
      first.partial ||= sampleBytes !== undefined && inputs.length < sources.length;
      const isJson = inputs[0].saved.format === 'json';
      const dataset = new Dataset(first, { name: nameOf(sources) }, owned, host, isJson ? run : undefined);
      dataset.surveys.set(JSON.stringify(dataset.telling(hints)), first);
      return dataset;
    } catch (error) {
      await closeAll(owned);
      throw error;
    }
  }

  static declare(shape: Declared, about: { name: string; notes?: Note[]; extract?: Extract }): Dataset {
    return new Dataset(declaredSurvey(shape, SUPPOSED_ROWS), { ...about, name: stemOf(about.name) });
  }

  get origin(): Origin {
    return this.originOf(this.first);
  }

  get files(): DataFile[] {
    return this.first.files;
  }

  get records(): number {
    return this.files.reduce((sum, file) => sum + file.facts.records, 0);
  }

  /** Only the first `sampleBytes` were read. */
  get partial(): boolean {
    return this.first.partial;
  }

  /** The first broken places. */
  get problems(): Problem[] {
    return this.first.problems;
  }

  /** How many broken records, or parts of a record, were left out. */
  get skipped(): number {
    return this.first.skipped;
  }

  /** Resolves a position in the schema's statistics. */
  placeOf(position: number): Promise<Required<Place>> {
    const file = this.files.findLast(({ base }) => base <= position)!;
    return file.lines.placeOf(position - file.base);
  }

  flatten(recipe: Recipe = {}, task?: Task): Promise<Flattening> {
    const data: PlanningData = {
      subjectFor: (choices, during) => this.subjectFor(choices, during),
      rowsOf: (table, origin) => this.rowsOf(table, origin),
      keyFacts: this.keyFacts,
    };
    return flatten(data, recipe, task);
  }

  async nest(recipe: Recipe = {}, task?: Task): Promise<NestPlan> {
    const { planned, recipe: resolved } = await this.flatten({ ...recipe, split: true }, task);
    return makeNestPlan(planned, readChoices(resolved));
  }

  close(): Promise<void> {
    return closeAll(this.owned);
  }

  private rowsOf(table: Table, origin: Origin): Rows {
    // A closer look can find duplicate keys within strings, so the facts are the plan's.
    const files = this.files.map((file, nth) => ({ ...file, facts: origin.files[nth] }));
    return new SourceRows(table, files, this.rowIndexes, this.host.threads);
  }

  private originOf({ files, depth }: Survey): Origin {
    const format = files[0]?.facts.format ?? 'schema';
    return { format, files: files.map((file) => file.facts), depth, extract: this.about.extract };
  }

  /** The hints that can change what a survey finds. Keeping keys apart does so only where there are too many. */
  private telling(hints: Hint[]): Hint[] {
    return hasManyKeys(this.first.record) ? hints : hints.filter((hint) => hint.kind !== 'keep-keys');
  }

  private async subjectFor(choices: Choices, task?: Task): Promise<Subject> {
    const hints = this.telling(hintsFor(choices));
    const key = JSON.stringify(hints);
    let found = this.surveys.get(key) ?? (hints.length === 0 || !this.surveyAgain ? this.first : undefined);
    if (!found) {
      found = await this.surveyAgain!(hints, task);
      if (this.surveys.size >= SURVEYS_KEPT) this.surveys.delete([...this.surveys.keys()][0]);
      this.surveys.set(key, found);
    }
    return { name: this.about.name, record: found.record, origin: this.originOf(found), notes: this.about.notes ?? [] };
  }
}

async function unpackAll(
  sources: ByteSource[],
  host: Host,
  options: OpenOptions,
  owned: Closable[],
): Promise<Unpacked[]> {
  const { encoding, sampleBytes = Infinity } = options;
  let { task } = options;
  const total = sources.reduce((sum, source) => sum + source.size, 0);
  const inputs: Unpacked[] = [];
  let done = 0;
  for (const source of sources) {
    const spool = (name: string): ReturnType<Host['spool']> => {
      const made = host.spool(name);
      owned.push(made);
      return made;
    };
    const onRead = (position: number): void =>
      checkpoint(position > 0 ? task : undefined, (done + position) / total, 'Unpacking');
    const input = await unpack(pausing(source, host, onRead), { spool, encoding, sampleBytes });
    inputs.push({ ...input, source: pausing(input.source, host) });
    done += source.size;
    if (input.partial || (done >= sampleBytes && input.saved.format === 'json')) break;
  }
  task = undefined;
  return inputs;
}

/** Every long loop reads, so this one place lets them all yield. */
function pausing(source: ByteSource, host: Host, onRead?: (position: number) => void): ByteSource {
  const { name, size, handle } = source;
  const read: ByteSource['read'] = async (offset, length, into) => {
    await host.pause();
    onRead?.(offset);
    return source.read(offset, length, into);
  };
  return { name, size, handle, read };
}

async function closeAll(sources: Closable[]): Promise<void> {
  await Promise.all(sources.splice(0).map((source) => source.close?.()));
}

function hasManyKeys(node: SchemaNode): boolean {
  return node.entries !== undefined || (node.fields?.size ?? 0) > MAX_KEYS || childNodes(node).some(hasManyKeys);
}

/** One file gives its own name to the table; several give their folder's. */
function nameOf(sources: ByteSource[]): string {
  const folders = new Set(sources.map((source) => source.name.split(/[\\/]/).at(-2)));
  if (sources.length === 1) return stemOf(sources[0].name);
  return (folders.size === 1 && [...folders][0]?.replace(/^\.+$/, '')) || 'records';
}

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]/s, '').replace(/(\.(snappy|zstd|gz|gzip))?(\.\w+)?(\.gz)?$/i, '') || 'records';
}
