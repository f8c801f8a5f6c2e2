import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { columnLines } from '../../client/src/webview/tree/lines';
import { holdsRecords } from '../../server/src/protocol/worth-offering';
import { corpusFiles } from '../support/files';
import { seeded } from '../support/random';
import { files, openPreview } from '../unit/preview/driver';

const real = corpusFiles('real').map((path) => [basename(path), path]);
const NOT_RECORDS = ['github_emojis.json', 'swagger_trade_api.json'];

test.each(real)('%s is taken for records, unless it is a dictionary or describes an API', (name, path) => {
  expect(holdsRecords(readFileSync(path, 'utf8'))).toBe(!NOT_RECORDS.includes(name));
});

test.each(real)('in %s, boxes drop and restore their columns, and bars keep their rows', async (_, path) => {
  const preview = await openPreview(files(path));
  await preview.settled();
  const { names, snapshot } = preview;
  expect(columnLines(snapshot, '').map(({ label }) => label)).toEqual(names);

  const random = seeded(1);
  for (let round = 0; round < 3; round++) {
    const at = random.int(names.length);
    const { id } = snapshot.columns[at];
    const [{ bars }] = await preview.ask('profiles', { tableRevision: preview.snapshot.tableRevision, columns: [at] });
    const bar = bars.findLast(
      ({ count, filters, label }) => count > 0 && filters.length > 0 && !label.endsWith('at least'),
    );
    if (bar) {
      await preview.ask('filter', { filters: bar.filters });
      await preview.settled();
      expect(preview.snapshot.rowCount, JSON.stringify(bar)).toBe(bar.count);
      await preview.ask('discardDraft');
    }
    if (names.length === 1) continue;
    await preview.edit({ kind: 'drop', path: id });
    expect(preview.snapshot.outline.find((node) => node.path === id)?.included, id).toBe('none');
    await preview.edit({ kind: 'restore', path: id });
    expect([preview.names, preview.snapshot.rowCount], id).toEqual([names, snapshot.rowCount]);
  }
});
