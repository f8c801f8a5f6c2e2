import { formatPath, parsePath } from '../../common/json-path';

/** A `#` outside quotes starts the part of a column's id that is not a path. */
const ID_PARTS = /^((?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^'"])*?)(?:(#(?:key|index|id|file))|#link:(.*))?$/s;

export function canonicalId(id: string): string {
  const [, path = id, role = '', parent] = ID_PARTS.exec(id) ?? [];
  return formatPath(parsePath(path)) + (parent === undefined ? role : `#link:${canonicalId(parent)}`);
}

/** The path of a list itself, which a recipe may name with or without its final `[*]`. */
export function listPath(path: string): string {
  return canonicalId(path).replace(/\[\*\]$/, '');
}
