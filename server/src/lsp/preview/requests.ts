import { URI } from 'vscode-uri';
import { saveCode, saveRecipe } from '../../api';
import { UsageError } from '../../common/errors';
import type { Task } from '../../common/task';
import type { Method, Params, PreviewEvent, Result } from '../../protocol/preview';
import { flattenCode } from '../generate';
import { recipePathOf } from '../recipes';
import type { Services } from '../services';
import { actionsFor } from './actions';
import { copyArea, readCell, readTile } from './cells';
import { checkExport, exportShown } from './export';
import { filterEdit } from './filters';
import { readProfiles } from './profiles';
import { PreviewSession } from './session';
import type { Shown } from './shown';

export type Requests = { [M in Method]: (params: Params<M> & { session: number }, task: Task) => Promise<Result<M>> };

interface Outlet {
  emit(session: number, event: PreviewEvent): void;
  logBug(error: unknown): void;
}

/** The preview's whole protocol, apart from any connection. */
export function previewRequests(services: Services, { emit, logBug }: Outlet): Requests {
  const sessions = new Map<number, PreviewSession>();
  const sessionOf = (id: number): PreviewSession => {
    const session = sessions.get(id);
    if (!session) throw new UsageError('This preview is no longer open.');
    return session;
  };
  const shownIn = (id: number): Shown => {
    const { shown } = sessionOf(id);
    if (!shown) throw new UsageError('There is no table yet.');
    return shown;
  };
  /** For what would silently leave out the data that has not been read. */
  const wholeIn = (id: number): Shown => {
    const shown = shownIn(id);
    if (shown.dataset.partial) throw new UsageError('Only the start of the data has been read. Let the scan finish.');
    return shown;
  };

  return {
    async open({ session: id, input, choices }) {
      const earlier = sessions.get(id);
      const session = new PreviewSession(services, input, (event) => emit(id, event), logBug);
      sessions.set(id, session);
      await Promise.all([earlier?.close(), session.open(choices)]);
    },
    async close({ session }) {
      const closing = sessions.get(session)?.close();
      sessions.delete(session);
      await closing;
    },
    reload: async ({ session, input }) => sessionOf(session).reload(input),
    reloadRecipe: async ({ session }) => sessionOf(session).reloadRecipe(),
    stop: async ({ session }) => sessionOf(session).stop(),
    resume: async ({ session }) => sessionOf(session).resume(),

    edit: async ({ session, edit }) => sessionOf(session).edit(edit),
    filter: async ({ session, filters, replacing }) =>
      sessionOf(session).edit(filterEdit(shownIn(session).rows.table, filters, replacing)),
    discardDraft: async ({ session }) => sessionOf(session).discardDraft(),
    undo: async ({ session }) => sessionOf(session).undo(),
    redo: async ({ session }) => sessionOf(session).redo(),
    showTable: async ({ session, path }) => sessionOf(session).showTable(path),
    query: async ({ session, query }) => sessionOf(session).setQuery(query),

    async actions({ session, path, others = [] }) {
      const { flattening, rows } = shownIn(session);
      return actionsFor(flattening, rows.table, [path, ...others]);
    },
    async tile({ session, revision, area }, task) {
      const shown = sessionOf(session).readable;
      return shown?.revision === revision ? readTile(shown, area, task) : null;
    },
    async cell({ session, revision, row, column }, task) {
      const shown = sessionOf(session).readable;
      return shown?.revision === revision ? readCell(shown, row, column, task) : null;
    },
    async profiles({ session, tableRevision, columns }, task) {
      const shown = sessionOf(session).readable;
      return shown?.tableRevision === tableRevision ? readProfiles(shown, columns, task) : null;
    },
    async checkCast({ session, column, others = [], type }, task) {
      const { flattening } = shownIn(session);
      const sum: Result<'checkCast'> = { failed: 0, rounded: 0 };
      for (const id of [column, ...others]) {
        const { failed, rounded, example } = await flattening.castLosses(id, type, task);
        Object.assign(sum, {
          failed: sum.failed + failed,
          rounded: sum.rounded + rounded,
          example: sum.example ?? example,
        });
      }
      return sum;
    },
    async code({ session, ...choice }) {
      const { dataset, flattening } = shownIn(session);
      return flattenCode(dataset, flattening.plan, choice);
    },
    async saveCode({ session, choice, path }) {
      const { dataset, flattening } = wholeIn(session);
      return (await saveCode(dataset, await flattenCode(dataset, flattening.plan, choice), path)).length;
    },

    locate: async ({ session, row, column }) => (await shownIn(session).view.locate(row, column)) ?? null,
    async copy({ session, area, header }, task) {
      const shown = shownIn(session);
      const copied = await copyArea(shown, area, header, task);
      const unfinished = shown.dataset.partial || shown.totalRows === undefined;
      if (unfinished && area.row + area.rows >= shown.rowCount) copied.notes.push('More rows are still to be read.');
      return copied;
    },
    checkExport: async ({ session, ...choice }, task) => checkExport(wholeIn(session), choice, task),
    async export({ session, path, ...choice }, { signal }) {
      let reported = 0;
      const onProgress = (fraction: number): void => {
        if (fraction >= reported + 0.01) emit(session, { kind: 'exporting', fraction: (reported = fraction) });
      };
      return sessionOf(session).hold(exportShown(wholeIn(session), choice, path, { signal, onProgress }));
    },
    async recipeFile({ session }) {
      const { flattening, misfits } = wholeIn(session);
      if (misfits.length > 0) throw new UsageError(`Saving now would lose choices. ${misfits[0].reason}`);
      const { input, saved } = sessionOf(session);
      // A file that could not be read holds choices that this would wipe out, so the user picks the place.
      const path = saved.failure ? undefined : recipePathOf(input);
      return { text: saveRecipe(flattening.recipe, flattening.plan), uri: path && URI.file(path).toString() };
    },
  };
}
