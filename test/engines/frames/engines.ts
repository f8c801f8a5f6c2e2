import { join } from 'node:path';
import { pythonWith } from '../../support/tools';
import type { Engine, Job } from '../harness';
import { lazyProcess } from '../warehouses/process';

const python = () => pythonWith('frames', ['polars==2.2.0', 'pandas==3.1.2', 'pyarrow==26.0.1']);
const ask = lazyProcess(() => [python(), '-B', '-X', 'utf8', join(import.meta.dirname, 'runner.py')]);

const TYPES = {
  polars: ({ kind, bits = 64, precision, scale }) =>
    ({
      boolean: 'Boolean',
      integer: `Int${bits}`,
      double: `Float${bits}`,
      decimal: `Decimal(precision=${precision}, scale=${scale})`,
      date: 'Date',
      timestamp: "Datetime(time_unit='us', time_zone=None)",
      instant: "Datetime(time_unit='us', time_zone='UTC')",
      time: 'Time',
      binary: 'Binary',
    })[kind] ?? 'String',
  pandas: ({ kind, bits = 64, precision, scale }) =>
    `${
      {
        boolean: 'bool',
        integer: `int${bits}`,
        double: bits === 32 ? 'float' : 'double',
        decimal: `decimal128(${precision}, ${scale})`,
        date: 'date32[day]',
        timestamp: 'timestamp[us]',
        instant: 'timestamp[us, tz=UTC]',
        time: 'time64[us]',
        binary: 'binary',
      }[kind] ?? 'string'
    }[pyarrow]`,
};

function columnsOf(records) {
  const column = (key) => records.map((record) => record[key] ?? null);
  return { row_key: column('row_key'), batch: column('batch'), payload: column('json') };
}

function requestFor(target: string, { input, code, options: { from = 'file', location }, tableNames }: Job) {
  const isText = from === 'column' || (from === 'dataframe' && input.format === 'json');
  const variable = location?.split('.')[0] ?? (from === 'column' ? 'my_table' : 'df');
  const records = isText ? columnsOf(input.records()) : undefined;
  return { target, code, from, variable, tableNames, paths: input.paths, records };
}

/** Both libraries run in one Python process. A DataFrame is the one that the library makes of the input unaided. */
export function frames(target: 'polars' | 'pandas', options: Job['options'] = {}): Engine {
  return {
    target,
    options: () => options,
    typeName: TYPES[target] as Engine['typeName'],
    async run(jobs) {
      const outcomes = [];
      for (const job of jobs) outcomes.push(JSON.parse(await ask(JSON.stringify(requestFor(target, job)))));
      return outcomes;
    },
  };
}
