import { PGlite } from '@electric-sql/pglite';
import type { Engine, EngineTable, Job, NestEngine } from '../harness';

const TYPES = {
  boolean: 'boolean',
  integer: 'bigint',
  double: 'double precision',
  decimal: 'numeric',
  text: 'text',
  mixed: 'text',
  json: 'jsonb',
  date: 'date',
  timestamp: 'timestamp without time zone',
  instant: 'timestamp with time zone',
};

let started: Promise<{ database: PGlite; typeNames: Map<number, string>; parsers: object }>;

async function start() {
  const database = await PGlite.create();
  // A time zone that shows any code which depends on it.
  await database.exec("SET TimeZone = 'Asia/Kolkata'");
  const { rows } = await database.query('SELECT oid, format_type(oid, NULL) AS name FROM pg_type');
  const typeNames = new Map(rows.map(({ oid, name }) => [oid, name]));
  const asText = rows.map(({ oid, name }) => [oid, name === 'boolean' ? (text) => String(text === 't') : String]);
  return { database, typeNames, parsers: Object.fromEntries(asText) };
}

export async function stopPostgres() {
  await (await started)?.database.close();
}

async function runScript(code: string): Promise<EngineTable[]> {
  const { database, typeNames, parsers } = await started;
  const results = await database.exec(code, { rowMode: 'array', parsers });
  return results
    .filter(({ fields }) => fields.length)
    .map(({ fields, rows }) => ({
      columns: fields.map(({ name, dataTypeID }) => ({ name, type: typeNames.get(dataTypeID) })),
      rows,
    }));
}

/** Runs `work` on each job in a transaction that holds the job's records in `my_table.payload`, and is undone. */
async function withRecords(jobs, columnType: string, work) {
  const { database } = await (started ??= start());
  const outcomes = [];
  for (const job of jobs) {
    try {
      const columns = `id bigint, value text, row_key bigint, batch text, payload ${columnType}`;
      await database.exec(`BEGIN; CREATE TABLE my_table (${columns})`);
      const records = job.input.records();
      const insert = `
        INSERT INTO my_table (row_key, batch, payload)
        SELECT nullif(row_key, '')::bigint, nullif(batch, ''), json::${columnType}
        FROM unnest(string_to_array($1, chr(1)), string_to_array($2, chr(1)), string_to_array($3, chr(1))) AS given(row_key, batch, json)`;
      const lists = ['row_key', 'batch', 'json'].map((key) => records.map((record) => record[key]).join('\u0001'));
      await database.query(insert, lists);
      outcomes.push(await work(job));
    } catch (error) {
      outcomes.push({ error: error.message });
    } finally {
      await database.exec('ROLLBACK');
    }
  }
  return outcomes;
}

/** What a script created, in order, since long names are shortened. */
async function createdTables(): Promise<EngineTable[]> {
  const [{ rows }] = await runScript(`
    SELECT oid::regclass::text AS name FROM pg_class
    WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'v') AND relname <> 'my_table' ORDER BY oid`);
  return runScript(rows.map(([name]) => `SELECT * FROM ${name}`).join(';'));
}

export async function postgresKeywords(): Promise<string[]> {
  await (started ??= start());
  const [{ rows }] = await runScript("SELECT word FROM pg_get_keywords() WHERE catcode <> 'U'");
  return rows.flat();
}

export function postgres(columnType: 'json' | 'jsonb', options: Job['options'] = {}): Engine {
  return {
    target: 'postgres',
    options: () => options,
    typeName: (type) => TYPES[type.kind],
    run: (jobs) =>
      withRecords(jobs, columnType, async ({ code }) => {
        const tables = await runScript(code);
        return { tables: options.form === 'view' || options.form === 'create-table' ? await createdTables() : tables };
      }),
  };
}

/** Splits the column into tables with keys, then nests them. */
export const postgresNesting: NestEngine = {
  target: 'postgres',
  splitOptions: () => ({ form: 'create-table' }),
  run: (jobs) =>
    withRecords(jobs, 'jsonb', async ({ code, split, options }) => {
      await runScript(split.code);
      const [{ rows }] = await runScript(options.location ? `${code} TABLE ${options.location}` : code);
      return { documents: rows.flat() };
    }),
};
