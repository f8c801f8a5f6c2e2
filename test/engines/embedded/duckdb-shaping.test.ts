import {
  csvCases,
  filterCases,
  folderCases,
  operationCases,
  parquetReadingCases,
  selectionCases,
  shapeCases,
  testEngine,
  testKeptColumns,
  testNextFile,
  avroCases,
  wrappedFileCases,
} from '../harness';
import { duckdb } from './duckdb';

const shaped = [...filterCases(), ...selectionCases(), ...operationCases(), ...shapeCases()];

testEngine('DuckDB shapes tables', duckdb(), shaped);
testEngine('DuckDB shapes tables from a column', duckdb({ from: 'column' }), shaped);
testEngine('DuckDB reads folders', duckdb(), folderCases(['JSON', 'Parquet']));
testEngine('DuckDB reads other containers', duckdb(), [
  ...parquetReadingCases(),
  ...csvCases(),
  ...avroCases(),
  ...wrappedFileCases(),
]);
testEngine('DuckDB reads a folder whose files differ', duckdb(), [
  { name: 'in layout', folder: 'lake', files: { 'lake/a': '{"id":1}\n{"id":2}\n', 'lake/b': '{"id":3}{"id":4}' } },
  {
    name: 'in their endings, later',
    folder: 'lake',
    files: { 'lake/a.jsonl': '{"id":1}\n', 'lake/a.flatwise.json': '{\n"version":1\n}' },
    later: { 'lake/b.json': '{"id":2}\n', 'lake/c.ndjson': '{"id":3}\n' },
    shows: { id: [1, 2, 3] },
  },
]);
testKeptColumns('DuckDB keeps columns', duckdb({ from: 'column' }));
testNextFile('DuckDB on the next file', duckdb(), { row: 'DuckDB, file' });
testNextFile('DuckDB on the next rows', duckdb({ from: 'column' }), { row: 'DuckDB, column' });
