import { testNextFile } from '../harness';
import { modelledEngine } from './engines';
import { columnEngine } from './sql-server';

testNextFile('tsql from a file', modelledEngine('tsql', { from: 'file' }), { row: 'SQL Server, file' });
testNextFile('tsql from a column', columnEngine(), { row: 'SQL Server, column', seed: 2 });
testNextFile('synapse from JSON', modelledEngine('synapse', { from: 'file' }), { row: 'Synapse, file', seed: 3 });
