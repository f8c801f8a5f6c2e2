import type { Target } from '../target';
import { writeDataFactory } from './adf';
import { tableType, writeForFabric, writeNestForFabric } from './fabric';
import { writeForServer, writeForSynapse } from './flatten';
import { writeNest } from './nest';
import { fabricProfile, serverProfile, synapseProfile } from './profiles';
import { typeName } from './syntax';

const FAMILY = { group: 'Microsoft SQL', support: 'modelled' } as const;

export const microsoftTargets: Target[] = [
  {
    id: 'tsql',
    title: 'T-SQL (SQL Server, Azure SQL)',
    ...FAMILY,
    profile: serverProfile,
    language: 'sql',
    flatten: {
      sources: ['variable', 'column', 'file'],
      forms: ['query', 'view', 'create-table', 'dbt', 'drift-check'],
      typeName,
      write: writeForServer,
    },
    nest: { sources: ['table'], destinations: ['json', 'cosmos'], write: writeNest },
  },
  {
    id: 'synapse',
    title: 'Synapse serverless SQL',
    ...FAMILY,
    profile: synapseProfile,
    language: 'sql',
    flatten: {
      sources: ['file', 'cosmos'],
      forms: ['query', 'view', 'external-table', 'dbt', 'drift-check'],
      typeName,
      write: writeForSynapse,
    },
  },
  {
    id: 'fabric',
    title: 'Fabric Warehouse',
    ...FAMILY,
    profile: fabricProfile,
    language: 'sql',
    flatten: {
      sources: ['file', 'column', 'cosmos'],
      forms: ['query', 'view', 'create-table', 'dbt', 'drift-check'],
      typeName: tableType,
      write: writeForFabric,
    },
    nest: { sources: ['table'], destinations: ['json', 'cosmos'], write: writeNestForFabric },
  },
  {
    id: 'adf',
    title: 'Azure Data Factory pipeline',
    ...FAMILY,
    profile: serverProfile,
    language: 'json',
    nest: { sources: ['table'], destinations: ['cosmos'], stages: true, write: writeDataFactory },
  },
];
