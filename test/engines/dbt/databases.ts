import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../../support/postgres-server.mjs';
import { pythonWith } from '../../support/tools';

export const python = () => pythonWith('dbt', ['dbt-core==1.10.23', 'dbt-duckdb==1.12.0', 'dbt-postgres==1.11.0']);

// The file is opened by the DuckDB that dbt uses, and only while dbt is not running.
const DUCKDB_CLIENT = `
import duckdb, json, sys
database = duckdb.connect(sys.argv[1])
print(json.dumps([database.execute(sql).fetchall() for sql in json.load(sys.stdin)]))`;

/** Each gives dbt's profile for it, and runs statements. */
export const DATABASES = {
  async duckdb(folder: string) {
    const path = join(folder, 'test.duckdb');
    const run = async (statements) =>
      JSON.parse(
        execFileSync(python(), ['-c', DUCKDB_CLIENT, path], { input: JSON.stringify(statements), encoding: 'utf8' }),
      );
    return { profile: { type: 'duckdb', path, schema: 'built' }, jsonType: 'JSON', run, stop: async () => {} };
  },
  async postgres() {
    const server = startPostgres();
    const client = new pg.Client(server.connection);
    await client.connect();
    const { host, port, user, database } = server.connection;
    return {
      profile: { type: 'postgres', host, port, user, password: '', dbname: database, schema: 'built' },
      jsonType: 'jsonb',
      async run(statements) {
        const results = [];
        for (const text of statements) results.push((await client.query({ text, rowMode: 'array' })).rows);
        return results;
      },
      stop: () => client.end().then(server.stop),
    };
  },
};
