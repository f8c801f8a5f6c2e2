import { TEXT, type DataType } from '../../common/data-type';
import type { Field, ObjectField, Step, ValueField } from '../../schema/field';
import { kindsOf, presence, type Kind, type SchemaNode } from '../../schema/node';
import { HAS_EXPONENT, mergeNumberStats, newNumberStats, numberType } from '../../schema/number-stats';
import { INSTANT_FORM } from '../../schema/string-forms';

/** Stores that wrap each value in an object whose one key names its type. */
export type Vendor = 'mongodb' | 'dynamodb';

const WRAPPERS: Record<Vendor, Map<string, Kind[]>> = {
  dynamodb: new Map<string, Kind[]>([
    ...['S', 'N', 'B'].map((key): [string, Kind[]] => [key, ['string']]),
    ...['L', 'SS', 'NS', 'BS'].map((key): [string, Kind[]] => [key, ['array']]),
    ['BOOL', ['boolean']],
    ['NULL', ['boolean']],
    ['M', ['object']],
  ]),
  mongodb: new Map<string, Kind[]>([
    ...['$oid', '$uuid', '$symbol', '$numberInt', '$numberLong', '$numberDouble', '$numberDecimal'].map(
      (key): [string, Kind[]] => [key, ['string']],
    ),
    ...['$timestamp', '$binary', '$regularExpression'].map((key): [string, Kind[]] => [key, ['object']]),
    ['$date', ['string', 'number', 'object']],
  ]),
};

const holdsNumber = (key: string | undefined): boolean => key === 'N' || key?.startsWith('$number') === true;

/** Whether every object here has exactly one key, a type's, with a value to match. */
export function isWrapper(field: Field, vendor: Vendor): field is ObjectField {
  if (field.kind !== 'object') return false;
  const fits = ({ label, stats }: Field): boolean => {
    const allowed = WRAPPERS[vendor].get(label!);
    return allowed !== undefined && kindsOf(stats).every((kind) => allowed.includes(kind));
  };
  const keys = field.fields.reduce((sum, child) => sum + presence(child.stats), 0);
  return keys === field.stats.counts.object && field.fields.every(fits);
}

/** The field that a wrapper stands for, or nothing when no one column or structure can hold its values. */
export function unwrap(wrapper: ObjectField): Field | undefined {
  const { label, chances } = wrapper;
  const filled = wrapper.fields.filter((field) => field.label !== 'NULL');
  const [only] = filled;
  const asValue = (type: DataType, wrapped: ValueField['wrapped'], stats = only.stats): Field => {
    return { kind: 'value', path: wrapper.path, label, steps: wrapper.steps, chances, stats, type, wrapped };
  };
  if (filled.length === 0) {
    return asValue(TEXT, [{ steps: [{ kind: 'key', key: 'S' }], stats: wrapper.stats }], wrapper.stats);
  }

  if (filled.length === 1) {
    const date = only.label === '$date' ? dateSource(only) : undefined;
    if (date) return asValue({ kind: 'instant' }, [date]);
    if (!holdsNumber(only.label)) return { ...only, label, chances, steps: [...wrapper.steps, ...only.steps] };
  }
  if (!filled.every((field) => field.kind === 'value' && field.type.kind !== 'json')) return undefined;
  const sources = filled.map(({ steps, stats }) => ({ steps, stats }));
  const allNumbers = filled.every((field) => holdsNumber(field.label));
  return asValue((allNumbers && typeOfNumberStrings(filled.map((field) => field.stats))) || TEXT, sources);
}

function dateSource(date: Field): NonNullable<ValueField['wrapped']>[number] | undefined {
  const { steps, stats } = date;
  if (date.kind === 'value') {
    if (date.type.kind === 'text' && stats.strings.form === INSTANT_FORM) return { steps, stats };
    const isMillis = date.type.kind === 'integer' && withinCalendar(stats.numbers);
    return isMillis ? { steps, stats, epochMillis: true } : undefined;
  }
  const long = isWrapper(date, 'mongodb') && date.fields.length === 1 ? date.fields[0] : undefined;
  if (long?.label !== '$numberLong' || typeOfNumberStrings([long.stats])?.kind !== 'integer') return undefined;
  if (!withinCalendar(long.stats.strings.numbers!)) return undefined;
  const path: Step[] = [...steps, ...long.steps];
  return { steps: path, stats: long.stats, epochMillis: true };
}

/** The years 1 to 9999, which every engine can hold. */
function withinCalendar({ low, high }: { low: number; high: number }): boolean {
  return low >= -62_135_596_800_000 && high < 253_402_300_800_000;
}

/** The type that holds all these nodes' strings exactly, if they are all numbers. */
export function typeOfNumberStrings(nodes: SchemaNode[]): DataType | undefined {
  const all = newNumberStats();
  for (const { strings } of nodes) {
    if (!strings.numbers) return undefined;
    mergeNumberStats(all, strings.numbers);
  }
  const type = numberType(all);
  // Not every engine reads an exponent as a decimal.
  return type?.kind === 'decimal' && all.flags & HAS_EXPONENT ? undefined : type;
}
