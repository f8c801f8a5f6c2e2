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
testKeptColumns('DuckDB keeps columns', duckdb({ from: 'column' }));
testNextFile('DuckDB on the next file', duckdb(), { row: 'DuckDB, file' });
testNextFile('DuckDB on the next rows', duckdb({ from: 'column' }), { row: 'DuckDB, column' });
