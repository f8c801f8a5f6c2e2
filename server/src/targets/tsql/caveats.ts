import type { DataType } from '../../common/data-type';
import type { Column, Shape } from '../../plan/plan';
import { allShapes, typeOf, valuesIn } from '../../plan/traversal';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { columnsOf, type Program } from '../../program/program';
import type { Source } from './source';
import { LONGEST_SIZED } from './syntax';

const ENGINE = 'T-SQL';
const LONGEST_EXTERNAL_VALUE = 1_000_000;
const MOST_COSMOS_COLUMNS = 1000;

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
  const inJsonText = allShapes(scan.shape).flatMap((shape) =>
    shape.kind === 'leaf' && shape.stored ? allShapes(shape.stored) : [],
  );
  return [
    ...caveatOn('wide-numbers', ENGINE, namesOf(withExponents.map(({ column }) => column)), 'with an exponent'),
    ...caveatOn('subnormal', ENGINE, subnormal),
    ...caveatOn('long-map-keys', ENGINE, longKeys, String(LONGEST_SIZED)),
    ...caveatOn('too-long', 'An external table', longValues, '1 MB'),
    ...caveatIf(form !== 'create-table' && outputs.some(({ width }) => width), 'tight', ENGINE),
    ...(source.kind === 'parquet' ? parquetCaveats(columns, inJsonText) : []),
    ...(source.kind === 'cosmos' ? cosmosCaveats(program, inJsonText) : []),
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
  return caveatOn('spelling', 'Synapse', namesOf(affected), 'floats, times and bytes');
}

function cosmosCaveats(program: Program, inJsonText: Shape[]): Caveat[] {
  const inJson = inJsonText.some(
    (shape) => hasTwoForms(shape) || (shape.kind === 'leaf' && shape.type.kind === 'mixed'),
  );
  const mixed = columnsOf(program).filter(({ type }) => type.kind === 'mixed' || (inJson && type.kind === 'json'));
  const tooWide = program.queries.filter(({ outputs }) => outputs.length > MOST_COSMOS_COLUMNS);
  return [
    ...caveatOn('cosmos-one-type', ENGINE, namesOf(mixed)),
    ...caveatIf(allShapes(program.scan.shape).some(hasTwoForms), 'cosmos-one-or-many', ENGINE),
    ...caveatOn('too-many-columns', 'The analytical store', namesOf(tooWide), String(MOST_COSMOS_COLUMNS)),
  ];
}

function isSpelledApart({ kind }: DataType): boolean {
  return ['double', 'timestamp', 'instant', 'time', 'binary'].includes(kind);
}

function hasTwoForms(shape: Shape): boolean {
  return shape.kind === 'either' || (shape.kind === 'array' && shape.oneOrMany);
}
