import { join } from 'node:path';
import { pythonWith } from '../../support/tools';
import { typeName } from '../embedded/duckdb';
import type { Engine, Job, NestEngine } from '../harness';
import { lazyProcess } from '../warehouses/process';

const python = () => pythonWith('duckdb-2', ['duckdb==2.0.1']);
const ask = lazyProcess(() => [python(), '-B', '-X', 'utf8', join(import.meta.dirname, 'runner.py')]);

async function inTurn(requests: { scripts: string[]; records?: object[] }[]) {
  const outcomes = [];
  for (const request of requests) outcomes.push(JSON.parse(await ask(JSON.stringify(request))));
  return outcomes;
}

function requestFor({ input, code, options, tableNames }: Job) {
  const stores = options.form === 'view' || options.form === 'create-table';
  const queries = stores ? tableNames.map((name) => `FROM "${name.replaceAll('"', '""')}"`) : [];
  return { scripts: [code, ...queries], records: options.from === 'column' ? input.records() : undefined };
}

/** DuckDB 2, which only Python's package has. */
export function duckdb2(options: Job['options'] = {}): Engine {
  return { target: 'duckdb', options: () => options, typeName, run: (jobs) => inTurn(jobs.map(requestFor)) };
}

export const duckdb2Nesting: NestEngine = {
  target: 'duckdb',
  splitOptions: () => ({ form: 'create-table' }),
  async run(jobs) {
    const outcomes = await inTurn(jobs.map(({ split, code }) => ({ scripts: [split.code, code] })));
    return outcomes.map((outcome) => (outcome.error ? outcome : { documents: outcome.tables[0].rows.flat() }));
  },
};

export async function duckdb2Keywords(): Promise<string[]> {
  const query = "SELECT keyword_name FROM duckdb_keywords() WHERE keyword_category <> 'unreserved'";
  const [{ tables }] = await inTurn([{ scripts: [query] }]);
  return tables[0].rows.flat();
}
