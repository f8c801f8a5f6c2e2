import { afterAll } from 'vitest';
import {
  filterCases,
  operationCases,
  selectionCases,
  shapeCases,
  testEngine,
  testKeptColumns,
  testNextFile,
} from '../harness';
import { postgres, stopPostgres } from './postgres';

afterAll(stopPostgres);

testEngine('PostgreSQL shapes tables', postgres('jsonb'), [
  ...filterCases(),
  ...selectionCases(),
  ...operationCases(),
  ...shapeCases(),
]);
testKeptColumns('PostgreSQL keeps columns', postgres('jsonb'));
testNextFile('PostgreSQL on the next rows', postgres('jsonb'), { row: 'PostgreSQL' });
