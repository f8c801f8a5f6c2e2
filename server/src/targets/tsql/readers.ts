import { isTextual, JSON_TEXT, TEXT, type DataType } from '../../common/data-type';
import { alignedList } from '../text/layout';
import { fitNames } from '../../program/names';
import {
  coalesce,
  computed,
  identifier,
  jsonPath,
  literal,
  LONG_TEXT,
  NAME_RULE,
  typeName,
  unicodeEscape,
  type Path,
} from './syntax';

/** What is wanted at a path: a scalar of `type`, for `json` the text of an array or object, or for nested `mixed` either. */
export interface Request {
  type: DataType;
  /** The best name for a column that holds it. Empty to name it by its key. */
  name: string;
  /** The most characters of text. Absent for any length. */
  width?: number;
  /** The query does more than select it, so its column need not have the whole name. */
  passing?: boolean;
}

/** Something that gives the values within one JSON value, adding to the query what that takes. */
export interface Reader {
  /** The joins of the reader's scope, to which any that depend on it are added. */
  readonly joins: Joins;
  /** Its values have the types of a store's columns, so it cannot tell an array or object from text. */
  readonly isStore?: boolean;
  /** Its whole value is a column, in which a string of JSON looks like an array or object. */
  readonly isColumn?: boolean;
  /** For a record that has a column for each key: the reader of that column. */
  property?(key: string): Reader;
  /** A column with OPENJSON's type of the whole value, where that is at hand. */
  readonly type?: string;
  read(path: Path, request: Request): string;
}

/** A value in the current row. */
export interface Handle {
  reader: Reader;
  path: Path;
}

/** A run of FROM clauses. Each is written last of all, when its columns are known. */
export class Joins {
  readonly clauses: (() => string)[] = [];
  private readonly bound = new Map<string, string>();

  constructor(
    readonly alias: (wish: string) => string,
    /** Those that the sample writes with an escape. */
    readonly escapedKeys: ReadonlySet<string>,
  ) {}

  /** Adds `OPENJSON(json) WITH (…)`: a row for an object, or for each element of an array. */
  open(keyword: string, json: string | (() => string), wish: string): JsonRowset {
    const rowset = new JsonRowset(this, this.alias(wish));
    this.clauses.push(() => `${keyword} OPENJSON(${typeof json === 'string' ? json : json()}) ${rowset.schema()}`);
    return rowset;
  }

  /** Computes `expression` once, and returns a column that holds it. */
  bind(expression: string, wish: string): string {
    if (!this.bound.has(expression)) {
      const alias = this.alias(wish);
      this.clauses.push(() => computed(expression, 'value', alias));
      this.bound.set(expression, `${alias}.value`);
    }
    return this.bound.get(expression)!;
  }
}

/** Names for the columns of one rowset, which differ under any collation. */
export class ColumnNames {
  private readonly taken = new Set<string>();

  claim(wish: string): string {
    for (let copy = 1; ; copy++) {
      const [name] = fitNames([copy > 1 ? `${wish}_${copy}` : wish], NAME_RULE);
      // The usual collations give emoji no weight, and ignore case and width.
      const folded = name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/[\ud800-\udfff]/g, '');
      if (this.taken.has(folded)) continue;
      this.taken.add(folded);
      return identifier(name);
    }
  }
}

/** The columns of a WITH clause. */
export abstract class Rowset {
  readonly names = new ColumnNames();
  protected readonly columns = new Map<string, { name: string; type: string; path: string }>();

  constructor(readonly alias: string) {}

  schema(alias = this.alias): string {
    // Arrays come last, next to the APPLY that opens them.
    const isJson = ({ path }: { path: string }): number => Number(path.endsWith(' AS JSON'));
    const rows = [...this.columns.values()]
      .sort((first, second) => isJson(first) - isJson(second))
      .map(({ name, type, path }) => [name, type, path]);
    return rows.length ? `WITH (\n${alignedList(rows)}\n) AS ${alias}` : `AS ${alias}`;
  }

  protected column(type: string, path: string, wish: string): string {
    const key = `${type} ${path}`;
    if (!this.columns.has(key)) this.columns.set(key, { name: this.names.claim(wish), type, path });
    return `${this.alias}.${this.columns.get(key)!.name}`;
  }
}

/** OPENJSON has a cap on columns whose number is not documented. This stays below a table's. */
const MOST_COLUMNS = 1000;

export class JsonRowset extends Rowset implements Reader {
  private overflow?: Reader;

  constructor(
    readonly joins: Joins,
    alias: string,
  ) {
    super(alias);
  }

  read(path: Path, request: Request): string {
    if (isAnything(request.type)) return eitherForm(this, path, request);
    if (this.columns.size >= MOST_COLUMNS) {
      this.overflow ??= this.joins.open('OUTER APPLY', asArray(this.whole()), this.alias);
      return this.overflow.read(path, request);
    }
    const { type, width } = request;
    const sqlType = width ? `nvarchar(${width})` : typeName(type);
    const option = type.kind === 'json' ? ' AS JSON' : '';
    const paths = spellings(path, this.joins.escapedKeys);
    const name = nameFor(path, paths.length > 1 ? { ...request, passing: true } : request);
    return coalesce(
      paths.map((each, index) => this.column(sqlType, literal(each) + option, index ? `${name}_escaped` : name)),
    );
  }

  /** The element's position, on Synapse serverless only. */
  identity(name: string): string {
    return this.column('bigint', "'$.sql:identity()'", name);
  }

  override schema(): string {
    if (!this.columns.size) this.whole();
    return super.schema();
  }

  private whole(): string {
    return this.column(LONG_TEXT, "'$' AS JSON", 'as_json');
  }
}

/** OPENJSON matches a key's escapes as they are written, and writers differ on slashes, quotes and line breaks. */
function spellings(path: Path, escapedKeys: ReadonlySet<string>): string[] {
  const usual = jsonPath(path);
  const inHex = (escapes: string): string =>
    usual.replace(/\\./g, (escape) =>
      escapes.includes(escape[1]) ? unicodeEscape(JSON.parse(`"${escape}"`) as string) : escape,
    );
  // Reports disagree on whether é matches \u00e9, and writers on the case of its digits.
  const isEscaped = path.some((step) => escapedKeys.has(String(step)));
  const inAscii = (recase: (hex: string) => string): string =>
    usual.replace(/[^ -~]/g, (character) => `\\u${recase(unicodeEscape(character).slice(2))}`);
  const ascii = isEscaped ? [inAscii(String), inAscii((hex) => hex.toUpperCase())] : [];
  return [...new Set([usual, usual.replaceAll('/', '\\/'), inHex('"'), inHex('bfnrt'), ...ascii])];
}

/** Reads a value held as text: a string as it is, and anything else as JSON. */
export class TextReader implements Reader {
  private readonly rowsets = new Map<string, Reader>();

  /** A `wary` reader gives NULL for a value of another form than is asked for, as a column of WITH does. */
  constructor(
    readonly joins: Joins,
    private readonly text: string,
    private readonly wish: string,
    readonly type?: string,
    private readonly wary = false,
  ) {}

  read(path: Path, request: Request): string {
    const ofType = (test: string): string =>
      this.wary ? `CASE WHEN ${this.type} ${test} THEN ${this.text} END` : this.text;
    if (!path.length) {
      if (isAnything(request.type)) return this.text;
      return fromText(this.joins, ofType(request.type.kind === 'json' ? '> 3' : '< 4'), request);
    }
    // Opened bare, an array would give a row for each element.
    const json = typeof path[0] === 'number' ? asArray(ofType('= 4')) : ofType('= 5');
    if (!this.rowsets.has(json)) this.rowsets.set(json, this.joins.open('OUTER APPLY', json, this.wish));
    return this.rowsets.get(json)!.read(path, request);
  }
}

export function isAnything(type: DataType): boolean {
  return type.kind === 'mixed' && !!type.nested;
}

/** A column of OPENJSON takes scalars or containers, never both. */
export function eitherForm(reader: Reader, path: Path, { name }: Request): string {
  const scalar = textRequest(name);
  const container = { type: JSON_TEXT, name: `${nameFor(path, scalar).replace('as_scalar', 'as')}_json` };
  return coalesce([reader.read(path, scalar), reader.read(path, container)]);
}

/** Converts the text of a JSON value that is known to fit the type. */
export function fromText(joins: Joins, text: string, request: Request): string {
  const { type, width } = request;
  if (isTextual(type)) return width ? `CAST(${text} AS nvarchar(${width}))` : text;
  // Only OPENJSON decodes Base64.
  if (type.kind === 'binary') return joins.open('OUTER APPLY', `'["' + ${text} + '"]'`, 'decoded').read([], request);
  return `CAST(${text} AS ${typeName(type)})`;
}

/** A value that the query goes on to use is named by its key, when its whole name ends in that. */
export function nameFor(path: Path, { name, passing }: Request): string {
  const key = lastKey(path);
  if (!name) return key ?? 'as_scalar';
  return passing && key && name.endsWith(key) ? key : name;
}

/** The last key that can be a name. */
export function lastKey(path: Path): string | undefined {
  return path.findLast((step): step is string => typeof step === 'string' && /^\P{Cc}+$/u.test(step));
}

export function textRequest(name: string): Request {
  return { type: TEXT, name, passing: true };
}

export function asArray(json: string): string {
  return `'[' + ${json} + ']'`;
}

export function wordOf(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('_') ?? 'nested'
  );
}
