import {
  avroCases,
  csvCases,
  deltaCases,
  folderCases,
  parquetReadingCases,
  testEngine,
  wrappedFileCases,
} from '../harness';
import { modelledEngine } from './engines';

// SQL Server reads the sample's files by name, which is all that its caveat promises.
const fixed = folderCases(['JSON']).filter(({ later }) => !later);

testEngine('tsql from files', modelledEngine('tsql', { from: 'file' }), [...fixed, ...wrappedFileCases()]);
testEngine('synapse from files', modelledEngine('synapse', { from: 'file' }), [
  ...folderCases(),
  ...deltaCases(),
  ...csvCases(),
  // The model reads Parquet through DuckDB, which misreads such a list.
  ...parquetReadingCases().filter(({ name }) => !name.includes('list of the old form')),
  ...avroCases(),
  ...wrappedFileCases(),
]);
