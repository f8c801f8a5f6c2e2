import { isTextual, JSON_TEXT } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { ColumnReader } from './columns';
import { nameFor, Rowset, TextReader, textRequest, type Joins, type Reader, type Request } from './readers';
import type { StoredSource } from './source';
import { AS_UTF8, identifier, jsonPath, literal, typeName, type Path } from './syntax';

/** The columns of OPENROWSET or of a mirrored table. Both give arrays and objects as JSON text. */
export class StoredRowset extends Rowset {
  constructor(
    alias: string,
    readonly source: StoredSource,
  ) {
    super(alias);
  }

  /** Each column's own name. */
  list(): string[] {
    return [...this.columns.values()].map(({ name }) => name);
  }

  override schema(alias = this.alias): string {
    return this.source.kind === 'mirror' ? `AS ${alias}` : super.schema(alias);
  }

  read(path: Path, request: Request): string {
    const { type, width } = request;
    const { kind, header } = this.source;
    if (kind === 'mirror') {
      const name = identifier(String(path[0]));
      this.columns.set(name, { name, type: '', path: '' });
      return `${this.alias}.${name}`;
    }
    const place = header ? String(header.indexOf(String(path[0])) + 1) : literal(jsonPath(path));
    const column = (sqlType: string): string => this.column(sqlType, place, nameFor(path, request));
    if (isTextual(type)) return column(`varchar(${width ?? 'max'}) ${AS_UTF8}`);
    if (kind !== 'cosmos') {
      return type.kind === 'instant' ? `TODATETIMEOFFSET(${column('datetime2')}, 0)` : column(typeName(type));
    }
    // The analytical store has no other types, and fixes a number's by the first value that it meets.
    const stored = type.kind === 'boolean' || type.kind === 'integer';
    return stored ? column(typeName(type)) : `CAST(${column('varchar(100)')} AS ${typeName(type)})`;
  }
}

/** OPENROWSET follows keys. An array is read whole, and its elements from that text. */
export function storedReader(joins: Joins, rowset: StoredRowset): Reader {
  const arrays = new Map<string, Reader>();
  const read: Reader['read'] = (path, request) => {
    if (!path.length || typeof path[0] === 'number') {
      throw new UsageError('This source is read by column, so each record must be an object of columns.');
    }
    const split = path.findIndex((step) => typeof step === 'number');
    if (split < 0) return rowset.read(path, request);
    const array = rowset.read(path.slice(0, split), { type: JSON_TEXT, name: String(path[split - 1]), passing: true });
    if (!arrays.has(array)) arrays.set(array, new TextReader(joins, array, 'items'));
    return arrays.get(array)!.read(path.slice(split), request);
  };
  const { kind, types } = rowset.source;
  if (kind !== 'jsonl' && kind !== 'mirror') return { joins, isStore: true, read };
  // Each property is read as text, so that a guard can look at it.
  const property = (key: string): Reader =>
    new ColumnReader(joins, rowset.read([key], textRequest('')), key, types?.get(key));
  return { joins, isStore: true, read, property };
}
