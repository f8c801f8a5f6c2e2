import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { toolsFolder } from '../../../support/tools';
import type { Engine, EngineTable, Job, Outcome } from '../../harness';
import { isNumber, parseExact } from '../../harness/exact-json';
import { lazyProcess, rowsOf, statementsOf } from '../process';

const TYPES = {
  boolean: 'boolean',
  integer: 'bigint',
  double: 'double',
  text: 'varchar',
  mixed: 'varchar',
  json: 'varchar',
  date: 'date',
  timestamp: 'timestamp(6)',
  instant: 'timestamp(6) with time zone',
};

const HEADERS = {
  'X-Trino-User': 'flatwise',
  'X-Trino-Catalog': 'memory',
  'X-Trino-Client-Capabilities': 'PARAMETRIC_DATETIME',
  // A time zone that shows any code which depends on it.
  'X-Trino-Time-Zone': 'Asia/Kolkata',
  'X-Trino-Session': 'task_concurrency=1',
};

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** Has Maven fetch Trino on first use. */
function classPath(): string {
  const pom = join(import.meta.dirname, 'pom.xml');
  const saved = toolsFolder(`trino-${digest(readFileSync(pom))}.txt`);
  if (!existsSync(saved) || !readFileSync(saved, 'utf8').split(delimiter).every(existsSync)) {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:2.8:build-classpath';
    const args = ['-q', '-B', '-f', pom, goal, `-Dmdep.outputFile=${saved}`];
    execFileSync('mvn', args, { stdio: 'inherit', shell: process.platform === 'win32' });
  }
  return readFileSync(saved, 'utf8');
}

const start = lazyProcess(() => [
  'java',
  ...['-XX:TieredStopAtLevel=1', '-XX:ReservedCodeCacheSize=256m', '-XX:+UseSerialGC', '-Xmx2g', '-Xss4m'],
  '-Djdk.attach.allowAttachSelf=true',
  ...['-cp', classPath(), join(import.meta.dirname, 'Server.java'), toolsFolder('trino-data')],
]);
let address: Promise<string>;

/** Runs one statement through Trino's client protocol. */
async function execute(sql: string, schema = 'default'): Promise<EngineTable> {
  const headers = { ...HEADERS, 'X-Trino-Schema': schema };
  const table = { columns: [], rows: [] };
  let response = await fetch(`${await (address ??= start(''))}/v1/statement`, { method: 'POST', headers, body: sql });
  for (;;) {
    const text = await response.text();
    const { columns, error, nextUri } = JSON.parse(text);
    if (error) throw new Error(error.message);
    table.columns = columns?.map(({ name, type }) => ({ name, type })) ?? table.columns;
    for (const row of parseExact(text).sdata ?? []) table.rows.push(row.map((cell, at) => cellText(cell, columns[at])));
    if (!nextUri) return table;
    response = await fetch(nextUri, { headers });
  }
}

function cellText(cell, { type }) {
  if (typeof cell !== 'string') return cell === null ? null : String(cell);
  const text = cell.slice(1);
  return isNumber(cell) || !type.endsWith('zone') ? text : text.replace(/ UTC$/, 'Z').replace(/ (?=[-+])/, '');
}

const schemas = new Map<string, Promise<unknown>>();

/** A schema whose `my_table.payload` holds the records. Jobs with the same `key` share one. */
async function schemaWith(records: (string | null)[][], key: string): Promise<string> {
  const schema = `s${digest(key + records.join('\n'))}`;
  // A view costs no query to fill, and one literal plans far faster than many rows of VALUES.
  const texts = `CAST(json_parse('${JSON.stringify(records).replaceAll("'", "''")}') AS array(row(row_key bigint, batch varchar, payload varchar)))`;
  const load = async () => {
    await execute(`CREATE SCHEMA ${schema}`);
    await execute(
      `CREATE VIEW my_table AS SELECT 1 AS id, 2 AS value, t.* FROM UNNEST(${texts}) AS t (row_key, batch, payload)`,
      schema,
    );
  };
  if (!schemas.has(schema)) schemas.set(schema, load());
  await schemas.get(schema);
  return schema;
}

let copies = 0;

async function runJob({ input, code, options }: Job): Promise<Outcome> {
  const creates = options.form === 'view' || options.form === 'create-table';
  const schema = await schemaWith(rowsOf(input), creates ? String(copies++) : '');
  const tables = [];
  for (const statement of statementsOf(code)) {
    const result = await execute(statement, schema);
    const [, filled] = /^(?:CREATE VIEW|INSERT INTO) (.*?)(?: AS)?$/m.exec(statement) ?? [];
    if (!creates) tables.push(result);
    else if (filled) tables.push(await execute(`SELECT * FROM ${filled}`, schema));
  }
  return { tables };
}

export function trino(options: Job['options'] = {}): Engine {
  return {
    target: 'trino',
    // A query spends most of its time waiting between stages.
    batchSize: 6,
    // Stored names fold to lower case.
    ignoresCase: options.form === 'view' || options.form === 'create-table',
    options: () => options,
    typeName: (type) => (type.kind === 'decimal' ? `decimal(${type.precision}, ${type.scale})` : TYPES[type.kind]),
    run: (jobs) => Promise.all(jobs.map((job) => runJob(job).catch((error) => ({ error: error.message })))),
  };
}
