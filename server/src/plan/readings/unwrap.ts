// What a type wrapper stands for.
import { MAX_DECIMAL_DIGITS, TEXT, type DataType } from '../../common/data-type';
import { isInCalendar } from '../../common/time-pattern';
import type { Field, Source, Step } from '../../schema/field';
import { merged } from '../../schema/merge';
import { filledCount, hasOnlyScalars, newNode, observed, presence, type SchemaNode } from '../../schema/node';
import { HAS_EXPONENT, HAS_FRACTION, numberType } from '../../schema/number-stats';
import { scalarsOf, valueType, type MapChoices } from '../../schema/resolve';
import { INSTANT_FORM } from '../../schema/string-forms';
import { allFit, numbersIn } from '../columns/certainty';
import { objectForm, ONLY_OBJECT, ONLY_SCALAR } from './two-forms';
import { NUMBER_FAMILIES, WRAPPER_KEYS, type Vendor, type WrapperKey } from './wrapper-keys';

/** Holds every 64-bit integer, and every digit that a program prints of a double from 0.01 up. */
const ANY_NUMBER: DataType = { kind: 'decimal', precision: MAX_DECIMAL_DIGITS, scale: 18 };
const AS_WRITTEN: DataType = { kind: 'mixed', nested: false };
const NUMBERS: WrapperKey['holds'][] = ['integer', 'double', 'exact'];

/** Nothing when no one column or structure can hold its values. */
export function unwrap(wrapper: Field, vendor: Vendor, maps: MapChoices): Field | undefined {
  const { path, label, steps, chances, header } = wrapper;
  const roleOf = (member: Field): WrapperKey => WRAPPER_KEYS[vendor].get(member.label!)!;
  const asValue = (type: DataType, wrapped: Source[]): Field => {
    const filled = wrapped.map((source) => source.stats).filter((stats) => filledCount(stats) > 0);
    const stats = filled.length === 1 ? filled[0] : filled.length > 1 ? merged(filled) : wrapper.stats;
    return { kind: 'value', path, label, steps, chances, header, stats, type, wrapped };
  };

  const object = wrapper.kind === 'object' ? wrapper : objectForm(wrapper, maps);
  if (!object) return undefined;
  const bare = object === wrapper ? [] : [sourceAt([ONLY_SCALAR], scalarsOf(wrapper.stats))];
  const members = object.fields.filter((member) => roleOf(member).holds !== 'null');
  const filled = members.filter((member) => filledCount(member.stats) > 0);
  const holds = filled.map((member) => roleOf(member).holds);
  const scalars = members.filter((member) => hasOnlyScalars(member.stats));
  const sources = [...bare, ...scalars.map((member) => sourceAt(member.steps, member.stats))];
  if (filled.length === 0) {
    const key = vendor === 'dynamodb' ? 'S' : 'stringValue';
    return asValue(TEXT, sources.length > 0 ? sources : [sourceAt([{ kind: 'key', key }], newNode())]);
  }

  const [first] = filled;
  const dates = holds.join() === 'date' ? dateSources(first, bare) : undefined;
  if (dates) return asValue({ kind: 'instant' }, dates);
  const isAlone = filled.length === 1 && bare.length === 0 && (members.length === 1 || !scalars.includes(first));
  if (isAlone && !NUMBERS.includes(holds[0])) {
    const { through } = roleOf(first);
    const leadsOn = first.kind === 'object' && first.fields.length === 1 && first.fields[0].label === through;
    const way = leadsOn ? [first, first.fields[0]] : [first];
    return { ...way.at(-1)!, label, chances, header, steps: [...steps, ...way.flatMap((each) => each.steps)] };
  }
  if (!filled.every((member) => scalars.includes(member))) return undefined;

  const number = holds.every((each) => NUMBERS.includes(each)) ? typeOfNumbers(sources, holds) : undefined;
  if (number) return asValue(number, [...sources, ...(wrapper.stats.isDeclared ? [] : absentNumbers(members))]);
  const isOneType = filled.length === 1 && bare.length === 0 && !holds[0];
  return asValue(isOneType ? valueType(first.stats) : TEXT, sources);
}

function sourceAt(steps: Step[], stats: SchemaNode): Source {
  return { steps, stats, type: valueType(stats) };
}

/** The type that holds these numbers exactly, and as far as may be those that their wrappers could hold. */
function typeOfNumbers(sources: Source[], holds: WrapperKey['holds'][]): DataType | undefined {
  const nodes = sources.filter(({ stats }) => filledCount(stats) > 0).map(({ stats }) => observed(stats));
  const numbers = numbersIn(...nodes);
  if (!numbers) return undefined;
  if (holds.includes('exact') && nodes.every((node) => allFit(node, ANY_NUMBER))) return ANY_NUMBER;
  const type = numberType({ ...numbers, flags: numbers.flags | (holds.includes('double') ? HAS_FRACTION : 0) });
  // Not every engine reads an exponent as a decimal.
  return type?.kind === 'decimal' && numbers.flags & HAS_EXPONENT ? undefined : type;
}

/** The other wrappers that a number may come in. */
function absentNumbers(members: Field[]): Source[] {
  const keys = members.map((member) => member.label!);
  const families = NUMBER_FAMILIES.filter((family) => keys.every((key) => family.includes(key)));
  const toMembers = members[0].steps.slice(0, -1);
  return [...new Set(families.flat())]
    .filter((key) => !keys.includes(key))
    .map((key) => ({
      steps: [...toMembers, { kind: 'key', key }],
      stats: newNode(),
      type: key.startsWith('$') ? TEXT : AS_WRITTEN,
    }));
}

/** `$date` holds ISO text, milliseconds, or milliseconds in a `$numberLong`. Nothing unless each is an instant. */
function dateSources({ steps, stats }: Field, bare: Source[]): Source[] | undefined {
  const scalars = scalarsOf(stats);
  const [hasScalars, hasObjects] = [presence(scalars) > 0, stats.counts.object > 0];
  const sources = [...bare];
  if (hasScalars) sources.push(hasObjects ? sourceAt([...steps, ONLY_SCALAR], scalars) : sourceAt(steps, stats));
  if (hasObjects) {
    const long = stats.fields?.size === 1 ? stats.fields.get('$numberLong') : undefined;
    if (!long || presence(long) < stats.counts.object) return undefined;
    const toLong: Step[] = [...steps, ...(hasScalars ? [ONLY_OBJECT] : []), { kind: 'key', key: '$numberLong' }];
    sources.push(sourceAt(toLong, long));
  }
  const instants = sources.flatMap((source) => asInstant(source) ?? []);
  return instants.length === sources.length ? instants : undefined;
}

function asInstant(source: Source): Source | undefined {
  const stats = observed(source.stats);
  if (source.type.kind === 'text' && stats.strings.form === INSTANT_FORM) return source;
  const last = source.steps.at(-1);
  const isCount = source.type.kind === 'integer' || (last?.kind === 'key' && last.key === '$numberLong');
  const numbers = isCount ? numbersIn(stats) : undefined;
  if (!numbers || numberType(numbers)?.kind !== 'integer') return undefined;
  const fits = [numbers.low, numbers.high].every((end) => isInCalendar(end, 'milliseconds'));
  return fits ? { ...source, holds: 'epoch-milliseconds' } : undefined;
}
