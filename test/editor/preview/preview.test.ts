// One file, so that every test shares one VS Code.
import { describe } from 'vitest';
import { looksTests, readmePictures } from './looks';
import { firstScreenTests, pickerTests } from './shaping';
import { sourceTests } from './sources';
import { workbenchTests } from './workbench';
import { useWorkspace } from './workspace';

const workspace = useWorkspace();

describe('the first screen', () => firstScreenTests(workspace));
describe('the column picker', () => pickerTests(workspace));
describe('sources', () => sourceTests(workspace));
describe('workbench', () => workbenchTests(workspace));
describe('looks', () => looksTests(workspace));
describe('README pictures', () => readmePictures(workspace));
