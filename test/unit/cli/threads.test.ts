import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openDataset } from '../../../server/src/api';
import { nodeHost } from '../../../server/src/host';
import { exportRows } from '../../../server/src/table/export';
import { builtCli } from '../../support/cli';
import { seeded } from '../../support/random';
import { randomOrders } from '../../support/random-json';

const { folder, worker } = builtCli();
const records = [...randomOrders(seeded(7), 1500), { id: 0.5, late: '{"a":1}' }];
const lines = records.map((record) => JSON.stringify(record));
const broken = lines.map((line, nth) => (nth % 400 === 399 ? line.slice(0, 9) : line));

/** A list of texts is a folder of files. */
async function outcome(text, threads, workerScript = worker) {
  const path = join(folder, Array.isArray(text) ? 'many' : 'data.json');
  if (Array.isArray(text)) {
    mkdirSync(path, { recursive: true });
    text.forEach((each, nth) => writeFileSync(join(path, `${1000 + nth}.json`), each));
  } else writeFileSync(path, text);
  const host = nodeHost({ threads, workerScript });
  const jobs = new Set();
  if (host.threads) {
    const { lanes } = host.threads;
    // Tells the jobs that another thread did from those that fell back to this one.
    host.threads.lanes = (name, local) => {
      const ranHere = new Set();
      return lanes(name, (job) => (ranHere.add(job), local(job))).map((lane) => ({
        ...lane,
        run: (job) => lane.run(job).finally(() => ranHere.has(job) || jobs.add(name)),
      }));
    };
  }
  const options = { host, skipInvalid: true, chunkSizes: { usual: 700, largest: 5000 } };
  const dataset = await openDataset({ paths: [path] }, options);
  const flattening = await dataset.flatten({ auto: true, index: true });
  let csv = '';
  await exportRows(flattening.rows(), 'csv', { write: async (bytes) => void (csv += Buffer.from(bytes)) });
  return { result: { plan: flattening.plan, problems: dataset.faults, csv }, jobs: [...jobs] };
}

describe('any number of threads gives the same schema, statistics and rows', () => {
  it.each([
    ['JSON Lines', lines.join('\n')],
    ['CRLF with a byte-order mark', `\ufeff${lines.join('\r\n')}`],
    ['an array on one line, with nested arrays that look like it', JSON.stringify(records)],
    ['a pretty array', JSON.stringify(records, null, 2)],
    ['an envelope', JSON.stringify({ first: 1, data: records, last: [{ a: 1 }, { a: 2 }] })],
    ['broken lines', broken.join('\n')],
  ])('%s', async (_name, text) => {
    const alone = await outcome(text, 1);
    for (const threads of [2, 3]) {
      const { result, jobs } = await outcome(text, threads);
      expect(result).toEqual(alone.result);
      expect(jobs).toEqual(['infer', 'export']);
    }
  });

  it('many small files, of which a few must be read by themselves', async () => {
    const texts = Array.from({ length: 150 }, (_, nth) => lines.slice(nth * 10, nth * 10 + 10).join('\n'));
    [texts[40], texts[90]] = ['{"id":1}\n{"id":', '{"id":1,"id":2}'];
    const [alone, { result, jobs }] = [await outcome(texts, 1), await outcome(texts, 2)];
    expect([result, jobs]).toEqual([alone.result, ['files', 'export']]);
    expect(result.csv).toBe((await outcome(texts.join('\n').replace('{"id":\n', ''), 1)).result.csv);
    const quirks = result.plan.origin.files.flatMap((file, nth) => file.quirks.map((quirk) => `${nth} ${quirk}`));
    expect(quirks).toEqual(['40 invalid-records', '90 duplicate-keys']);
  });

  it('even when the threads die', async () => {
    const crashing = join(folder, 'crash.js');
    writeFileSync(crashing, 'throw new Error("no");');
    expect(await outcome(lines.join('\n'), 2, crashing)).toEqual(await outcome(lines.join('\n'), 1));
  });
});
