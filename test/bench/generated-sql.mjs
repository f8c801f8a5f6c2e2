// Times generated SQL against the same job written by hand. Needs a build and PostgreSQL's server.
// node test/bench/generated-sql.mjs [megabytes] [runs]
import { DuckDBInstance } from '@duckdb/node-api';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { root } from '../../scripts/commands.mjs';
import { startPostgres } from '../support/postgres-server.mjs';
import { header, inSeconds, row } from './processes.mjs';

const [MEGABYTES = 20, RUNS = 5] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), 'flatwise-generated-'));
const path = join(folder, 'orders.jsonl');

function order(id, lines) {
  const line = (at) => ({ sku: ((id + at) * 2654435761).toString(36), count: at + (id % 7), weight: at + 0.5 });
  const address = { city: `city ${id % 50}`, zip: `Z${id % 9000}` };
  return JSON.stringify({
    id,
    name: `name ${id}`,
    price: (id % 1000) + 0.25,
    address,
    items: Array.from({ length: lines }, (_, at) => line(at)),
  });
}

function writeOrders(lines) {
  const count = Math.round((MEGABYTES * 1e6) / order(10_000, lines).length);
  const records = Array.from({ length: count }, (_, id) => order(id, lines));
  writeFileSync(path, `${records.join('\n')}\n`);
  return records;
}

function generated(target, ...flags) {
  const args = [join(root, 'dist', 'cli.js'), 'code', path, '--target', target, '--explode', '$.items', ...flags];
  return execFileSync(process.execPath, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] }).replace(
    /;\s*$/,
    '',
  );
}

/** Each query fills a table. The clock is the CPU's, so that other work on the machine does not count. */
async function compare(title, { run, cpuSeconds }, byHand, ours) {
  const times = [[], []];
  for (let round = 0; round < RUNS; round++) {
    for (const [nth, query] of [byHand, ours].entries()) {
      await run(`DROP TABLE IF EXISTS result_${nth}`);
      const before = cpuSeconds();
      await run(`CREATE TEMP TABLE result_${nth} AS ${query}`);
      times[nth].push(cpuSeconds() - before);
    }
  }
  const differing = await run(
    '(FROM_0 EXCEPT ALL FROM_1) UNION ALL (FROM_1 EXCEPT ALL FROM_0)'.replaceAll('FROM_', 'SELECT * FROM result_'),
  );
  if (differing.length) throw new Error(`${title}: the two queries give other rows.`);
  const [hand, own] = times.map((all) => all.sort((a, b) => a - b)[RUNS >> 1]);
  row(title, inSeconds(hand), inSeconds(own), (own / hand).toFixed(2));
}

const STRUCTS = {
  ...{ id: 'BIGINT', name: 'VARCHAR', price: 'DOUBLE', address: 'STRUCT(city VARCHAR, zip VARCHAR)' },
  items: 'STRUCT(sku VARCHAR, count BIGINT, weight DOUBLE)[]',
};
const unnested = (records) => `
  SELECT id, name, price, address.city, address.zip, item.sku, item.count, item.weight
  FROM (SELECT *, unnest(coalesce(nullif(items, []), [NULL])) AS item FROM ${records})`;

async function timeDuckDb() {
  writeOrders(3);
  const connection = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  const run = async (sql) => (await connection.runAndReadAll(sql)).getRows();
  const engine = { run, cpuSeconds: () => (process.cpuUsage().user + process.cpuUsage().system) / 1e6 };
  const fields = Object.entries(STRUCTS);
  const columns = fields.map(([name, type]) => `${name}: '${type}'`);
  await compare(
    'DuckDB, a file',
    engine,
    unnested(`read_json('${path}', columns = {${columns}})`),
    generated('duckdb'),
  );
  await run(`CREATE TABLE raw AS SELECT json::VARCHAR AS doc FROM read_json_objects('${path}')`);
  const cast = `(SELECT unnest(TRY_CAST(doc::JSON AS STRUCT(${fields.map((field) => field.join(' '))}))) FROM raw)`;
  await compare(
    'DuckDB, a column',
    engine,
    unnested(cast),
    generated('duckdb', '--from', 'column', '--location', 'raw.doc'),
  );
}

const byRecord = (type) => `
  SELECT o.id, o.name, o.price, o.address ->> 'city' AS city, o.address ->> 'zip' AS zip, i.*
  FROM raw, ${type}_to_record(raw.doc) AS o (id bigint, name text, price float8, address ${type}, items ${type})
  LEFT JOIN LATERAL ${type}_to_recordset(o.items) AS i (sku text, count bigint, weight float8) ON true`;

async function timePostgres() {
  const server = startPostgres();
  const client = new pg.Client(server.connection);
  try {
    await client.connect();
    const run = async (sql, values) => (await client.query(sql, values)).rows;
    const [{ pid, version }] = await run(
      "SELECT pg_backend_pid() AS pid, current_setting('server_version') AS version",
    );
    const engine = { run, cpuSeconds: () => parseInt(readFileSync(`/proc/${pid}/schedstat`, 'utf8')) / 1e9 };
    for (const lines of [3, 90]) {
      const records = writeOrders(lines);
      const ours = generated('postgres', '--location', 'raw.doc');
      for (const type of ['jsonb', 'json']) {
        await client.query(`DROP TABLE IF EXISTS raw; CREATE TABLE raw (doc ${type})`);
        await run(`INSERT INTO raw SELECT unnest(string_to_array($1, chr(10)))::${type}`, [records.join('\n')]);
        await run('ANALYZE raw');
        const size = (records.at(-1).length / 1000).toFixed(1);
        await compare(`PostgreSQL ${parseInt(version)}, \`${type}\` of ${size} KB`, engine, byRecord(type), ours);
      }
    }
  } finally {
    await client.end();
    server.stop();
  }
}

header('Source', 'By hand', 'Generated', 'Ratio');
await timeDuckDb();
await timePostgres();
rmSync(folder, { recursive: true });
