import { INTEGER, isTextual, JSON_TEXT, TEXT, type DataType } from '../../common/data-type';
import type { Column, Expansion, List, Ref, Table, Value } from '../../plan/plan';
import { valuesIn, typeOf } from '../../plan/traversal';
import { alignedList } from '../text/layout';
import { aliasMaker } from '../../program/names';
import { asText, checkedCast, decimalOrFloat, fromEpochMillis, trustingCast } from './casts';
import { Lookup } from './lookup';
import {
  asArray,
  fromText,
  Joins,
  lastKey,
  nameFor,
  TextReader,
  textRequest,
  type Reader,
  type Request,
} from './readers';
import type { RecordOpener, Records } from './records';
import {
  AS_USUAL,
  coalesce,
  isReserved,
  jsonPath,
  literal,
  LONG_TEXT,
  named,
  parenthesized,
  type Path,
} from './syntax';
import { hasExponents, isNumbered } from './values';

export interface QueryOptions {
  openRecords: RecordOpener;
  /** Whether OPENJSON has `$.sql:identity()`. */
  identity: boolean;
  /** Whether values have types of their own, rather than text as written. */
  typed: boolean;
  nameOf(column: Column): string;
  widthOf(column: Column): number | undefined;
}

/** The record, or an element of an exploded list. */
interface Scope {
  reader: Reader;
  key?: string;
  index?: (name: string) => string;
}

interface Handle {
  reader: Reader;
  path: Path;
}

/** The aliases of sources and of subqueries. */
const FIXED_ALIASES = ['source', 'line', 'numbered', 'element', 'pair', 'encoded'];

/** The SELECT statement of one table. */
export class Query {
  private readonly alias = aliasMaker(FIXED_ALIASES, isReserved);
  private readonly runs: Joins[] = [];
  private readonly scopes = new Map<number, Scope>();
  private readonly parsed = new Map<string, Reader>();
  private readonly lookups = new Map<string, Lookup>();
  private readonly records: Records;
  private readonly columns: string[][];

  constructor(
    table: Table,
    private readonly options: QueryOptions,
  ) {
    const uses = table.columns.flatMap(({ value }) => valuesIn(value));
    this.records = options.openRecords(this.newRun(), isNumbered(table));
    this.scopes.set(0, this.records);
    const indexed = new Set(uses.flatMap((use) => (use.kind === 'index' ? [use.scope] : [])));
    for (const expansion of table.expansions) this.expand(expansion, indexed);
    this.columns = table.columns.map((column) => named(this.column(column), options.nameOf(column)));
  }

  toString(): string {
    const clauses = this.runs.flatMap((run) => run.clauses.map((clause) => clause()));
    return ['SELECT', alignedList(this.columns), ...clauses].join('\n');
  }

  private newRun(): Joins {
    const joins = new Joins(this.alias);
    this.runs.push(joins);
    return joins;
  }

  private expand({ lists, keepEmpty }: Expansion, indexed: Set<number>): void {
    const keyword = keepEmpty ? 'OUTER APPLY' : 'CROSS APPLY';
    const joins = this.newRun();
    if (lists.length > 1) return this.pair(joins, keyword, lists);

    const [list] = lists;
    const needsIndex = indexed.has(list.scope);
    if (list.kind === 'array' && (!needsIndex || this.options.identity)) {
      // WITH takes a lone object as one row, so only a position needs it to be in an array.
      const rowset = joins.open(keyword, needsIndex ? this.array(list) : this.container(list), list.alias);
      this.scopes.set(list.scope, { reader: rowset, index: (name) => rowset.identity(name) });
      return;
    }
    const json = this.array(list);
    const role = list.kind === 'map' ? 'entry' : 'element';
    const alias = this.alias(list.alias === role ? 'pair' : `${list.alias}_${role}`);
    joins.clauses.push(() => `${keyword} OPENJSON(${json}) AS ${alias}`);
    this.scopes.set(list.scope, {
      reader: new TextReader(joins, `${alias}.value`, list.alias),
      key: `${alias}.[key]`,
      index: () => `CAST(${alias}.[key] AS bigint)`,
    });
  }

  private pair(joins: Joins, keyword: string, lists: List[]): void {
    const alias = this.alias('paired');
    const sides = lists.map((list) => ({ list, json: this.array(list), side: this.alias(`${list.alias}_element`) }));
    const position = (count: number): string => coalesce(sides.slice(0, count).map(({ side }) => `${side}.[key]`));
    const rows = [
      'SELECT',
      alignedList([
        [`CAST(${position(sides.length)} AS bigint) AS position`],
        ...sides.map(({ side }) => [`${side}.value`, `AS ${side}`]),
      ]),
      ...sides.map(({ json, side }, index) => {
        const rowset = `OPENJSON(${json}) AS ${side}`;
        return index ? `FULL JOIN ${rowset} ON ${side}.[key] = ${position(index)}` : `FROM ${rowset}`;
      }),
    ];
    joins.clauses.push(() => `${keyword} ${parenthesized(rows)} AS ${alias}`);
    for (const { list, side } of sides) {
      const reader = new TextReader(joins, `${alias}.${side}`, list.alias);
      this.scopes.set(list.scope, { reader, index: () => `${alias}.position` });
    }
  }

  private container({ source, alias }: List): string {
    const { reader, path } = this.resolve(source);
    return reader.read(path, { type: JSON_TEXT, name: lastKey(path) ?? alias, passing: true });
  }

  private array(list: List): string {
    const json = this.container(list);
    return list.oneOrMany ? `CASE WHEN JSON_QUERY(${json}) LIKE '{%' THEN ${asArray(json)} ELSE ${json} END` : json;
  }

  private resolve({ scope, steps }: Ref): Handle {
    let handle: Handle = { reader: this.scopes.get(scope)!.reader, path: [] };
    for (const step of steps) {
      const { reader, path } = handle;
      const name = lastKey(path) ?? 'value';
      if (step.kind === 'key') handle = { reader, path: [...path, step.key] };
      else if (step.kind === 'index') handle = { reader, path: [...path, step.index] };
      else if (step.kind === 'parse') {
        const text = reader.read(path, { type: TEXT, name, passing: true });
        const json = `CASE WHEN ISJSON(${text}) = 1 THEN ${text} END`;
        if (!this.parsed.has(json)) this.parsed.set(json, new TextReader(reader.joins, json, wordOf(name)));
        handle = { reader: this.parsed.get(json)!, path: [] };
      } else {
        const array = reader.read(path, { type: JSON_TEXT, name, passing: true });
        if (!this.lookups.has(array))
          this.lookups.set(array, new Lookup(reader.joins, array, step.nameKey, wordOf(name)));
        handle = { reader: this.lookups.get(array)!.entry(step.name), path: [step.valueKey] };
      }
    }
    return handle;
  }

  private column(column: Column): string {
    const { value, type } = column;
    const name = this.options.nameOf(column);
    if (value.kind === 'read' && hasExponents(column)) {
      return decimalOrFloat(this.read(value.ref, textRequest(name)), type);
    }
    return this.value(value, { type, name, width: this.options.widthOf(column) });
  }

  private value(value: Value, request: Request): string {
    const { name } = request;
    const joins = this.runs.at(-1)!;
    switch (value.kind) {
      case 'read':
        return this.read(value.ref, { ...request, type: value.type });
      case 'cast': {
        const text = this.text(value.value, name);
        if (isTextual(value.to)) return fromText(joins, text, request);
        if (value.certain) return trustingCast(text, value.to);
        // Giving UTF-8 text another collation would change its characters.
        return checkedCast(this.options.typed ? `CAST(${text} AS ${LONG_TEXT})` : text, value.to, (expression, role) =>
          joins.bind(expression, `${wordOf(name)}_${role}`),
        );
      }
      case 'epoch':
        return fromEpochMillis(joins.bind(this.value(value.value, { type: INTEGER, name }), `${wordOf(name)}_millis`));
      case 'coalesce':
        return coalesce(value.values.map((each) => this.value(each, request)));
      case 'pluck':
        return pluck(this.read(value.ref, { type: JSON_TEXT, name, passing: true }), value.key);
      case 'key':
        // The key has a binary collation, which would clash with other columns in the user's joins.
        return fromText(joins, `${this.scopes.get(value.scope)!.key} ${AS_USUAL}`, request);
      case 'index':
        return this.scopes.get(value.scope)!.index!(name);
      case 'record-number':
        return this.records.number!;
      case 'file-name':
        return this.records.fileName;
    }
  }

  private read(ref: Ref, request: Request): string {
    const { reader, path } = this.resolve(ref);
    if (request.type.kind !== 'mixed' || !request.type.nested) return reader.read(path, request);
    // A column of OPENJSON takes scalars or containers, never both.
    const scalar = textRequest(request.name);
    return coalesce([
      reader.read(path, scalar),
      reader.read(path, { type: JSON_TEXT, name: `${nameFor(path, scalar)}_json` }),
    ]);
  }

  /** The text that a cast reads. */
  private text(value: Value, name: string): string {
    const type: DataType = typeOf(value);
    if (value.kind === 'read' && !isTextual(type) && !this.options.typed)
      return this.read(value.ref, textRequest(name));
    return asText(this.value(value, { type, name, passing: true }), type);
  }
}

function pluck(array: string, key: string): string {
  const item = `COALESCE('"' + STRING_ESCAPE(pair.value, 'json') + '"', 'null')`;
  const items = parenthesized([
    `SELECT '[' + COALESCE(STRING_AGG(${item}, ',')`,
    "  WITHIN GROUP (ORDER BY CAST(element.[key] AS int)), '') + ']'",
    `FROM OPENJSON(${array}) AS element`,
    `OUTER APPLY OPENJSON(element.value) WITH (value ${LONG_TEXT} ${literal(jsonPath([key]))}) AS pair`,
  ]);
  return `CASE WHEN ${array} IS NOT NULL THEN ${items} END`;
}

function wordOf(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join('_') ?? 'nested'
  );
}
