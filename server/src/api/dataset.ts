import type { Declared } from '../common/declared';
import { UsageError, type Place } from '../common/errors';
import { MAX_KEYS } from '../common/limits';
import type { Task } from '../common/task';
import type { Subject } from '../plan/make-plan';
import { makeNestPlan } from '../plan/nest/make-nest-plan';
import type { NestPlan } from '../plan/nest/nest-plan';
import type { Extract, Note, Origin, Table } from '../plan/plan';
import { hintsFor } from '../plan/readings/accepted';
import { readChoices } from '../plan/recipe/choices';
import type { Recipe } from '../plan/recipe/recipe';
import type { Fault } from '../read/container';
import type { DataFile } from '../read/data-file';
import type { ByteSource } from '../read/source';
import { childNodes, type SchemaNode } from '../schema/node';
import type { SchemaText } from '../schema/text';
import { plainHost, type Host } from '../source/host';
import { Opener, type Closable } from '../source/open';
import { looseFiles, stemOf, type Source } from '../source/source';
import { declaredSurvey, survey, type Survey, type SurveyOptions, type SurveyRequest } from '../source/survey';
import { flatten, type Flattening, type PlanningData } from '../table/planning/flattening';
import type { Rows } from '../table/rows';
import { SourceRows, type RowIndexes } from '../table/source-rows';

export interface OpenOptions extends Partial<SurveyOptions> {
  /** The recipe that will be used, if known, which can save a second pass. */
  recipe?: Recipe;
  task?: Task;
}

/** Where a data set came from, apart from what is in it. */
export interface Provenance {
  /** Set when the input was a schema as text. */
  schema?: SchemaText;
  /** The file that holds an editor's text, which an engine reads in its place. */
  savedAt?: string;
}

interface About extends Provenance, Pick<Source, 'name' | 'address'> {
  host: Host;
  /** The files that are being read. */
  paths: string[];
  inputNotes: Note[];
  /** About a stated schema. They become notes of each plan. */
  notes?: Note[];
  extract?: Extract;
}

/** A stated schema has no rows to count; any number but one keeps it from being taken for an envelope. */
const SUPPOSED_ROWS = 2;
const SURVEYS_KEPT = 4;

/** One or more files read as one set of records, or a schema with no records. */
export class Dataset {
  private readonly surveys = new Map<string, Survey>();
  private readonly rowIndexes: RowIndexes = new Map();

  private constructor(
    private readonly first: Survey,
    readonly about: Readonly<About>,
    private readonly owned: Closable[] = [],
    private readonly surveyAgain?: (request: SurveyRequest) => Promise<Survey>,
  ) {}

  /** Reads every record once. The data set owns the files from here on, and closes them even if it fails. */
  static async open(input: Source | ByteSource[], options: OpenOptions & Provenance = {}): Promise<Dataset> {
    const source = Array.isArray(input) ? looseFiles(input) : input;
    const { host = plainHost, task, savedAt } = options;
    const owned: Closable[] = source.files.map(({ bytes }) => bytes);
    try {
      if (source.files.length === 0 && !source.declare) throw new UsageError('There are no files to read.');
      const opener = new Opener({ ...options, host }, owned);
      const opened = await opener.openAll(source, task);
      let { sampleBytes } = options;
      const run = (request: SurveyRequest): Promise<Survey> =>
        survey(source, opened, { ...options, host, sampleBytes }, request);
      const request = {
        hints: hintsFor(readChoices(options.recipe ?? {})),
        thorough: isThorough(options.recipe),
        task,
      };
      const first = await run(request);
      first.partial ||= opener.stoppedEarly;
      // Parquet's footers made the sample the whole, so a closer look must take in every row.
      if (!first.partial) sampleBytes = undefined;
      const { name, address, files, notes } = source;
      const about = {
        name,
        address,
        host,
        savedAt,
        paths: files.map(({ bytes }) => bytes.name),
        inputNotes: [...notes, ...opener.notes],
      };
      const dataset = new Dataset(first, about, owned, run);
      dataset.surveys.set(dataset.keyOf(request), first);
      return dataset;
    } catch (error) {
      await closeAll(owned);
      throw error;
    }
  }

  static declare(shape: Declared, about: Pick<About, 'name'> & Partial<About>): Dataset {
    const usual = { host: plainHost, paths: [], inputNotes: [] };
    return new Dataset(declaredSurvey(shape, SUPPOSED_ROWS), { ...usual, ...about, name: stemOf(about.name) });
  }

  get origin(): Origin {
    return this.originOf(this.first);
  }

  get schema(): SchemaText | undefined {
    return this.about.schema;
  }

  /** About the input as a whole, which no plan knows. */
  get notes(): Note[] {
    return this.about.inputNotes;
  }

  get files(): DataFile[] {
    return this.first.files;
  }

  /** What was found at each path, before any recipe. */
  get record(): SchemaNode {
    return this.first.record;
  }

  get records(): number {
    return this.files.reduce((sum, file) => sum + file.facts.records, 0);
  }

  /** Only the first `sampleBytes` were read. */
  get partial(): boolean {
    return this.first.partial;
  }

  /** The first broken places. */
  get faults(): Fault[] {
    return this.first.faults;
  }

  /** How many broken records, or parts of a record, were left out. */
  get skipped(): number {
    return this.first.skipped;
  }

  /** After some fault, no further record could be found in its file. */
  get restUnread(): boolean {
    return this.first.restUnread;
  }

  /** Resolves a position in the schema's statistics. */
  placeOf(position: number): Promise<Required<Place>> {
    const file = this.files.findLast(({ base }) => base <= position)!;
    return file.lines.placeOf(position - file.base);
  }

  flatten(recipe: Recipe = {}, task?: Task): Promise<Flattening> {
    const data: PlanningData = {
      subjectFor: (choices, during) =>
        this.subjectFor({ hints: hintsFor(choices), thorough: isThorough(recipe), task: during }),
      rowsOf: (table, origin) => this.rowsOf(table, origin),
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
    return new SourceRows(
      table,
      files,
      this.rowIndexes,
      this.about.host.threads,
      origin.address?.kind === 'nowhere' ? undefined : origin.address?.path,
    );
  }

  private originOf({ files, depth }: Survey): Origin {
    const { address, extract } = this.about;
    // A Delta table is Parquet even while it has no file.
    const format = files[0]?.facts.format ?? (address?.kind === 'delta' ? 'parquet' : 'schema');
    return { format, files: files.map((file) => file.facts), depth, extract, ...(address && { address }) };
  }

  /** The same for requests that find the same. Keeping keys apart matters only where there are too many. */
  private keyOf({ hints, thorough }: SurveyRequest): string {
    const telling = hasManyKeys(this.first.record) ? hints : hints.filter((hint) => hint.kind !== 'keep-keys');
    const looksFurther = thorough && this.files.some(({ content }) => !('outline' in content));
    return telling.length > 0 || looksFurther ? JSON.stringify(telling) : '';
  }

  private async subjectFor(request: SurveyRequest): Promise<Subject> {
    const key = this.keyOf(request);
    let found = this.surveys.get(key) ?? (key === '' || !this.surveyAgain ? this.first : undefined);
    if (!found) {
      found = await this.surveyAgain!(request);
      if (this.surveys.size >= SURVEYS_KEPT) this.surveys.delete([...this.surveys.keys()][0]);
      this.surveys.set(key, found);
    }
    return { name: this.about.name, record: found.record, origin: this.originOf(found), notes: this.about.notes ?? [] };
  }
}

/** What is accepted must hold for every value. */
function isThorough(recipe: Recipe = {}): boolean {
  return [recipe.accept, recipe.acceptKinds].some((accepted) => accepted !== undefined && accepted.length > 0);
}

async function closeAll(sources: Closable[]): Promise<void> {
  await Promise.all(sources.splice(0).map((source) => source.close?.()));
}

function hasManyKeys(node: SchemaNode): boolean {
  return node.entries !== undefined || (node.fields?.size ?? 0) > MAX_KEYS || childNodes(node).some(hasManyKeys);
}
