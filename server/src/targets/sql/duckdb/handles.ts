import type { DataType } from '../../../common/data-type';
import type { Shape } from '../../../plan/plan';
import { shapeAfter } from '../../../program/shapes';
import type { StepSpellings } from '../../../program/spell';
import { operand } from '../../text/layout';
import { isPrintable } from '../../text/quoting';
import { isPlainWord } from '../../text/reserved-words';
import { isBase64 } from '../json-column';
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

/** A value within one that is held as `from`. What lies in JSON stays JSON. */
export function heldAs(sql: string, shape: Shape, from: Handle['held']): Handle {
  return { sql, shape, held: from !== 'typed' ? from : staysJson(shape) ? 'json' : 'typed', path: [] };
}

function asJson(sql: string, shape: Shape, path: Handle['path'] = []): Handle {
  return { sql, shape, held: 'json', path };
}

export const steps = (loose: boolean): StepSpellings<Handle> => ({
  key({ sql, shape, held, path }, step) {
    const inner = shapeAfter(shape, step);
    return held === 'json' ? asJson(sql, inner, [...path, step.key]) : heldAs(field(sql, step.key), inner, held);
  },
  index({ sql, shape, held, path }, step) {
    const [inner, element] = [shapeAfter(shape, step), `${sql}[${step.index + 1}]`];
    if (held === 'json') return asJson(sql, inner, [...path, step.index]);
    return held === 'parquet' || shape.kind === 'array' ? heldAs(element, inner, held) : asJson(element, inner);
  },
  parse(handle, step) {
    const inner = shapeAfter(handle.shape, step);
    const text = handle.held === 'json' ? operand(extract(handle, '->>')) : handle.sql;
    if (handle.held === 'parquet' && step.encoding === 'variant') return asJson(`${text}::JSON`, inner);
    const bytes = handle.held === 'parquet' && step.encoding === 'bytes' ? text : `from_base64(${text})`;
    const json = isBase64(step.encoding) ? `decode(${bytes})` : text;
    return asJson(loose ? `TRY(${json}::JSON)` : json, inner);
  },
  only(handle, step) {
    const [inner, json] = [shapeAfter(handle.shape, step), extract(handle, '->')];
    // A key of anything but an object is NULL already.
    if (step.form === 'object' && inner.kind === 'object') return { ...handle, shape: inner };
    const test = step.form === 'object' ? "= 'OBJECT'" : "NOT IN ('OBJECT', 'ARRAY')";
    return asJson(`if(json_type(${json}) ${test}, ${operand(json)}, NULL)`, inner);
  },
  find(handle, step) {
    const { sql, held } = handle;
    const inner = shapeAfter(handle.shape, step);
    const name = held === 'parquet' ? member('pair', step.nameKey) : `(pair ->> ${pathOf([step.nameKey])})`;
    const list = held === 'json' ? `TRY_CAST(${extract(handle, '->')} AS JSON[])` : sql;
    const pair = `list_filter(${list}, lambda pair: ${name} = ${string(step.name)})[1]`;
    return held === 'parquet' ? heldAs(field(pair, step.valueKey), inner, held) : asJson(pair, inner, [step.valueKey]);
  },
});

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
  return string(`$${path.map(segmentOf).join('')}`);
}

export function segmentOf(step: string | number): string {
  return typeof step === 'number'
    ? `[${step}]`
    : isPlainWord(step)
      ? `.${step}`
      : `."${step.replace(/["\\]/g, '\\$&')}"`;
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
  // A cast would round a fraction, but it fails on a second point.
  if (type.kind === 'integer')
    return convert(`${handle.held === 'typed' ? handle.sql : operand(extract(handle, '->>'))} || '.0'`, type);
  const text = extract(handle, '->>');
  return typeName(type) === 'VARCHAR' ? text : convert(text, type);
}
