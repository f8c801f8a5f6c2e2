import { isTextual } from '../../common/data-type';
import { baseName } from '../../common/file-path';
import type { Column, NumberForm } from '../../plan/plan';
import { allShapes } from '../../plan/traversal';
import { caveatIf, caveatOn, type Caveat } from '../../program/caveats/caveats';
import { caveatOnFiles } from '../../program/caveats/files';
import type { CaveatCode } from '../../program/caveats/table';
import type { Scan } from '../../program/program';
import type { FileFacts } from '../../read/file-facts';
import { readsAsText } from './files';
import type { Handle } from './handles';
import { readsWhole } from './json-files';
import { hasUnreadableTypes } from './parquet';
import { fitsRows, type Records, type Request } from './records';
import { holdsTimes } from './shapes';

const ENGINE = 'Spark';
/** Jackson, the parser within Spark, stops there. */
const LONGEST_STRING = 20_000_000;
/** From about this size, a file that one task must hold whole needs more than an executor's default memory. */
const LARGE_FILE = 256 * 2 ** 20;

export interface ColumnRead {
  column: Column;
  handles: Handle[];
}

/** The ways in which Spark may not return the plan's tables, beyond its profile. */
export function sparkCaveats(request: Request, records: Records, reads: ColumnRead[]): Caveat[] {
  const { scan } = request;
  const fromFile = scan.source.from === 'file';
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
    ...(fromFile ? fileCaveats(request) : []),
    ...caveatOn(
      'number-text',
      ENGINE,
      rounded,
      fromFile ? 'Spark 4 keeps them where its JSON reader takes an unpacked UTF-8 file.' : '',
    ),
    ...caveatOn(
      'spelling',
      ENGINE,
      where(({ handles }) => handles.some(writesTimes)),
      'times in JSON text, with six digits after the second',
    ),
    ...(records.root.holding === 'inferred' ? inferenceCaveats(scan, where) : []),
    ...caveatOn('too-long', "Spark's JSON parser", long, '20 million characters'),
  ];
}

function fileCaveats(request: Request): Caveat[] {
  const { sample, shape, format } = request.scan;
  const about = (code: CaveatCode, test: (file: FileFacts) => boolean, detail?: string): Caveat[] =>
    caveatOnFiles(code, ENGINE, sample.filter(test), detail);
  const hasTime = allShapes(shape, true).some((each) => each.kind === 'leaf' && each.type.kind === 'time');
  const types = 'times of day, nanoseconds, UUIDs, intervals, 16-bit floats or decimals past 38 digits';
  const hidden = about('hidden-files', ({ name }) => /^[._]|:/.test(baseName(name)), ', and fails on one with ":"');
  if (format !== 'json')
    return [
      ...about('parquet-type', (file) => format === 'parquet' && (hasTime || hasUnreadableTypes(file)), types),
      ...hidden,
    ];
  const asText = readsAsText(request);
  return [
    ...hidden,
    ...about('compression-name', ({ compression, name }) => (compression === 'gzip') !== name.endsWith('.gz')),
    ...about('encoding', ({ compression, encoding }) => asText && !!compression && encoding !== 'utf-8'),
    ...about('whole-file', (file) => file.size > LARGE_FILE && (asText ? readsWhole(file) : file.layout !== 'lines')),
  ];
}

function hasNumbers({ numbers = [] }: Column, forms: NumberForm[]): boolean {
  return numbers.some((form) => forms.includes(form));
}

/** Any column notices lost digits. A cast also reads how a number is spelled. */
function changedByDouble({ value }: Column): NumberForm[] {
  const lossy: NumberForm[] = ['long-fraction', 'non-finite'];
  if (value.kind !== 'cast') return lossy;
  if (value.to.kind === 'text') return [...lossy, 'fraction', 'exponent'];
  return value.to.kind === 'decimal' ? [...lossy, 'exponent'] : lossy;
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
