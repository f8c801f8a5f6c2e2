import { isTextual } from '../../common/data-type';
import type { Column, NumberForm, Plan } from '../../plan/plan';
import { allShapes, valuesIn } from '../../plan/traversal';
import type { FileFacts } from '../../read/file-facts';
import { baseName, fileLimits, type Trait } from '../sql/file-limits';
import { listed } from '../../common/wording';
import type { Limit } from '../target';
import { readsAsText } from './files';
import { readsWhole } from './json-files';
import { hasUnreadableTypes } from './parquet';
import type { Handle } from './handles';
import { fitsRows, type Records, type Request } from './records';
import { fieldsBelow, holdsTimes } from './shapes';
import { type LoweredTable } from './tables';

/** Jackson, the parser within Spark, stops at these. */
const DEEPEST_JSON = 1000;
const LONGEST_STRING = 20_000_000;

/** From about this size, a file that one task must hold whole needs more than an executor's default memory. */
const LARGE_FILE = 256 * 2 ** 20;

const ALWAYS_UNREADABLE: Trait[] = ['duplicate-keys', 'lone-surrogate'];

interface ColumnRead {
  column: Column;
  handles: Handle[];
}

/** The ways in which Spark may not return the plan's tables. */
export function flattenLimits(request: Request, records: Records, lowered: LoweredTable[]): Limit[] {
  const { plan, from } = request;
  const reads = plan.tables.flatMap(({ columns }, table) =>
    columns.map((column, index) => ({ column, handles: lowered[table].reads[index] })),
  );
  return [
    ...fileLimits(
      plan.origin,
      'Spark',
      from === 'file' ? [...ALWAYS_UNREADABLE, 'invalid-records'] : ALWAYS_UNREADABLE,
    ),
    ...(from === 'file' ? readerLimits(request) : orderLimits(reads)),
    ...valueLimits(reads, from === 'file'),
    ...(records.root.holding === 'inferred' ? inferenceLimits(plan, reads) : []),
    ...sizeLimits(request, reads),
  ];
}

function aboutColumns(
  reads: ColumnRead[],
  code: string,
  applies: (read: ColumnRead) => boolean,
  message: (names: string) => string,
): Limit[] {
  const columns = [...new Set(reads.filter(applies).map(({ column }) => column.name))];
  return columns.length ? [{ code, message: message(listed(columns)), columns }] : [];
}

function aboutFiles(
  { origin }: Plan,
  code: string,
  applies: (file: FileFacts) => boolean,
  message: (names: string) => string,
): Limit[] {
  const names = origin.files.filter(applies).map(({ name }) => baseName(name));
  return names.length ? [{ code, message: message(listed(names)) }] : [];
}

function readerLimits({ plan }: Request): Limit[] {
  const hasTime = allShapes(plan.shape, true).some((shape) => shape.kind === 'leaf' && shape.type.kind === 'time');
  return [
    ...aboutFiles(
      plan,
      'parquet-type',
      (file) => file.format === 'parquet' && (hasTime || hasUnreadableTypes(file)),
      (names) =>
        `Spark may refuse the times of day, nanoseconds, UUIDs, intervals, 16-bit floats or decimals past 38 digits in ${names}. Drop those columns, or use the duckdb target.`,
    ),
    ...aboutFiles(
      plan,
      'file-name',
      ({ name }) => /^[._]|:/.test(baseName(name)),
      (names) => `Spark skips a file whose name starts with "_" or ".", and fails on one with ":". Rename ${names}.`,
    ),
    ...aboutFiles(
      plan,
      'gzip',
      (file) => file.gzip !== file.name.endsWith('.gz') && file.format === 'json',
      (names) => `Spark unpacks exactly the files whose names end in ".gz". Rename ${names}.`,
    ),
  ];
}

function orderLimits(reads: ColumnRead[]): Limit[] {
  const made = (kind: string) => (read: ColumnRead) => valuesIn(read.column.value).some((each) => each.kind === kind);
  return [
    ...aboutColumns(
      reads,
      'record-order',
      made('record-number'),
      (names) => `Rows have no order, so ${names} numbers the records by their text. The tables still join alike.`,
    ),
    ...aboutColumns(reads, 'no-file', made('file-name'), (names) => `This source has no files, so ${names} is NULL.`),
  ];
}

function valueLimits(reads: ColumnRead[], fromFile: boolean): Limit[] {
  const passesAsText = ({ shape, holding, rewritten }: Handle): boolean =>
    holding !== 'stored' && (rewritten || (shape.kind === 'leaf' && isTextual(shape.type)));
  const remedy = fromFile ? ' Spark 4 keeps them where its JSON reader takes an unpacked UTF-8 file.' : '';
  return [
    ...aboutColumns(
      reads,
      'number-text',
      ({ column, handles }) => handles.some(passesAsText) && hasNumbers(column, changedByDouble(column)),
      (names) => `Spark passes the numbers in ${names} through a double, which rounds or respells some.${remedy}`,
    ),
    ...aboutColumns(
      reads,
      'time-text',
      ({ handles }) =>
        handles.some(
          ({ shape, holding }) => holding === 'stored' && shape.kind === 'leaf' && shape.stored && holdsTimes(shape),
        ),
      (names) => `In the JSON text of ${names}, Spark writes every time with six digits after the second.`,
    ),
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
function inferenceLimits(plan: Plan, reads: ColumnRead[]): Limit[] {
  const remedy = 'Generate the code from the file to avoid this.';
  const hasMap = allShapes(plan.shape).some(({ kind }) => kind === 'map');
  const vanishes = fieldsBelow(plan.record).some(
    ({ label, stats }) => label === '' || (stats.counts.object > 0 && !stats.fields?.size && !stats.entries),
  );
  if (hasMap || vanishes || !fitsRows(plan)) {
    const message =
      'A DataFrame with an inferred schema lacks empty objects, empty keys, null entries of maps and records that ' +
      `are not objects, so this code may fail or miss them. ${remedy}`;
    return [{ code: 'inferred-schema', message }];
  }
  return aboutColumns(
    reads,
    'inferred-schema',
    ({ column }) =>
      column.type.kind === 'json' ||
      hasNumbers(column, column.value.kind === 'cast' ? ['fraction', 'exponent'] : ['long-fraction', 'long-integer']),
    (names) => `With an inferred schema, ${names} may lack null keys and the last digits of long numbers. ${remedy}`,
  );
}

function sizeLimits(request: Request, reads: ColumnRead[]): Limit[] {
  const { plan, from } = request;
  const limits: Limit[] = [];
  if (plan.origin.format !== 'json') return limits;
  if (plan.origin.depth >= DEEPEST_JSON) {
    limits.push({ code: 'too-deep', message: `Spark's JSON parser fails past ${DEEPEST_JSON} levels of nesting.` });
  }
  const long = reads.filter(({ column }) => column.type.kind === 'text' && (column.longest ?? 0) > LONGEST_STRING);
  if (long.length) {
    const names = listed(long.map(({ column }) => column.name));
    const message = `Spark's JSON parser fails on strings of over 20 million characters, as in ${names}.`;
    limits.push({ code: 'too-long', message });
  }
  if (from !== 'file') return limits;
  const clean = 'Run "flatwise clean" on it and read the result.';
  const asText = readsAsText(request);
  return [
    ...limits,
    ...aboutFiles(
      plan,
      'encoding',
      (file) => asText && file.gzip && file.encoding !== 'utf-8',
      (names) => `Spark cannot both unpack and decode ${names}. ${clean}`,
    ),
    ...aboutFiles(
      plan,
      'whole-file',
      (file) => file.size > LARGE_FILE && (asText ? readsWhole(file) : file.layout !== 'lines'),
      (names) => `Spark shares only JSON Lines between tasks, so one task must hold all of ${names}. ${clean}`,
    ),
  ];
}
