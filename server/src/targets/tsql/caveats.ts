import { isTextual, type DataType } from '../../common/data-type';
import type { Column, Shape } from '../../plan/plan';
import { allShapes, typeOf, valuesIn } from '../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { columnsOf, type Output, type Program, type Query } from '../../program/program';
import { NEEDS_UTF8 } from './bytes';
import type { Source } from './source';
import { LONGEST_SIZED } from './syntax';

const ENGINE = 'T-SQL';
const LONGEST_EXTERNAL_VALUE = 1_000_000;
const MOST_COSMOS_COLUMNS = 1000;
const LARGEST_ROW = 8060;
/** What stays in a row of text that is moved out of it. */
const POINTER_BYTES = 24;

const UNSIZED = '--tight changes nothing under --on-drift null or rescue, because longer text must not be cut or fail.';

/** The newest comes first. */
const VERSIONS: [RegExp, string][] = [
  [/STRING_SPLIT\(.*, 1\)/, 'SQL Server 2022 or Azure SQL, to number lines. A key from the data needs no numbers'],
  [/_UTF8\b/, 'SQL Server 2019 or Azure SQL, for UTF-8'],
  [/\b(STRING_AGG|TRANSLATE)\(/, 'SQL Server 2017 or Azure SQL, to join text'],
];

/** What the code needs beyond SQL Server 2016. */
export function serverNeeds(code: string): Caveat[] {
  const [, version] = VERSIONS.find(([feature]) => feature.test(code)) ?? [];
  return caveatIf(!!version, 'needs-version', ENGINE, version);
}

export function rowCaveats({ form, queries }: Program): Caveat[] {
  return caveatOn('row-too-big', 'SQL Server', namesOf(form === 'create-table' ? queries.filter(isRowTooBig) : []));
}

export function synapseNeeds({ dbt }: Program, code: string): Caveat[] {
  const collation = 'ALTER DATABASE CURRENT COLLATE Latin1_General_100_BIN2_UTF8';
  return [
    ...advice(code.includes(' AS varchar(max)) AS nvarchar(max))'), `${NEEDS_UTF8}: ${collation}.`),
    ...advice(!!dbt, "dbt-synapse is for dedicated pools, which have no OPENROWSET. Run these models' SQL as views."),
  ];
}

export function advice(applies: boolean, sentence: string): Caveat[] {
  return caveatIf(applies, 'engine-advice', ENGINE, sentence);
}

/** The ways in which the engine's tables may differ from the plan's, beyond the profile and how files are saved. */
export function engineCaveats(program: Program, source: Source): Caveat[] {
  const { form, queries, scan } = program;
  const columns = columnsOf(program);
  const where = (test: (column: Column) => boolean | undefined): string[] => namesOf(columns.filter(test));
  const outputs = queries.flatMap((query) => query.outputs);
  const withExponents = outputs.filter(({ value }) => value.kind === 'read' && value.hasExponents);
  const subnormal = where(({ type, numbers }) => type.kind === 'double' && numbers?.includes('subnormal'));
  const longKeys = where(({ value, longest = 0 }) => value.kind === 'key' && longest > LONGEST_SIZED);
  const longValues = where(({ longest = 0 }) => form === 'external-table' && longest > LONGEST_EXTERNAL_VALUE);
  const isDelta = source.kind === 'parquet' && scan.source.from === 'file' && scan.source.files.kind === 'delta';
  const inJsonText = allShapes(scan.shape).flatMap((shape) =>
    shape.kind === 'leaf' && shape.stored ? allShapes(shape.stored) : [],
  );
  return [
    ...caveatOn('wide-numbers', ENGINE, namesOf(withExponents.map(({ column }) => column)), 'with an exponent'),
    ...caveatOn('subnormal', ENGINE, subnormal),
    ...caveatOn('long-map-keys', ENGINE, longKeys, String(LONGEST_SIZED)),
    ...caveatOn('too-long', 'An external table', longValues, '1 MB'),
    ...caveatIf(
      form !== 'create-table' && scan.loose && outputs.some(({ width }) => width),
      'idle-option',
      ENGINE,
      UNSIZED,
    ),
    ...caveatOn('no-file-name', ENGINE, isDelta ? where(({ value }) => value.kind === 'file-name') : []),
    ...(source.kind === 'csv' ? csvCaveats(columns) : []),
    ...(source.kind === 'parquet' ? parquetCaveats(columns, inJsonText) : []),
    ...(source.kind === 'cosmos' ? cosmosCaveats(program, inJsonText) : []),
  ];
}

function isRowTooBig({ outputs }: Query): boolean {
  const bytesOf = ({ type, column: { longest = 0 } }: Output): number => {
    if (isTextual(type) || type.kind === 'binary') return 2 + Math.min(2 * longest, POINTER_BYTES);
    return type.kind === 'boolean' ? 1 / 8 : 8;
  };
  return outputs.reduce((sum, output) => sum + bytesOf(output), 0) > LARGEST_ROW;
}

function csvCaveats(columns: Column[]): Caveat[] {
  const cells = columns.filter(
    ({ value }) => value.kind === 'read' && value.ref.scope === 0 && value.ref.steps.length === 1,
  );
  return [
    ...caveatOn('empty-cells', 'OPENROWSET', namesOf(cells)),
    ...advice(
      true,
      'Columns are read by position, so a later file with another header is misread. Run "flatwise check" on it first.',
    ),
  ];
}

function parquetCaveats(columns: Column[], inJsonText: Shape[]): Caveat[] {
  // In JSON text, a float's spelling does not change its value.
  const inJson = inJsonText.some(
    (shape) => shape.kind === 'leaf' && shape.type.kind !== 'double' && isSpelledApart(shape.type),
  );
  const affected = columns.filter(
    ({ type, value }) =>
      (inJson && type.kind === 'json') ||
      valuesIn(value).some((each) => each.kind === 'cast' && isSpelledApart(typeOf(each.value))),
  );
  return caveatOn('spelling', ENGINE, namesOf(affected), 'floats, times and bytes');
}

function cosmosCaveats(program: Program, inJsonText: Shape[]): Caveat[] {
  const inJson = inJsonText.some(
    (shape) => hasTwoForms(shape) || (shape.kind === 'leaf' && shape.type.kind === 'mixed'),
  );
  const mixed = columnsOf(program).filter(({ type }) => type.kind === 'mixed' || (inJson && type.kind === 'json'));
  const tooWide = program.queries.filter(({ outputs }) => outputs.length > MOST_COSMOS_COLUMNS);
  const { allKeys } = program.scan;
  const properties = allKeys.reduce((sum, keys) => sum + keys.length, 0);
  return [
    ...advice(true, 'Synapse Link for Cosmos DB is closed to new projects. Mirroring in Fabric replaces it.'),
    ...advice(
      true,
      'The analytical store leaves out a later value of another type than the first, and no query can notice.',
    ),
    ...caveatOn('names-differ-in-case', 'The analytical store', allKeys.flatMap(alikeButForCase)),
    ...caveatIf(properties > MOST_COSMOS_COLUMNS, 'many-properties', ENGINE, properties.toLocaleString('en-US')),
    ...caveatOn('cosmos-one-type', ENGINE, namesOf(mixed)),
    ...caveatIf(allShapes(program.scan.shape).some(hasTwoForms), 'cosmos-one-or-many', ENGINE),
    ...caveatOn('too-many-columns', 'The analytical store', namesOf(tooWide), String(MOST_COSMOS_COLUMNS)),
  ];
}

/** The keys that an earlier one equals but for case. */
function alikeButForCase(keys: string[]): string[] {
  const seen = new Set<string>();
  return keys.filter((key) => seen.size === seen.add(key.toLowerCase()).size);
}

function isSpelledApart({ kind }: DataType): boolean {
  return ['double', 'timestamp', 'instant', 'time', 'binary'].includes(kind);
}

export function hasTwoForms(shape: Shape): boolean {
  return shape.kind === 'either' || (shape.kind === 'array' && shape.oneOrMany);
}
