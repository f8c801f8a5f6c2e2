import type { Engine, Job } from '../../harness';
import { pythonRunner } from '../process';

const TYPES = {
  boolean: 'BOOLEAN',
  integer: 'NUMBER(38,0)',
  double: 'FLOAT',
  text: 'VARCHAR',
  mixed: 'VARCHAR',
  json: 'VARIANT',
  date: 'DATE',
  timestamp: 'TIMESTAMP_NTZ',
  instant: 'TIMESTAMP_LTZ',
};

const run = pythonRunner('snowflake/statements.py');

/** A model of Snowflake, not Snowflake: `values.py` and `expressions.py` say what it assumes. */
export function snowflake(options: Job['options'] = {}): Engine {
  return {
    target: 'snowflake',
    ignoresCase: true,
    options: () => options,
    typeName: (type) => (type.kind === 'decimal' ? `NUMBER(${type.precision},${type.scale})` : TYPES[type.kind]),
    run,
  };
}
