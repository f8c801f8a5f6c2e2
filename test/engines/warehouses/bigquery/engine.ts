import type { Engine, Job } from '../../harness';
import { pythonRunner } from '../process';

/** ZetaSQL's own names, in which FLOAT64 is DOUBLE. */
const TYPES = {
  boolean: 'BOOL',
  integer: 'INT64',
  double: 'DOUBLE',
  decimal: /^(BIG)?NUMERIC$/,
  text: 'STRING',
  mixed: 'STRING',
  json: 'STRING',
  date: 'DATE',
  timestamp: 'DATETIME',
  instant: 'TIMESTAMP',
};

const run = pythonRunner('bigquery/runner.py');

export function bigquery(options: Job['options'] = {}): Engine {
  return {
    target: 'bigquery',
    // ZetaSQL's service holds rows only for tables of the default dataset.
    options: () => ({ location: 'my_table.payload', ...options }),
    typeName: (type) => TYPES[type.kind],
    run,
  };
}
