import { isTextual, TEXT, type DataType } from '../../common/data-type';
import { asText } from './casts';
import { isArray, isObject } from './handles';
import { asArray, fromText, isAnything, wordOf, type Joins, type Reader, type Request } from './readers';
import { LONG_TEXT, typeName, type Path } from './syntax';

/** Reads a record's own property, which a rowset gives as a column: a scalar as it is, and the rest as JSON text. */
export class ColumnReader implements Reader {
  readonly isColumn = true;
  readonly type: string;
  private readonly text: string;
  private readonly rowsets = new Map<string, Reader>();

  /** `stored` is the column's type. */
  constructor(
    readonly joins: Joins,
    private readonly column: string,
    private readonly key: string,
    private readonly stored: DataType = TEXT,
  ) {
    this.text = asText(column, stored);
    this.type = `4 * ISJSON(${this.text})`;
  }

  read(path: Path, request: Request): string {
    const { joins, text, stored } = this;
    const { type } = request;
    if (!path.length) {
      if (type.kind === 'json') return `CASE WHEN ISJSON(${text}) = 1 THEN CAST(${text} AS ${LONG_TEXT}) END`;
      // An integer goes through its text, since a cast would cut the fraction of a column that has become float.
      const isOwn = type.kind === stored.kind && !isTextual(type) && type.kind !== 'integer';
      if (isOwn) return `CAST(${this.column} AS ${typeName(type)})`;
      return isAnything(type) ? text : fromText(joins, text, request);
    }
    const isIndex = typeof path[0] === 'number';
    const test = `ISJSON(${text}) = 1 AND ${isIndex ? isArray(text) : isObject(text)}`;
    const json = `CASE WHEN ${test} THEN ${isIndex ? asArray(text) : text} END`;
    if (!this.rowsets.has(json)) this.rowsets.set(json, joins.open('OUTER APPLY', json, wordOf(this.key)));
    return this.rowsets.get(json)!.read(path, request);
  }
}
