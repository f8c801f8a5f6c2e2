// The folders that `flatwise code --form dbt --out` writes, built unchanged by dbt itself.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { generateCode } from '../../../server/src/targets';
import { jsonLines } from '../harness/cases/write';
import { rowDifference } from '../harness/compare';
import { openCase, preview } from '../harness/preview';
import { DATABASES, python } from './databases';

const ORDERS = [
  {
    orderId: 1,
    placedOn: '2025-03-04',
    lines: [
      { qty: 2, price: 1.5, tags: ['a', 'b'] },
      { qty: 1, tags: [] },
    ],
  },
  { orderId: 2, placedOn: '2025-03-05', lines: [] },
];
const TWINS = [1, 2].map(() => ({ note: 'same', parts: [{ sizes: [1, 2] }, { sizes: [3] }] }));
const AWKWARD = [1, 2].map((n) => ({ 'Order Id': n, '{{ x }}': "it's", '{% a: #b %}': [{ select: n }] }));

const PROJECTS = [
  { name: 'orders', records: ORDERS, recipe: { split: true, auto: true, case: 'snake' } },
  { name: 'flat', records: ORDERS, recipe: { where: ['$.orderId < 2'] }, options: { onDrift: 'null' } },
  { name: 'numbered', records: TWINS, recipe: { split: true } },
  { name: 'awkward', records: AWKWARD, recipe: { split: true, maps: { $: false }, keys: { $: "$['Order Id']" } } },
  {
    name: 'kept',
    records: TWINS.map(({ parts }) => ({ pieces: parts })),
    recipe: { split: true },
    options: { keepColumns: ['row_key'] },
  },
  {
    name: 'files',
    records: [{ n: 1 }, { n: 2 }],
    recipe: {},
    options: { from: 'file', location: undefined },
    only: 'duckdb',
  },
];

const text = (value: string) => `'${value.replaceAll("'", "''")}'`;
const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
const insert = (name, records, first = 0) =>
  records.map((record, nth) => `INSERT INTO raw.${name} VALUES (${first + nth}, ${text(JSON.stringify(record))})`);

describe.each(Object.keys(DATABASES))('dbt on %s', (target) => {
  const folder = mkdtempSync(join(tmpdir(), 'flatwise-dbt-'));
  const built = [];
  let database;

  const save = (path, contents) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  };

  function build(...selection) {
    const env = { ...process.env, DBT_SEND_ANONYMOUS_USAGE_STATS: 'false', DO_NOT_TRACK: '1' };
    const args = ['build', '--profiles-dir', '.', '--no-version-check', ...selection];
    const { status, stdout } = spawnSync(join(dirname(python()), 'dbt'), args, { cwd: folder, env, encoding: 'utf8' });
    expect(stdout).toContain('Done. PASS=');
    const { results } = JSON.parse(readFileSync(join(folder, 'target', 'run_results.json'), 'utf8'));
    const named = (...statuses) =>
      results.filter((each) => statuses.includes(each.status)).map((each) => each.unique_id);
    return { status, stdout, passed: named('pass'), failed: named('fail', 'error') };
  }

  beforeAll(async () => {
    database = await DATABASES[target](folder);
    save('dbt_project.yml', 'name: trial\nprofile: trial\nflags:\n  send_anonymous_usage_stats: false\n');
    save('profiles.yml', JSON.stringify({ trial: { target: 'test', outputs: { test: database.profile } } }));
    const loads = ['CREATE SCHEMA raw'];
    for (const { name, records, recipe, options } of PROJECTS.filter(({ only = target }) => only === target)) {
      const { dataset } = await openCase({ name, files: { [`${name}.jsonl`]: jsonLines(records) } }, folder);
      const { plan, tables } = await preview(dataset, recipe);
      const { files } = generateCode(plan, target, {
        form: 'dbt',
        from: 'column',
        location: `raw.${name}.body`,
        ...options,
      });
      for (const file of files) save(join('models', name, file.path), file.text);
      const models = files.slice(1, 1 + tables.length).map(({ path }) => path.replace(/\.sql$/, ''));
      if (name !== 'kept') built.push(...tables.map((table, nth) => ({ table, model: models[nth] })));
      loads.push(`CREATE TABLE raw.${name} (row_key bigint, body ${database.jsonType})`, ...insert(name, records));
    }
    await database.run(loads);
  });

  afterAll(async () => {
    await database?.stop();
    rmSync(folder, { recursive: true });
  });

  test('every model builds, every test passes, and the rows are those of the preview', async () => {
    const { status, stdout, passed } = build();
    expect(status, stdout).toBe(0);
    expect(stdout).not.toMatch(/Deprecation|WARNING/);
    for (const kind of ['unique', 'not_null', 'relationships', 'accepted_values'])
      expect(passed.join()).toContain(kind);

    const selects = built.map(({ table, model }) => {
      const cells = table.columns.map(({ name }) => `CAST(${quoted(name)} AS text)`);
      return `SELECT ${cells} FROM built.${quoted(model)}`;
    });
    const [kept, ...results] = await database.run([
      'SELECT CAST(row_key AS text) FROM built.pieces_sizes ORDER BY 1',
      ...selects,
    ]);
    built.forEach(({ table }, nth) => expect(rowDifference(table, results[nth])).toBeUndefined());
    expect(kept.join()).toBe('0,0,0,1,1,1');
  });

  test('a repeated key and a new one each fail their test', async () => {
    await database.run([...insert('orders', [{ orderId: 2 }]), ...insert('flat', [{ lines: [{ colour: 'red' }] }])]);
    const { status, failed } = build('--select', 'path:models/orders', 'path:models/flat');
    expect(status).toBe(1);
    expect(failed.sort()).toEqual([
      expect.stringContaining('accepted_values_flat_drift'),
      expect.stringContaining('unique_orders_flat'),
    ]);
  });
});
