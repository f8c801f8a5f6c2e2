import type { DataType } from '../../../common/data-type';
import type { Shape, Step } from '../../../plan/plan';
import { operand } from '../../text/layout';
import { isPrintable } from '../../text/quoting';
import { isPlainWord } from '../../text/reserved-words';
import { heldType, staysJson } from './held-types';
import { syntax } from './syntax';

const { identifier, string, typeName } = syntax;

/** A value in the current row. */
export interface Handle {
  /** Empty for a record whose fields are columns. */
  sql: string;
  shape: Shape;
  /** `typed` is JSON that was read into its `heldType`. */
  held: 'typed' | 'parquet' | 'json';
  /** When held as JSON: the way from `sql` to the value. */
  path: (string | number)[];
}

/** A value that was read as its `heldType`, or from Parquet. */
export function heldAs(sql: string, shape: Shape, from: Handle['held']): Handle {
  return { sql, shape, held: from === 'parquet' ? from : staysJson(shape) ? 'json' : 'typed', path: [] };
}

export function step(handle: Handle, move: Step): Handle {
  const { sql, held, path } = handle;
  const shape = shapeAfter(handle.shape, move);
  const json = (base: string, steps: Handle['path'] = []): Handle => ({ sql: base, shape, held: 'json', path: steps });
  if (move.kind === 'parse') return json(held === 'json' ? operand(extract(handle, '->>')) : sql);
  if (move.kind === 'find') {
    const name = held === 'parquet' ? member('pair', move.nameKey) : `(pair ->> ${pathOf([move.nameKey])})`;
    const list = held === 'json' ? `TRY_CAST(${extract(handle, '->')} AS JSON[])` : sql;
    const pair = `list_filter(${list}, lambda pair: ${name} = ${string(move.name)})[1]`;
    return held === 'parquet' ? heldAs(field(pair, move.valueKey), shape, held) : json(pair, [move.valueKey]);
  }
  if (held === 'json') return json(sql, [...path, move.kind === 'key' ? move.key : move.index]);
  if (move.kind === 'key') return heldAs(field(sql, move.key), shape, held);
  const element = `${sql}[${move.index + 1}]`;
  return held === 'parquet' ? heldAs(element, shape, held) : json(element);
}

function shapeAfter(shape: Shape, move: Step): Shape {
  let found: { shape: Shape } | undefined;
  if (move.kind === 'parse' && shape.kind === 'encoded') return shape.inner;
  if (move.kind === 'key' && shape.kind === 'object') found = shape.fields.find(({ key }) => key === move.key);
  if (move.kind === 'index' && shape.kind === 'tuple') found = shape.items.find(({ index }) => index === move.index);
  if (move.kind === 'find' && shape.kind === 'lookup') found = shape.entries.find(({ name }) => name === move.name);
  if (!found) throw new Error(`The plan's shape has no place for the step ${JSON.stringify(move)}.`);
  return found.shape;
}

export function field(struct: string, key: string): string {
  if (!struct) return identifier(key);
  // After a call or an index, `.name` would be read as a method.
  return isPrintable(key) && !/[)\]]$/.test(struct) ? `${struct}.${identifier(key)}` : member(struct, key);
}

/** A field of a lambda's parameter, where `item.key` would prefer a column named `item`. */
export function member(struct: string, key: string): string {
  return `${struct}[${string(key)}]`;
}

/** A JSON place's value: `->` gives JSON, `->>` text. */
export function extract({ sql, path }: Handle, operator: '->' | '->>'): string {
  return path.length || operator === '->>' ? `${sql} ${operator} ${pathOf(path)}` : sql;
}

export function pathOf(path: Handle['path']): string {
  // JSONPath has no way to write these two keys here, but a JSON Pointer has.
  if (path.includes('') || path.includes('*')) {
    return string(path.map((part) => `/${String(part).replaceAll('~', '~0').replaceAll('/', '~1')}`).join(''));
  }
  const segment = (part: string | number): string =>
    typeof part === 'number' ? `[${part}]` : isPlainWord(part) ? `.${part}` : `."${part.replace(/["\\]/g, '\\$&')}"`;
  return string(`$${path.map(segment).join('')}`);
}

/** Converts text, or a value of another type. */
export function convert(sql: string, to: DataType): string {
  return to.kind === 'binary' ? `from_base64(${sql})` : `${operand(sql)}::${typeName(to)}`;
}

/** The value at a place that is not Parquet's. */
export function readJson(handle: Handle, type: DataType): string {
  const found = handle.held === 'json' ? 'JSON' : heldType(handle.shape);
  if (handle.held === 'typed' && found === typeName(type)) return handle.sql;
  if (found !== 'JSON') return convert(handle.sql, type);
  const text = extract(handle, '->>');
  return typeName(type) === 'VARCHAR' ? text : convert(text, type);
}
