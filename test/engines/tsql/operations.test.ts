import { filterCases, operationCases, selectionCases, shapeCases, testEngine, testKeptColumns } from '../harness';
import { modelledEngine } from './engines';
import { columnEngine } from './sql-server';

const cases = [...filterCases(), ...selectionCases(), ...operationCases(), ...shapeCases()];

testEngine('tsql from a column', columnEngine(), cases);
testEngine('synapse from JSON', modelledEngine('synapse', { from: 'file' }), cases);
testEngine('tsql with NULL for drift', modelledEngine('tsql', { from: 'file', onDrift: 'null' }), cases);
testKeptColumns('tsql with kept columns', columnEngine());
