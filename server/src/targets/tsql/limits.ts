import { isTextual, type DataType } from '../../common/data-type';
import type { Column, Plan, Shape, Value } from '../../plan/plan';
import { valuesIn, typeOf } from '../../plan/traversal';
import { listed } from '../../common/wording';
import type { CodeOptions, Form, Limit } from '../target';
import type { Source } from './source';
import { hasExponents } from './values';

/** The longest nvarchar that has a length, and so the longest key of OPENJSON. */
export const LONGEST_SIZED = 4000;
const DEEPEST = 128;
const LONGEST_EXTERNAL_VALUE = 1_000_000;
const MOST_COLUMNS = { query: 4096, table: 1024, cosmos: 1000 };

interface Situation {
  plan: Plan;
  source: Source;
  form: Form;
}

/** A limit on some columns' values. Those that `affected` picks are named in the message. */
interface ColumnRule {
  code: string;
  affected(situation: Situation): ((column: Column) => boolean) | false;
  message(names: string): string;
}

const COLUMN_RULES: ColumnRule[] = [
  {
    code: 'record-order',
    affected: ({ source }) =>
      (source.kind !== 'json' || !source.inOrder) && uses(({ kind }) => kind === 'record-number'),
    message: (names) =>
      `Records are read in no fixed order, so ${names} numbers them by their content. The tables link up, but the numbers are not the preview's. A key from the data avoids the sort.`,
  },
  {
    code: 'no-file-name',
    affected: ({ source }) => !source.fileName && uses(({ kind }) => kind === 'file-name'),
    message: (names) => `This source has no file names, so ${names} is NULL.`,
  },
  {
    code: 'decimal-exponent',
    affected: () => hasExponents,
    message: (names) =>
      `T-SQL reads a number with an exponent only as float, so such values of ${names} keep 15 digits. Cast to text to keep all.`,
  },
  {
    code: 'subnormal',
    affected: () => isSubnormal,
    message: (names) =>
      `float stops at 2.23e-308, so smaller values of ${names} may become 0. Cast to text to keep them.`,
  },
  {
    code: 'long-map-keys',
    affected: () => (column) => column.value.kind === 'key' && isLongerThan(column, LONGEST_SIZED),
    message: (names) =>
      `OPENJSON cuts the keys in ${names} to ${LONGEST_SIZED} characters. Keep the map as JSON to keep them whole.`,
  },
  {
    code: 'spelling',
    affected: ({ plan, source }) => {
      const casts = uses((value) => value.kind === 'cast' && isSpelledApart(typeOf(value.value)));
      // In JSON text, a float's spelling does not change its value.
      const inJson = storedShapes(plan.shape).some(
        (shape) => shape.kind === 'leaf' && shape.type.kind !== 'double' && isSpelledApart(shape.type),
      );
      return source.kind === 'parquet' && ((column) => casts(column) || (inJson && column.type.kind === 'json'));
    },
    message: (names) => `Synapse has its own text for floats, times and bytes, so ${names} may spell them differently.`,
  },
  {
    code: 'cosmos-one-type',
    affected: ({ plan, source }) => {
      const inJson = storedShapes(plan.shape).some(
        (shape) => isOneOrMany(shape) || (shape.kind === 'leaf' && shape.type.kind === 'mixed'),
      );
      return source.kind === 'cosmos' && (({ type }) => type.kind === 'mixed' || (inJson && type.kind === 'json'));
    },
    message: (names) =>
      `The analytical store keeps one type for each property, so ${names} may lose values of other types.`,
  },
  {
    code: 'long-values',
    affected: ({ form }) => form === 'external-table' && ((column) => isLongerThan(column, LONGEST_EXTERNAL_VALUE)),
    message: (names) => `An external table cannot take values over 1 MB, which ${names} has. Drop it, or use a view.`,
  },
];

/** The ways in which the engine's tables may differ from the plan's, beyond how files are saved. */
export function planLimits(plan: Plan, source: Source, { form, tight }: CodeOptions): Limit[] {
  const all = plan.tables.flatMap(({ columns }) => columns);
  const limits: Limit[] = COLUMN_RULES.flatMap(({ code, affected, message }) => {
    const test = affected({ plan, source, form });
    const columns = test ? [...new Set(all.filter(test).map(({ name }) => name))] : [];
    return columns.length ? [{ code, message: message(listed(columns)), columns }] : [];
  });
  if (source.kind === 'cosmos' && shapesIn(plan.shape).some(isOneOrMany)) {
    const message =
      'The analytical store keeps one type for each property, so it loses the objects or the arrays of a property that has both.';
    limits.push({ code: 'cosmos-one-or-many', message });
  }
  if (tight && form !== 'create-table' && all.some(({ type }) => isTextual(type))) {
    const message = 'Text columns are sized to this data. OPENJSON and CAST cut a longer value without an error.';
    limits.push({ code: 'tight', message, columns: [] });
  }
  if (plan.origin.depth > DEEPEST) {
    const message = `OPENJSON fails past ${DEEPEST} levels of nesting, and a record has ${plan.origin.depth}.`;
    limits.push({ code: 'too-deep', message });
  }
  return [
    ...limits,
    ...widthLimits(plan.tables, source.kind === 'cosmos' ? 'cosmos' : form === 'query' ? form : 'table'),
  ];
}

export function widthLimits(tables: { columns: unknown[] }[], within: keyof typeof MOST_COLUMNS): Limit[] {
  const widest = Math.max(...tables.map(({ columns }) => columns.length));
  const message = `T-SQL allows ${MOST_COLUMNS[within]} columns here, and a table has ${widest}. Drop some, or keep an object as JSON or read it as a map.`;
  return widest > MOST_COLUMNS[within] ? [{ code: 'too-many-columns', message }] : [];
}

function uses(test: (value: Value) => boolean): (column: Column) => boolean {
  return (column) => valuesIn(column.value).some(test);
}

function isSubnormal({ type, numbers = [] }: Column): boolean {
  return type.kind === 'double' && numbers.includes('subnormal');
}

function isLongerThan({ longest = 0 }: Column, most: number): boolean {
  return longest > most;
}

function isSpelledApart({ kind }: DataType): boolean {
  return ['double', 'timestamp', 'instant', 'time', 'binary'].includes(kind);
}

function isOneOrMany(shape: Shape): boolean {
  return shape.kind === 'array' && shape.oneOrMany;
}

/** The shape and those of its fields and elements. */
function shapesIn(shape: Shape): Shape[] {
  if (shape.kind === 'object') return [shape, ...shape.fields.flatMap((field) => shapesIn(field.shape))];
  if (shape.kind === 'array') return [shape, ...shapesIn(shape.element)];
  return shape.kind === 'map' ? [shape, ...shapesIn(shape.value)] : [shape];
}

/** The shapes of what is read as JSON text. */
function storedShapes(shape: Shape): Shape[] {
  return shapesIn(shape).flatMap((each) => (each.kind === 'leaf' && each.stored ? shapesIn(each.stored) : []));
}
