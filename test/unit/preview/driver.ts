import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { previewRequests } from '../../../server/src/lsp/preview/requests';
import { createServices } from '../../../server/src/lsp/services';
import { DEFAULT_SETTINGS } from '../../../server/src/lsp/settings';

export const text = (content) => ({ kind: 'text', name: 'data.json', text: content });
export const records = (...values) => text(values.map((value) => JSON.stringify(value)).join('\n'));
export const files = (...paths) => ({ kind: 'uris', uris: paths.map((path) => pathToFileURL(path).href) });

/** A preview session in this process, driven as the panel drives it. */
export async function openPreview(input, { choices = {}, onSnapshot = () => {} } = {}) {
  const documents = new TextDocuments(TextDocument);
  const settings = () => DEFAULT_SETTINGS;
  const snapshots = [];
  const activities = [];
  const requests = previewRequests(createServices(documents, settings), {
    emit(_, event) {
      if (event.kind === 'activity') activities.push(event.activity);
      if (event.kind !== 'snapshot') return;
      snapshots.push(JSON.parse(JSON.stringify(event.snapshot)));
      onSnapshot(snapshots.at(-1), preview);
    },
    logBug() {},
  });
  const ask = (method, params = {}, task = {}) => requests[method]({ ...params, session: 1 }, task);

  const preview = {
    ask,
    snapshots,
    activities,
    get snapshot() {
      return snapshots.at(-1);
    },
    get names() {
      return preview.snapshot.columns.map(({ name }) => name);
    },
    get messages() {
      return preview.snapshot.remarks.map(({ message }) => message).join('\n');
    },
    rows(row = 0, rows = 1000) {
      const { revision, columns } = preview.snapshot;
      return ask('tile', { revision, area: { row, rows, column: 0, columns: columns.length } });
    },
    async edit(edit) {
      await ask('edit', { edit });
      await preview.settled();
    },
    /** An edit answers before a slow count ends. */
    async settled() {
      if (!preview.snapshot.provisional) await ask('resume');
    },
    query: (query) => ask('query', { query: { filters: [], search: '', ...query } }),
    labels: async (path) => (await ask('actions', { path })).map(({ label }) => label),
    /** Takes one of the actions that the server offers for a field. */
    async choose(path, label) {
      const offered = await ask('actions', { path });
      const found = offered.find((action) => action.label === label);
      if (!found) throw new Error(`${path} offers ${offered.map((action) => action.label).join('; ')}`);
      await preview.edit(found.edit);
    },
  };
  onTestFinished(() => ask('close'));
  await ask('open', { input, choices });
  return preview;
}
