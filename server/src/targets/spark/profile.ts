import type { Profile } from '../../program/profile';

export const sparkProfile: Profile = {
  engine: 'Spark',
  names: {
    maxLength: Infinity,
    unit: 'characters',
    tables: { maxLength: 128, legalize: (name) => name.replace(/[^A-Za-z0-9_]/gu, '_') },
  },
  // Jackson, the parser within Spark, stops there.
  maxDepth: 999,
  casts: {
    unbounded: ['double', 'instant'],
    hasYearZero: true,
    looseEnd: true,
    looksAhead: true,
    writesExponents: true,
  },
  takesLoneTable: true,
  reading: ({ source: { from }, extract }) => ({
    formats: from === 'column' && extract ? ['json'] : ['json', 'parquet', 'csv', 'avro'],
    unreadable: ['duplicate-keys', 'lone-surrogate'],
    inOrder: from === 'file',
    knowsFiles: from === 'file',
  }),
};
