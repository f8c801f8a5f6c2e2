import type { Recipe } from '../../api';
import { applyEdit, type RecipeEdit } from '../../api/editing';
import { Cancelled, InputError, UsageError } from '../../common/errors';
import { checkpoint, type Task } from '../../common/task';
import type { Input } from '../../protocol/editor';
import type { Activity, Choices, PreviewEvent, Query } from '../../protocol/preview';
import type { OpenData } from '../data-store';
import { planLeniently, type Planned } from '../planned';
import { isSuperseded, type SavedRecipe } from '../recipes';
import type { Services } from '../services';
import { History } from './history';
import { isQuick, Jobs, type Progress } from './jobs';
import { applyQuery, NO_QUERY, queryFor, type Shown, type Tabled } from './shown';
import { describe } from './snapshot';

/** Larger data shows this much first, while the rest is read. */
const SAMPLE_BYTES = 1 << 20;
/** Rows that the grid can show before all are counted. */
const HEAD_ROWS = 200;

/**
 * What one panel shows. Work flows one way, and a change at any stage redoes those after it:
 * read the data, plan it with the recipe, then count and query one table.
 */
export class PreviewSession {
  shown?: Shown;
  saved: SavedRecipe = { recipe: {} };
  private readonly jobs = new Jobs<'read' | 'plan' | 'show'>((progress) => this.report(progress));
  private history = new History<Recipe>({});
  private data?: OpenData;
  private planned?: Planned;
  private tabled?: Tabled;
  private tablePath?: string;
  private query = NO_QUERY;
  /** The input has been read to its end since it last changed. */
  private upToDate = false;
  private readonly failures: { read?: string; show?: string } = {};
  /** Starts from the clock, so that a page which outlives the server never meets the same number twice. */
  private revisions = Date.now();
  private closed = false;
  /** Changes to the recipe or the data wait their turn here, so that each builds on the last. */
  private turn: Promise<unknown> = Promise.resolve();
  /** Data is closed only after this. */
  private holds: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    public input: Input,
    private readonly emit: (event: PreviewEvent) => void,
    private readonly logBug: (error: unknown) => void,
  ) {}

  /** Like the other changes, this settles once its table is on show, or has failed or been cancelled. */
  async open(choices: Choices): Promise<void> {
    this.query = choices.query ?? NO_QUERY;
    await this.inTurn(async () => {
      this.saved = await this.services.recipes.saved(this.input);
      this.history = new History(this.saved.recipe).push(choices.recipe ?? this.saved.recipe);
      // The draft is then one Undo away.
      if (isSuperseded(choices, this.saved)) this.history = this.history.push(this.saved.recipe);
      if (this.history.present.split) this.tablePath = choices.table;
    });
    await this.reload(this.input);
  }

  async reload(input: Input): Promise<void> {
    this.input = input;
    this.upToDate = false;
    // While someone types, the last whole table is a better stand-in than the start of the new one.
    const typing = input.kind !== 'uris' || this.services.documents.get(input.uris[0]) !== undefined;
    const sampleFirst = !typing || !this.data;
    await this.inBackground('read', async () => {
      await this.jobs.run('read', 'Reading', async (task) => {
        const sample = sampleFirst ? await this.readSample(task) : undefined;
        if (sample) await this.adopt(sample, task);
        if (sample && !sample.dataset.partial) return;
        if (sample) await this.show();
        await this.adopt(await this.services.store.open(input, { task }), task);
      });
      await this.show();
    });
  }

  async reloadRecipe(): Promise<void> {
    const found = await this.services.recipes.saved(this.input);
    if (JSON.stringify(found) === JSON.stringify(this.saved)) return;
    const changed = JSON.stringify(found.recipe) !== JSON.stringify(this.saved.recipe);
    this.saved = found;
    // Choices outlive a file that is broken or gone.
    const usable = changed && found.name !== undefined && found.failure === undefined;
    await this.inBackground('show', () => this.move((history) => (usable ? history.push(found.recipe) : history)));
  }

  /** Throws, and changes nothing, when the edit cannot be made. */
  edit(edit: RecipeEdit): Promise<void> {
    return this.move((history) => {
      if (!this.planned) throw new UsageError('There is no table yet.');
      if (edit.kind === 'reset') return history.push(this.services.recipes.firstScreen());
      const { dataset, flattening } = this.planned;
      // `auto` would undo a change to what it accepted, so it is spelled out once all the data has had its say.
      const recipe = history.present.auto && !dataset.partial ? flattening.recipe : history.present;
      return history.push(applyEdit(recipe, flattening.plan, edit));
    }, true);
  }

  discardDraft(): Promise<void> {
    this.query = NO_QUERY;
    return this.move((history) => history.push(this.saved.recipe));
  }

  undo(): Promise<void> {
    return this.move((history) => history.undo());
  }

  redo(): Promise<void> {
    return this.move((history) => history.redo());
  }

  showTable(path: string): Promise<void> {
    this.tablePath = path;
    this.query = NO_QUERY;
    this.tabled = undefined;
    return this.show();
  }

  /** Throws, and keeps the last query, when a filter's value does not suit its column. */
  async setQuery(query: Query): Promise<void> {
    this.query = query;
    await this.show(true);
  }

  /** Stops all work and keeps what is on show. A sort or filter that was under way is given up. */
  stop(): void {
    this.jobs.stop('read', 'plan', 'show');
    this.query = this.shown?.query ?? NO_QUERY;
    if (this.tabled && this.tabled.rows !== this.shown?.rows) this.publishHead(this.tabled);
    this.report();
  }

  resume(): Promise<void> {
    return this.upToDate ? this.show() : this.reload(this.input);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.jobs.stop('read', 'plan', 'show');
    await this.inTurn(async () => this.release(this.data));
  }

  /** What is on show, unless its data has been replaced and a new table is on its way. */
  get readable(): Shown | undefined {
    return this.shown?.dataset === this.data?.dataset ? this.shown : undefined;
  }

  /** Keeps the data open for work that outlasts a reload or the panel. */
  hold<T>(work: Promise<T>): Promise<T> {
    this.holds = Promise.allSettled([this.holds, work]);
    return work;
  }

  private release(data: OpenData | undefined): void {
    this.holds.then(() => data?.release()).catch(this.logBug);
  }

  /** Undefined when the start alone cannot be read. Reading it all then says what is wrong, if anything is. */
  private readSample(task: Task): Promise<OpenData | undefined> {
    return this.services.store.open(this.input, { task, sampleBytes: SAMPLE_BYTES }).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
  }

  private adopt(data: OpenData, task: Task): Promise<void> {
    return this.inTurn(async () => {
      let unused: OpenData | undefined = data;
      try {
        const planned = await planLeniently(data.dataset, this.history.present, task);
        checkpoint(task, 1, 'plan');
        if (this.closed) throw new Cancelled();
        [unused, this.data] = [this.data, data];
        this.failures.read = undefined;
        this.upToDate = !data.dataset.partial;
        this.replan(planned);
      } finally {
        this.release(unused);
      }
    });
  }

  private async move(step: (history: History<Recipe>) => History<Recipe>, strict = false): Promise<void> {
    await this.inTurn(async () => {
      const before = this.planned;
      const history = step(this.history);
      if (before && history !== this.history) {
        const planned = await this.jobs.run('plan', 'Applying', (task) =>
          planLeniently(before.dataset, history.present, task),
        );
        const added = planned.misfits.find(({ key }) => before.misfits.every((misfit) => misfit.key !== key));
        if (strict && added) throw new UsageError(added.reason);
        this.replan(planned);
      }
      this.history = history;
    });
    await isQuick(this.show());
  }

  private replan(planned: Planned): void {
    this.jobs.stop('show');
    this.planned = planned;
    this.tabled = undefined;
  }

  private async show(strict = false): Promise<void> {
    const { planned } = this;
    if (!planned || this.closed) return;
    this.failures.show = undefined;
    let refusal: UsageError | undefined;
    await this.inBackground('show', () =>
      this.jobs.run('show', 'Counting rows', async (task, progress) => {
        const tabled = await this.count(planned, task);
        progress.label = 'Sorting and filtering';
        let query = queryFor(tabled.rows.table, this.query);
        const view = await applyQuery(tabled.rows, query, task).catch((error: unknown) => {
          if (!(error instanceof UsageError)) throw error;
          // Unless the filter is new, its column has changed type under it.
          refusal = error;
          this.query = query = strict && this.shown?.rows === tabled.rows ? this.shown.query : NO_QUERY;
          return applyQuery(tabled.rows, query, task);
        });
        const rowCount = await view.count(task);
        checkpoint(task, 1, 'show');
        this.publish({ ...tabled, query, view, rowCount });
      }),
    );
    if (strict && refusal) throw refusal;
  }

  /** Shows the first rows meanwhile, if counting takes long. */
  private async count(planned: Planned, task: Task): Promise<Tabled> {
    let { tabled } = this;
    if (!tabled) {
      const index = planned.flattening.plan.tables.findIndex(({ path }) => path === this.tablePath);
      const rows = planned.flattening.rows(Math.max(0, index));
      const head = await rows.page(0, HEAD_ROWS, task);
      checkpoint(task, 0, 'count');
      this.tabled = tabled = { ...planned, tableRevision: ++this.revisions, rows, head };
    }
    const counting = tabled.rows.count(task);
    if (!(await isQuick(counting)) && !task.signal?.aborted && this.shown?.rows !== tabled.rows)
      this.publishHead(tabled);
    return { ...tabled, totalRows: await counting };
  }

  private publishHead(tabled: Tabled): void {
    this.publish({ ...tabled, query: NO_QUERY, view: tabled.rows, rowCount: tabled.head.length });
  }

  private publish(shown: Omit<Shown, 'revision'>): void {
    this.shown = { ...shown, revision: ++this.revisions };
    this.announce();
  }

  private announce(): void {
    const { shown, history, saved } = this;
    if (shown) this.emit({ kind: 'snapshot', snapshot: describe(shown, history, saved) });
  }

  private report(progress?: Progress): void {
    const { shown, failures } = this;
    const message = failures.read ?? failures.show;
    const finished = this.upToDate && shown?.totalRows !== undefined && shown.flattening === this.planned?.flattening;
    let activity: Activity = { kind: finished ? 'idle' : 'stopped' };
    if (progress) activity = { kind: 'working', ...progress };
    else if (message !== undefined) activity = { kind: 'failed', message };
    this.emit({ kind: 'activity', activity });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** For work that nobody waits on: its failure is shown on the page. */
  private async inBackground(stage: 'read' | 'show', work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (error instanceof Cancelled) return;
      this.logBug(error);
      this.failures[stage] = (error as Error).message;
      // The step that failed can be undone.
      if (stage === 'show') this.announce();
      this.report();
    }
  }
}
