import type { SourceKind, Target } from '../target';
import { writeFlattenFunction } from './flatten-function';
import { writeFlattenScript } from './flatten-script';
import { writeNestScript } from './nest-script';
import { sparkProfile } from './profile';
import { python } from './python';
import { scala } from './scala';
import { writeSql } from './sql-script';
import type { Syntax } from './syntax';
import { className, sparkType } from './types';

const FAMILY = { group: 'Spark', support: 'executed', profile: sparkProfile } as const;
const sources: SourceKind[] = ['file', 'dataframe', 'column', 'cosmos'];

function nestIn(syntax: Syntax): Target['nest'] {
  return {
    sources: ['table', 'jdbc'],
    destinations: ['json', 'cosmos'],
    write: (program) => writeNestScript(program, syntax),
  };
}

export const sparkTargets: Target[] = [
  {
    id: 'pyspark',
    title: 'PySpark',
    ...FAMILY,
    language: 'python',
    flatten: {
      sources,
      forms: ['query', 'create-table', 'function', 'drift-check'],
      typeName: (type) => className(sparkType(type)),
      write: (program) =>
        program.form === 'function' ? writeFlattenFunction(program) : writeFlattenScript(program, python),
    },
    nest: nestIn(python),
  },
  {
    id: 'spark-sql',
    title: 'Spark SQL (Databricks)',
    ...FAMILY,
    profile: { ...sparkProfile, namesSplitTables: true },
    language: 'sql',
    flatten: {
      sources,
      forms: ['query', 'view', 'create-table', 'dbt', 'drift-check'],
      typeName: (type) => sparkType(type).sql,
      write: writeSql,
    },
  },
  {
    id: 'spark-scala',
    title: 'Spark (Scala)',
    ...FAMILY,
    language: 'scala',
    flatten: {
      sources,
      forms: ['query', 'create-table', 'drift-check'],
      typeName: (type) => className(sparkType(type)),
      write: (program) => writeFlattenScript(program, scala),
    },
    nest: nestIn(scala),
  },
];
