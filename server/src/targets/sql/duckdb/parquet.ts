import type { DataType } from '../../../common/data-type';
import type { Shape } from '../../../plan/plan';
import { allShapes } from '../../../plan/traversal';
import { caveatOn, type Caveat } from '../../../program/caveats/caveats';
import { caveatOnFiles } from '../../../program/caveats/files';
import {
  castDoublesCaveat,
  filesHaving,
  namesTouchedBy,
  nanosecondsCaveat,
  oldCalendarCaveat,
} from '../../../program/caveats/typed-values';
import type { Program } from '../../../program/program';
import { keysOf } from '../../../program/shapes';
import { call, operand } from '../../text/layout';
import { member, type Handle } from './handles';
import { ENGINE, syntax } from './syntax';

const { string, typeName } = syntax;

/** A Parquet value as a column. The cast is explicit because DuckDB has more types than a plan. */
export function readParquet({ sql, shape }: Handle, type: DataType): string {
  const stored = shape.kind === 'leaf' ? shape.stored : undefined;
  if (stored) return `to_json(${inCellForm(sql, stored, 1)})${type.kind === 'json' ? '' : `::${typeName(type)}`}`;
  // DuckDB reads an INT96 without a zone, and a cast would put it in the session's.
  if (type.kind === 'instant') return `make_timestamptz(epoch_us(${sql}))`;
  const text = type.kind === 'text' && shape.kind === 'leaf' ? cellText(sql, shape.type) : undefined;
  return text ?? `${sql}::${typeName(type)}`;
}

/** The text of a value whose type DuckDB would write in another way than the preview. */
export function cellText(sql: string, { kind }: DataType): string | undefined {
  const iso = (timestamp: string): string => `replace(${timestamp}::VARCHAR, ' ', 'T')`;
  if (kind === 'binary') return `to_base64(${sql})`;
  if (kind === 'double') return `regexp_replace(${sql}::VARCHAR, '[.]0$', '')`;
  if (kind === 'timestamp') return iso(sql);
  return kind === 'instant' ? `${iso(`make_timestamp(epoch_us(${sql}))`)} || 'Z'` : undefined;
}

/** The same structure with such values as text. Where it has none, the expression itself. */
function inCellForm(sql: string, shape: Shape, depth: number): string {
  const item = `x${depth}`;
  const within = (inner: string, innerShape: Shape): string => inCellForm(inner, innerShape, depth + 1);
  if (shape.kind === 'leaf') {
    // A FLOAT that is widened directly gains digits.
    if (shape.type.kind === 'double') return shape.type.bits ? `${sql}::VARCHAR::DOUBLE` : sql;
    return cellText(sql, shape.type) ?? sql;
  }
  if (shape.kind === 'array') {
    const element = within(item, shape.element);
    return element === item ? sql : `list_transform(${sql}, lambda ${item}: ${element})`;
  }
  if (shape.kind === 'map') {
    const [ownKey, ownValue] = [member(item, 'key'), member(item, 'value')];
    const key = cellText(ownKey, shape.keyType) ?? ownKey;
    const value = within(ownValue, shape.value);
    if (key === ownKey && value === ownValue) return sql;
    return `map_from_entries(list_transform(map_entries(${sql}), lambda ${item}: (${key}, ${value})))`;
  }
  if (shape.kind !== 'object') return sql;
  const values = shape.fields.map((each) => within(member(sql, each.key), each.shape));
  if (shape.fields.every(({ key }, index) => values[index] === member(sql, key))) return sql;
  const entries = shape.fields.map(({ key }, index) => `${string(key)}, ${values[index]}`);
  return `if(${operand(sql)} IS NULL, NULL, ${call('json_object', entries)})`;
}

export function parquetCaveats(program: Program): Caveat[] {
  const { shape } = program.scan;
  const clashes = allShapes(shape, true).flatMap((each) => {
    const seen = new Set<string>();
    return keysOf(each).filter((key) => seen.size === seen.add(key.toLowerCase()).size);
  });
  return [
    ...nanosecondsCaveat(program, ENGINE),
    ...caveatOn('spelling', ENGINE, namesTouchedBy(program, 'interval', 'text', 'json'), 'intervals, such as "1 day"'),
    ...caveatOn(
      'spelling',
      ENGINE,
      namesTouchedBy(program, 'json', 'json'),
      "values of Parquet's JSON type, which it embeds",
    ),
    ...caveatOn('wide-numbers', ENGINE, namesTouchedBy(program, 'long-decimal', 'text', 'json'), 'of over 38 digits'),
    ...oldCalendarCaveat(program, ENGINE),
    ...caveatOnFiles('old-list', ENGINE, filesHaving(program, 'legacy-list')),
    ...caveatOn('names-differ-in-case', ENGINE, clashes),
    ...castDoublesCaveat(program, ENGINE),
  ];
}
