import type { DataType } from '../../common/data-type';
import { allShapes, valuesIn } from '../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { caveatOnFiles } from '../../program/caveats/files';
import type { Profile, Reading } from '../../program/profile';
import { columnsOf, type Program, type Scan } from '../../program/program';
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
  const { sample, shape, isJson, format } = program.scan;
  if (isJson || format === 'json') return [];
  const columns = columnsOf(program);
  const reading = (...kinds: DataType['kind'][]): typeof columns =>
    columns.filter(({ value }) =>
      valuesIn(value).some((each) => each.kind === 'read' && kinds.includes(each.type.kind)),
    );
  const having = (feature: ParquetFeature): typeof sample => sample.filter((file) => file.features?.includes(feature));
  const touchedBy = (feature: ParquetFeature, ...kinds: DataType['kind'][]): string[] =>
    having(feature).length > 0 ? namesOf(reading(...kinds)) : [];
  const castDoubles = reading('double').filter(({ value }) => value.kind === 'cast');
  const hasFloats = allShapes(shape, true).some(
    (each) => each.kind === 'leaf' && each.type.kind === 'double' && each.type.bits,
  );
  const refused = { interval: 'intervals', 'long-decimal': 'decimals of over 38 digits' } as const;
  return [
    ...Object.entries(refused).flatMap(([feature, words]) =>
      caveatOnFiles('parquet-type', engine, having(feature as ParquetFeature), words),
    ),
    ...caveatIf(having('variant').length > 0, 'format', engine, `${engine} does not read Parquet's VARIANT. ${CLEAN}`),
    ...caveatOn('nanoseconds', engine, touchedBy('nanoseconds', 'timestamp', 'instant', 'time', 'json')),
    ...caveatOn('old-calendar', engine, touchedBy('legacy-calendar', 'date', 'timestamp', 'instant', 'json')),
    ...caveatOn('spelling', engine, hasFloats ? namesOf(reading('json')) : [], '32-bit floats, which it widens'),
    ...caveatOn('number-notation', engine, namesOf(castDoubles), 'very large and small doubles with an exponent'),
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
