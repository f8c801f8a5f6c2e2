// Parquet has no type for a duration or a data frame's index, so writers describe their own schema in the footer.
import type { DurationUnit } from '../../common/declared';
import { base64Bytes } from '../base64';
import { viewOf } from '../values/byte-buffer';

/** What the writer knew of a field beyond its Parquet type. */
export interface WriterType {
  unit?: DurationUnit;
  isVariant?: boolean;
  fields?: Map<string, WriterType>;
  /** Of an array, or a map's value. */
  element?: WriterType;
}

export interface RangeIndex {
  name: string;
  start: bigint;
  step: bigint;
}

type Metadata = Map<string, string | undefined>;

export function writerTypeOf(metadata: Metadata): WriterType | undefined {
  const [spark, arrow] = [metadata.get('org.apache.spark.sql.parquet.row.metadata'), metadata.get('ARROW:schema')];
  if (spark) return /"(interval |variant")/.test(spark) ? ifWellFormed(() => fromSpark(JSON.parse(spark))) : undefined;
  return arrow ? ifWellFormed(() => fromArrow(base64Bytes(arrow)!)) : undefined;
}

/** pandas stores an index that counts evenly as its rule alone. One without a name only numbers the rows. */
export function rangeIndexOf(metadata: Metadata, rows: number): RangeIndex | undefined {
  return ifWellFormed(() => {
    const [{ kind, name, start, stop, step }] = JSON.parse(metadata.get('pandas')!).index_columns;
    // A file that holds part of a frame may carry the rule of the whole.
    const fits = kind === 'range' && name !== null && Math.max(0, Math.ceil((stop - start) / step)) === rows;
    return fits ? { name: String(name), start: BigInt(start), step: BigInt(step) } : undefined;
  });
}

/** Other readers pass over a description that they cannot follow, and the columns are whole without it. */
function ifWellFormed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

type SparkType =
  string | { fields?: { name: string; type: SparkType }[]; elementType?: SparkType; valueType?: SparkType };

function fromSpark(type: SparkType): WriterType {
  if (typeof type === 'string') {
    if (!type.startsWith('interval ')) return { isVariant: type === 'variant' };
    return { unit: /year|month/.test(type) ? 'months' : 'microseconds' };
  }
  const element = type.elementType ?? type.valueType;
  if (element) return { element: fromSpark(element) };
  return { fields: new Map(type.fields?.map((field) => [field.name, fromSpark(field.type)])) };
}

/** From the union `Type` in Arrow's Schema.fbs. */
const ARROW = { struct: 13, map: 17, duration: 18 };
const ARROW_UNITS: DurationUnit[] = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'];

/** Walks the FlatBuffers message of an Arrow schema, in which a table finds its members through a list of offsets. */
function fromArrow(bytes: Uint8Array): WriterType {
  const view = viewOf(bytes);
  const follow = (at: number): number => at + view.getUint32(at, true);
  const member = (table: number, nth: number): number | undefined => {
    const offsets = table - view.getInt32(table, true);
    const offset = 4 + nth * 2 < view.getUint16(offsets, true) ? view.getUint16(offsets + 4 + nth * 2, true) : 0;
    return offset > 0 ? table + offset : undefined;
  };
  let room = bytes.length;
  const fieldsAt = (at: number | undefined): [string, WriterType][] => {
    const count = at === undefined ? 0 : view.getUint32(follow(at), true);
    if ((room -= count * 4) < 0) throw new Error('its fields overlap');
    return Array.from({ length: count }, (_, nth) => fieldAt(follow(follow(at!) + 4 + nth * 4)));
  };
  const fieldAt = (field: number): [string, WriterType] => {
    const text = follow(member(field, 0)!) + 4;
    const name = new TextDecoder().decode(bytes.subarray(text, text + view.getUint32(text - 4, true)));
    const kind = bytes[member(field, 2)!];
    if (kind === ARROW.duration) {
      const unit = member(follow(member(field, 3)!), 0);
      return [name, { unit: unit === undefined ? 'milliseconds' : ARROW_UNITS[bytes[unit]] }];
    }
    const children = fieldsAt(member(field, 5));
    if (kind === ARROW.struct) return [name, { fields: new Map(children) }];
    const element = children[0]?.[1];
    return [name, { element: kind === ARROW.map ? [...element.fields!.values()][1] : element }];
  };
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  return { fields: new Map(fieldsAt(member(follow(member(message, 2)!), 1))) };
}
