import { readFileSync } from 'node:fs';
import { DuckDBInstance, StatementType, type DuckDBConnection } from '@duckdb/node-api';
import type { Engine, EngineTable, Job, NestEngine } from '../harness';

const TYPES = {
  boolean: 'BOOLEAN',
  text: 'VARCHAR',
  mixed: 'VARCHAR',
  json: 'JSON',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  instant: 'TIMESTAMP WITH TIME ZONE',
  time: 'TIME',
  binary: 'BLOB',
};

let instance: Promise<DuckDBInstance>;

/** Runs `work` in an empty database, in a time zone that shows any code which depends on it. */
export async function inNewDatabase(input, work: (connection: DuckDBConnection) => Promise<object>) {
  instance ??= DuckDBInstance.create(':memory:', { threads: '2', autoinstall_known_extensions: 'false' });
  const connection = await (await instance).connect();
  try {
    await connection.run(`ATTACH ':memory:' AS ${input.id}; USE ${input.id}; SET TimeZone = 'Asia/Kolkata'`);
    return await work(connection);
  } catch (error) {
    return { error: error.message };
  } finally {
    await connection.run(`USE memory; DETACH ${input.id}`);
    connection.closeSync();
  }
}

/** Runs a script. Gives the results of its queries. */
async function runScript(connection: DuckDBConnection, code: string): Promise<EngineTable[]> {
  const statements = await connection.extractStatements(code);
  const tables = [];
  for (let index = 0; index < statements.count; index++) {
    const statement = await statements.prepare(index);
    const result = await statement.runAndReadAll();
    statement.destroySync();
    if (result.statementType !== StatementType.SELECT) continue;
    const types = result.columnTypes().map((type) => type.alias ?? type.toString());
    const columns = result.columnNames().map((name, position) => ({ name, type: types[position] }));
    tables.push({ columns, rows: result.getRows().map((row) => row.map(cellOf)) });
  }
  return tables;
}

function cellOf(value) {
  if (value === null) return null;
  return value.bytes ? Buffer.from(value.bytes).toString('base64') : String(value);
}

async function runJob(connection: DuckDBConnection, { input, code, options }: Job): Promise<EngineTable[]> {
  if (options.from === 'column') {
    await connection.run('CREATE TABLE my_table (id BIGINT, row_key BIGINT, batch VARCHAR, payload VARCHAR)');
    const appender = await connection.createAppender('my_table', 'main', input.id);
    for (const { row_key, batch, json } of input.records()) {
      appender.appendNull();
      appender.appendBigInt(BigInt(row_key));
      appender.appendValue(batch);
      appender.appendVarchar(json);
      appender.endRow();
    }
    appender.closeSync();
  }
  return runScript(connection, code);
}

export async function duckdbKeywords(): Promise<string[]> {
  const query = "SELECT keyword_name FROM duckdb_keywords() WHERE keyword_category <> 'unreserved'";
  const [{ rows }] = await inNewDatabase({ id: 'keywords' }, (connection) => runScript(connection, query));
  return rows.flat();
}

export function typeName(type) {
  if (type.kind === 'integer') return { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER' }[type.bits] ?? 'BIGINT';
  if (type.kind === 'double') return type.bits ? 'FLOAT' : 'DOUBLE';
  return type.kind === 'decimal' ? `DECIMAL(${type.precision},${type.scale})` : TYPES[type.kind];
}

export function duckdb(options: Job['options'] = {}): Engine {
  const flatten = (job: Job) =>
    inNewDatabase(job.input, async (connection) => {
      const tables = await runJob(connection, job);
      if (options.form !== 'view' && options.form !== 'create-table') return { tables };
      const queries = job.tableNames.map((name) => `FROM "${name.replaceAll('"', '""')}"`);
      return { tables: await runScript(connection, queries.join(';')) };
    });
  return {
    target: 'duckdb',
    options: () => options,
    typeName,
    run: (jobs) => Promise.all(jobs.map(flatten)),
  };
}

/** Splits the file into tables with keys, then nests them. */
export const duckdbNesting: NestEngine = {
  target: 'duckdb',
  splitOptions: () => ({ form: 'create-table' }),
  run: (jobs) =>
    Promise.all(
      jobs.map(({ input, code, split, options }) =>
        inNewDatabase(input, async (connection) => {
          await runJob(connection, split);
          const [result] = await runScript(connection, code);
          if (!options.location) return { documents: result.rows.flat() };
          return { documents: readFileSync(options.location, 'utf8').trimEnd().split('\n') };
        }),
      ),
    ),
};
