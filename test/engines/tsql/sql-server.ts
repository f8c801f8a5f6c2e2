import { pythonWith } from '../../support/tools';
import type { Engine, Job } from '../harness';
import { modelledEngine } from './engines';
import { pythonScript } from './python';

const ask = pythonScript('sql-server.py', () => [pythonWith('sql-server', ['mssql-python==1.16.0'])]);

/**
 * The engine for queries on a column: the SQL Server whose connection string is in FLATWISE_SQL_SERVER, or else the
 * model. Both get the same cases and the same excuses.
 */
export function columnEngine(): Engine {
  const model = modelledEngine('tsql', { from: 'column' });
  if (!process.env.FLATWISE_SQL_SERVER) return model;
  return {
    ...model,
    async run(jobs: Job[]) {
      const outcomes = [];
      for (const { input, code } of jobs) {
        const rows = input.records().map(({ json, row_key, batch }) => [json, row_key, batch]);
        outcomes.push(await ask({ rows, queries: code.trim().split(/(?<=;)\n\n/) }));
      }
      return outcomes;
    },
  };
}
