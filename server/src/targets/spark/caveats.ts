import { isTextual } from '../../common/data-type';
import { baseName } from '../../common/file-path';
import type { Column, NumberForm, Shape } from '../../plan/plan';
import { allShapes } from '../../plan/traversal';
import { caveatIf, caveatOn, type Caveat } from '../../program/caveats/caveats';
import { caveatOnFiles } from '../../program/caveats/files';
import type { CaveatCode } from '../../program/caveats/table';
import type { Scan } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { anchorOf } from './file-columns';
import type { FileGroup, Grouping } from './file-groups';
import type { Handle } from './handles';
import { fitsRows, type Records } from './records';
import { holdsTimes } from './shapes';
import { hasUnreadableTypes, readsType } from './typed-files';

const ENGINE = 'Spark';
/** Jackson, the parser within Spark, stops there. */
const LONGEST_STRING = 20_000_000;
/** From about this size, a file that one task must hold whole needs more than an executor's default memory. */
const LARGE_FILE = 256 * 2 ** 20;
const TITLE = 'Spark cannot pass over lines above the header. Run "flatwise clean" on the file and read the result.';

export interface ColumnRead {
  column: Column;
  handles: Handle[];
}

/** The ways in which Spark may not return the plan's tables, beyond its profile. */
export function sparkCaveats(scan: Scan, records: Records, reads: ColumnRead[]): Caveat[] {
  const { source } = scan;
  const fromFile = source.from === 'file';
  const isUnanchored = fromFile && 'partitions' in source.files && !anchorOf(source.files.path);
  const where = (test: (read: ColumnRead) => boolean): string[] => reads.filter(test).map(({ column }) => column.name);
  const passesAsText = ({ shape, holding, rewritten }: Handle): boolean =>
    holding !== 'stored' && (rewritten || (shape.kind === 'leaf' && isTextual(shape.type)));
  const writesTimes = ({ shape, holding }: Handle): boolean =>
    holding === 'stored' && shape.kind === 'leaf' && !!shape.stored && holdsTimes(shape);
  const rounded = where(
    ({ column, handles }) => handles.some(passesAsText) && hasNumbers(column, changedByDouble(column)),
  );
  const long = where(
    ({ column: { type, longest = 0 } }) => scan.format === 'json' && type.kind === 'text' && longest > LONGEST_STRING,
  );
  return [
    ...(records.grouping ? fileCaveats(scan, records.grouping) : []),
    ...caveatOn(
      'whole-path',
      ENGINE,
      where(({ column: { value } }) => isUnanchored && value.kind === 'file-name' && !!value.relative),
    ),
    ...caveatOn(
      'number-text',
      ENGINE,
      rounded,
      fromFile && !scan.loose ? 'Spark 4 keeps them where its JSON reader takes an unpacked UTF-8 file.' : '',
    ),
    ...caveatOn(
      'spelling',
      ENGINE,
      where(({ handles }) => handles.some(writesTimes)),
      'times in JSON text, with six digits after the second',
    ),
    ...caveatIf(allShapes(scan.shape).some(isStringOrJson), 'string-or-json', ENGINE, 'text, a list or an object'),
    ...(records.root.holding === 'inferred' ? inferenceCaveats(scan, where) : []),
    ...caveatOn('too-long', "Spark's JSON parser", long, '20 million characters'),
  ];
}

function fileCaveats(scan: Scan, { asText, groups, listsFolder }: Grouping): Caveat[] {
  const { sample, format } = scan;
  const about = (code: CaveatCode, test: (file: FileFacts) => boolean, detail?: string, engine = ENGINE): Caveat[] =>
    caveatOnFiles(code, engine, sample.filter(test), detail);
  const always = [
    ...about('hidden-files', ({ name }) => /^[._]|:/.test(baseName(name)), ', and fails on one with ":"'),
    ...caveatOnFiles('unlike-files', ENGINE, listsFolder ? groups.map(({ files }) => files[0]) : []),
  ];
  if (format === 'parquet' || format === 'avro') {
    const isParquet = format === 'parquet';
    const unconverted = groups.flatMap(({ reading, files }) => (reading.columns ? [] : files));
    const isRefused = readsType(scan, ['time']);
    const types = isParquet
      ? 'times of day, nanoseconds, UUIDs, intervals, 16-bit floats or decimals past 38 digits'
      : 'times of day';
    const readsVariant = allShapes(scan.shape, true).some(
      (each) => each.kind === 'encoded' && each.encoding === 'variant',
    );
    return [
      ...always,
      ...about('parquet-type', (file) => isRefused || hasUnreadableTypes(file), types),
      ...caveatIf(readsVariant, 'needs-version', ENGINE, 'Spark 4, for VARIANT'),
      ...caveatOnFiles(
        'unlike-types',
        ENGINE,
        unconverted.filter(({ isRetyped }) => isRetyped),
      ),
    ];
  }
  const isWhole = ({ input }: FileGroup): boolean =>
    input.format === 'binaryFile' || (format === 'json' && !!(input.options.wholetext ?? input.options.multiLine));
  const large = groups.filter(isWhole).flatMap(({ files }) => files.filter(({ size }) => size > LARGE_FILE));
  const packing = (name: string): string | undefined => ({ gz: 'gzip', zst: 'zstd' })[name.split('.').at(-1)!];
  return [
    ...always,
    ...about('compression-name', ({ compression, name }) => compression !== 'zip' && compression !== packing(name)),
    ...about('zstd', ({ compression }) => compression === 'zstd', '', "Without Hadoop's native library, Spark 3.5"),
    ...about('encoding', ({ compression, encoding }) => asText && !!compression && encoding !== 'utf-8'),
    ...caveatOnFiles('whole-file', ENGINE, large),
    ...caveatIf(
      sample.some(({ delimited }) => delimited?.linesSkipped),
      'format',
      ENGINE,
      TITLE,
    ),
  ];
}

function isStringOrJson(shape: Shape): boolean {
  const scalar = shape.kind === 'either' ? shape.scalar : shape.kind === 'array' && shape.oneOrMany && shape.element;
  return !!scalar && scalar.kind === 'leaf' && (scalar.type.kind === 'text' || scalar.type.kind === 'mixed');
}

function hasNumbers({ numbers = [] }: Column, forms: NumberForm[]): boolean {
  return numbers.some((form) => forms.includes(form));
}

/** Any column notices lost digits. A cast also reads how a number is spelled. */
function changedByDouble({ value }: Column): NumberForm[] {
  const lossy: NumberForm[] = ['long-fraction', 'non-finite'];
  if (value.kind !== 'cast') return lossy;
  if (value.to.kind === 'text') return [...lossy, 'fraction', 'exponent'];
  return ['decimal', 'integer'].includes(value.to.kind) ? [...lossy, 'exponent'] : lossy;
}

/** What is lost before the code starts, when Spark inferred the DataFrame's schema from JSON. */
function inferenceCaveats(scan: Scan, where: (test: (read: ColumnRead) => boolean) => string[]): Caveat[] {
  const hasMap = allShapes(scan.shape).some(({ kind }) => kind === 'map');
  if (hasMap || scan.hasEmptyMembers || !fitsRows(scan)) return caveatIf(true, 'inferred-schema', ENGINE);
  const changed = ({ column }: ColumnRead): boolean =>
    column.type.kind === 'json' ||
    hasNumbers(column, column.value.kind === 'cast' ? ['fraction', 'exponent'] : ['long-fraction', 'long-integer']);
  return caveatOn('inferred-values', ENGINE, where(changed));
}
