import { INTEGER, isTextual, MAX_DECIMAL_DIGITS, typeName, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { allFields, isList, type Field } from '../../schema/field';
import { kindsOf } from '../../schema/node';
import { certainCast } from '../columns/cast-value';
import { hasNoRecords, type Context } from '../context';
import type { Condition } from '../plan';
import type { StatedCondition } from '../recipe/conditions';
import { ancestorsOf } from '../recipe/ids';
import { literalOf, wantedFor } from './literals';
import type { ColumnDraft, TableBuilder } from './table-builder';

/** A condition, and the column that it tests, which the table need not show. */
export interface Test {
  condition: Condition;
  column: ColumnDraft;
}

const INTEGER_DIGITS = 19;

/** The conditions on values that a table's rows reach. A child table reaches its parent's, and so leaves no orphans. */
export function testsOf(context: Context, builder: TableBuilder): Test[] {
  return context.choices.where.flatMap((stated) => {
    const field = context.fields.get(stated.path);
    if (field) refuseStructure(context, field, builder);
    const column = builder.columnAt(stated.path);
    return column ? [{ condition: conditionOn(column, stated), column }] : [];
  });
}

/** Leaving a condition out would give rows that were not asked for, so this is an error even in a recipe. */
export function refuseIdleConditions({ choices, fields, notes, origin, tested }: Context): void {
  const ids = new Set([...tested.values()].flat().map(({ id }) => id));
  const idle = choices.where.find(({ path }) => !ids.has(fields.get(path)?.path ?? path));
  if (!idle) return;
  const { path } = idle;
  if (hasNoRecords(origin)) {
    const message = `Cannot filter by ${path}: the data has no records.`;
    return void notes.push({ code: 'unknown-path', severity: 'warning', path, message });
  }
  const list = fields.get(path.replace(/#(index|key)$/, ''));
  const above = list && fields.listsAbove(list).at(-1);
  if (above) refuse(path, `no table has a row for each element of ${above.path}. Explode it, or split`);
  const alike = allFields(fields.record).find((field) => field.path.endsWith(path.slice(1)));
  refuse(path, `it is not in the data${alike ? `. There is ${alike.path}` : ''}`);
}

function refuse(path: string, reason: string): never {
  throw new UsageError(`Cannot filter by ${path}: ${reason}.`);
}

/** A value is read either whole or in parts, never both. */
function refuseStructure({ choices }: Context, field: Field, builder: TableBuilder): void {
  const { path } = field;
  const kept = ancestorsOf(path).findLast((above) => choices.keepJson.has(above));
  if (kept !== undefined && kept !== path) refuse(path, `it lies within ${kept}, which is kept as JSON`);
  if (kept !== undefined || field.kind === 'value') return;
  const isRows = isList(field) && (builder.expands(field) || (choices.split && !choices.drop.has(path)));
  if (isRows) refuse(path, `it gives rows, not a column. Name a value within ${path}[*]`);
  if (field.kind === 'object') refuse(path, 'it is an object. Name one of its values, or keep it as JSON');
}

function conditionOn(column: ColumnDraft, { operator, literal = '', isQuoted }: StatedCondition): Condition {
  const { id, value, type, field } = column;
  const refuseFor = (reason: string): never => refuse(id, `it is ${typeName(type)}, ${reason}`);
  if (operator === 'is null' || operator === 'is not null') {
    return { kind: operator === 'is null' ? 'null' : 'not-null', value, type };
  }
  if (/[\0\p{Cs}]/u.test(literal)) refuse(id, 'the value has a NUL or half of a surrogate pair, which engines refuse');
  if (operator === 'contains') {
    const hasOneText = isTextual(type) || type.kind === 'integer' || type.kind === 'date';
    if (!hasOneText) refuseFor('which engines write in different ways. Compare it, or cast it to text');
    return { kind: 'contains', value, type, text: literal };
  }
  if (type.kind === 'json') refuseFor('which takes only contains and is [not] null');
  if (type.kind === 'binary') refuseFor('which takes only is [not] null');

  // A key that is always null is text only for want of a better type.
  const isTyped = !field || kindsOf(field.stats).length > 0;
  const isEquality = operator === '==' || operator === '!=';
  if (!isQuoted && isTyped && (type.kind === 'text' || (type.kind === 'mixed' && !isEquality))) {
    refuseFor(`so write '${literal}' in quotes to compare as text, or cast the column`);
  }
  const cell = literalOf(literal, type) ?? refuseFor(`so compare it with ${wantedFor(type)}`);
  const wide = typeHolding(type, cell) ?? refuseFor(`which cannot hold ${literal}`);
  return { kind: 'compare', value: certainCast(column, wide), type: wide, operator, literal: cell };
}

/** The type of both a column and a literal, as when whole numbers are compared with 2.5. */
function typeHolding(type: DataType, cell: string): DataType | undefined {
  if (type.kind !== 'integer' && type.kind !== 'decimal') return type;
  const [whole, fraction = ''] = cell.replace(/^-?0?/, '').split('.');
  const fits = (bits: number): boolean => !fraction && BigInt.asIntN(bits, BigInt(cell)) === BigInt(cell);
  if (type.kind === 'integer' && fits(64)) return fits(type.bits ?? 64) ? type : INTEGER;
  const own = type.kind === 'decimal' ? type : { precision: INTEGER_DIGITS, scale: 0 };
  const scale = Math.max(own.scale, fraction.length);
  const precision = Math.max(own.precision - own.scale, whole.length) + scale;
  return precision <= MAX_DECIMAL_DIGITS ? { kind: 'decimal', precision, scale } : undefined;
}
