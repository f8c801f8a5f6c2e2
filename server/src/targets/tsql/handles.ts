// The forms in which a value can be read, and tests of them.
import { JSON_TEXT } from '../../common/data-type';
import { lastKey, textRequest, type Handle } from './readers';

/** The text of the value if it is a scalar. With `only`, it is NULL for sure when it is not. */
export function scalarAt({ reader, path }: Handle, only = false): string {
  const text = reader.read(path, textRequest(only && path.length ? `${lastKey(path) ?? 'as'}_scalar` : ''));
  return only ? narrowed({ reader, path }, text, '< 4') : text;
}

/** The same for an array or object. */
export function containerAt({ reader, path }: Handle, only = false): string {
  const key = lastKey(path);
  const json = reader.read(path, { type: JSON_TEXT, name: only || !key ? `${key ?? 'as'}_json` : key, passing: true });
  return only ? narrowed({ reader, path }, json, '> 3') : json;
}

function narrowed({ reader, path }: Handle, text: string, test: string): string {
  const isNarrow = path.length > 0 || !reader.type || text.startsWith('CASE');
  return isNarrow ? text : `CASE WHEN ${reader.type} ${test} THEN ${text} END`;
}

export function isArray(json: string): string {
  return `LEFT(${json}, 1) = '['`;
}

export function isObject(json: string): string {
  return `LEFT(${json}, 1) = '{'`;
}

/** The value of a row named `element`, to be opened as an object. */
export function objectElement(loose: boolean): string {
  return loose ? 'CASE WHEN element.type = 5 THEN element.value END' : 'element.value';
}
