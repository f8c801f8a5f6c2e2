import { allShapes } from '../../plan/traversal';
import type { Profile } from '../../program/profile';
import type { Scan } from '../../program/program';
import { areInPathOrder } from './file-columns';
import { hasWideCharacters, suitsReader } from './json-files';
import { checksHeader } from './typed-files';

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
  reading: (scan) => ({
    formats: scan.source.from === 'column' && scan.extract ? ['json'] : ['json', 'parquet', 'csv', 'avro'],
    unreadable: ['duplicate-keys', 'lone-surrogate'],
    inOrder: isInOrder(scan),
    knowsFiles: scan.source.from === 'file',
    unguarded: unguarded(scan),
  }),
};

function isInOrder({ source, sample }: Scan): boolean {
  return source.from === 'file' && (source.files.kind !== 'delta' || areInPathOrder(sample));
}

function unguarded(scan: Scan): string | undefined {
  const files = scan.source.from === 'file' ? scan.sample : [];
  const readsDecimal = allShapes(scan.shape).some((each) => each.kind === 'leaf' && each.type.kind === 'decimal');
  const gaps: [boolean, string][] = [
    [scan.isJson && readsDecimal, 'a decimal with more digits after the point, which it rounds'],
    [files.some(({ delimited }) => delimited && !checksHeader(delimited)), 'columns in another order'],
    [scan.isJson && files.some((file) => hasWideCharacters(file) && suitsReader(file)), 'a second value in a file'],
  ];
  return gaps.flatMap(([applies, gap]) => (applies ? [gap] : [])).join(', or ') || undefined;
}
