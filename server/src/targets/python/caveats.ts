import { allShapes } from '../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { caveatOnFiles } from '../../program/caveats/files';
import {
  castDoublesCaveat,
  columnsReading,
  filesHaving,
  nanosecondsCaveat,
  oldCalendarCaveat,
} from '../../program/caveats/typed-values';
import type { Profile, Reading } from '../../program/profile';
import { type Program, type Scan } from '../../program/program';
import type { ParquetFeature } from '../../read/file-facts';

export const CLEAN = 'Run "flatwise clean" on it and read the result.';

/** `unreadableCsv` is what the library's own reader of CSV cannot take. JSON is opened by Python. */
export function profileOf(engine: string, unreadableCsv: Reading['unreadable']): Profile {
  const unreadable = ({ source, format }: Scan): Reading['unreadable'] => {
    if (source.from !== 'file') return ['lone-surrogate'];
    return format === 'csv' ? unreadableCsv : ['comments', 'trailing-commas', 'separators', 'lone-surrogate'];
  };
  return {
    engine,
    names: { maxLength: Infinity, unit: 'characters' },
    // Python allows 1,000 calls within each other, and writing JSON takes two for each level.
    maxDepth: 400,
    casts: { unbounded: ['double', 'instant'], hasYearZero: true },
    takesLoneTable: true,
    reading: (scan) => ({
      formats: formatsOf(scan),
      unreadable: unreadable(scan),
      inOrder: true,
      knowsFiles: scan.source.from === 'file',
      unchecked: ['object', 'array'],
    }),
  };
}

function formatsOf({ source, extract }: Scan): Reading['formats'] {
  if (source.from === 'dataframe') return ['json', 'parquet', 'csv', 'avro'];
  return source.from === 'file' ? ['json', 'parquet', ...(extract ? [] : ['csv' as const])] : ['json'];
}

/** Where values that come with types of their own differ from the preview's, in either library. */
export function typedCaveats(program: Program, engine: string): Caveat[] {
  const { shape, isJson, format } = program.scan;
  if (isJson || format === 'json') return [];
  const hasFloats = allShapes(shape, true).some(
    (each) => each.kind === 'leaf' && each.type.kind === 'double' && each.type.bits,
  );
  const refused = { interval: 'intervals', 'long-decimal': 'decimals of over 38 digits' } as const;
  return [
    ...Object.entries(refused).flatMap(([feature, words]) =>
      caveatOnFiles('parquet-type', engine, filesHaving(program, feature as ParquetFeature), words),
    ),
    ...caveatIf(
      filesHaving(program, 'variant').length > 0,
      'format',
      engine,
      `${engine} does not read Parquet's VARIANT. ${CLEAN}`,
    ),
    ...nanosecondsCaveat(program, engine),
    ...oldCalendarCaveat(program, engine),
    ...caveatOn(
      'spelling',
      engine,
      hasFloats ? namesOf(columnsReading(program, 'json')) : [],
      '32-bit floats, which it widens',
    ),
    ...castDoublesCaveat(program, engine),
  ];
}

/** A DataFrame that was made from JSON has lost what its reader did not keep. `changed` are the columns at risk. */
export function inferredCaveats(program: Program, engine: string, changed: { name: string }[]): Caveat[] {
  const { source, format, shape, hasEmptyMembers, hasNullRecords } = program.scan;
  if (source.from !== 'dataframe' || format !== 'json') return [];
  const hasMaps = allShapes(shape).some(({ kind }) => kind === 'map');
  const isLossy = shape.kind !== 'object' || hasMaps || hasEmptyMembers || hasNullRecords;
  return [...caveatIf(isLossy, 'inferred-schema', engine), ...caveatOn('inferred-values', engine, namesOf(changed))];
}
