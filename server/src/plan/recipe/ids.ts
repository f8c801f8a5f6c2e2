import { formatPath, parsePath } from '../../common/json-path';

/** A `#` outside quotes starts the part of a column's id that is not a path. */
const ID_PARTS =
  /^((?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^'"])*?)(?:(#(?:key|index|id|file|partition:.*))|#link:(.*))?$/s;

export function canonicalId(id: string): string {
  const [, path = id, role = '', parent] = ID_PARTS.exec(id) ?? [];
  return formatPath(parsePath(path)) + (parent === undefined ? role : `#link:${canonicalId(parent)}`);
}

/** The path of a list itself, which a recipe may name with or without its final `[*]`. */
export function listPath(path: string): string {
  return canonicalId(path).replace(/\[\*\]$/, '');
}

/** The path that an id starts with. For a position or a link, that of the table's rows. */
export function ownerOf(id: string): string {
  return id.includes('#') ? (ID_PARTS.exec(id)?.[1] ?? id) : id;
}

/** A canonical id and all that it lies within, nearest first. A mark within quotes adds an entry that no id equals. */
export function ancestorsOf(id: string): string[] {
  const found = [id];
  for (let end = id.length - 1; end > 0; end--) if ('.[#'.includes(id[end])) found.push(id.slice(0, end));
  return found;
}

/** The path of a table's rows, without the kind of record that a table may be for. */
export function rowsPath(tablePath: string): string {
  const segments = parsePath(tablePath);
  return formatPath(segments.at(-1)?.kind === 'where' ? segments.slice(0, -1) : segments);
}
