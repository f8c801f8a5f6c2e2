import { JSON_TEXT, TEXT } from '../../common/data-type';
import { alignedList, parenthesized } from '../text/layout';
import { objectElement } from './handles';
import {
  ColumnNames,
  eitherForm,
  fromText,
  isAnything,
  JsonRowset,
  lastKey,
  wordOf,
  type Joins,
  type Reader,
  type Request,
} from './readers';
import { EXACTLY, jsonPath, literal, type Path } from './syntax';

/** One APPLY that turns an array of name/value objects into a column for each name. */
export class Lookup {
  private readonly alias: string;
  private readonly pair: JsonRowset;
  private readonly pairName: string;
  private readonly names = new ColumnNames();
  private readonly picks = new Map<string, { name: string; value: string; column: string }>();

  constructor(
    private readonly joins: Joins,
    private readonly array: string,
    nameKey: string,
    wish: string,
    private readonly loose: boolean,
  ) {
    this.alias = joins.alias(wish);
    this.pair = new JsonRowset(joins, 'pair');
    this.pairName = this.pair.read([nameKey], { type: TEXT, name: 'name' });
    joins.clauses.push(() => this.clause());
  }

  /** A reader of the first object with this name. */
  entry(name: string): Reader {
    return { joins: this.joins, read: (path, request) => this.pick(name, path, request) };
  }

  private pick(name: string, path: Path, request: Request): string {
    if (isAnything(request.type)) return eitherForm(this.entry(name), path, request);
    // Each name has its own type, so all are read as text.
    const type = request.type.kind === 'json' ? JSON_TEXT : TEXT;
    const key = JSON.stringify([name, jsonPath(path), type.kind]);
    if (!this.picks.has(key)) {
      const value = this.pair.read(path, { type, name: lastKey(path) ?? 'value' });
      this.picks.set(key, { name, value, column: this.names.claim(request.name || wordOf(name)) });
    }
    return fromText(this.joins, `${this.alias}.${this.picks.get(key)!.column}`, request);
  }

  private clause(): string {
    const picks = [...this.picks.values()];
    // A comparison ignores trailing spaces, unless something follows them.
    const end = picks.some(({ name }) => name.endsWith(' ')) ? '.' : '';
    const name = `${this.pairName} ${EXACTLY}${end && ` + '${end}'`}`;
    const pairs = parenthesized([
      'SELECT',
      '  pair.*,',
      `  ${name} AS exact_name,`,
      `  ROW_NUMBER() OVER (PARTITION BY ${name} ORDER BY CAST(element.[key] AS int)) AS occurrence`,
      `FROM OPENJSON(${this.array}) AS element`,
      `CROSS APPLY OPENJSON(${objectElement(this.loose)}) ${this.pair.schema()}`,
    ]);
    const columns = picks.map(({ name, value, column }) => [
      `MAX(CASE WHEN pair.exact_name = ${literal(name + end)}`,
      `THEN ${value} END)`,
      `AS ${column}`,
    ]);
    const body = ['SELECT', alignedList(columns), `FROM ${pairs} AS pair`, 'WHERE pair.occurrence = 1'];
    return `-- A column for each name. Of equal names the first counts.\nOUTER APPLY ${parenthesized(body)} AS ${this.alias}`;
  }
}
