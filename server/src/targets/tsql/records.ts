import type { Program } from '../../program/program';
import { alignedList, parenthesized, whereClause } from '../text/layout';
import { dbtRef } from '../text/names';
import { asArray, ColumnNames, TextReader, type Joins, type Reader } from './readers';
import type { JsonSource, Source, StoredSource } from './source';
import { StoredRowset, storedReader } from './stored';
import { named } from './syntax';

/** The start of a FROM clause: one row for each record. */
export interface Records {
  reader: Reader;
  /** Makes an expression of the source's own row visible beside the record. */
  carry(expression: string, wish: string): string;
  /** Tests for the WHERE clause, of which rows of the source hold data. */
  where: string[];
  /** Present when the records were opened as `numbered`. */
  number?: string;
}

export interface RecordOpener {
  /** Opens the records for one table, whose clauses it adds to `joins`. */
  open(joins: Joins, numbered: boolean): Records;
  /** The query of dbt's base model. It is whole once every table has been built. */
  base(): string;
}

/** A subquery of the records. All tables share it, so that they number the records alike. */
interface Subquery {
  alias: string;
  number: string;
  names: ColumnNames;
  select(more: string[][]): string;
  reader(joins: Joins): Reader;
}

const WHY_BRACKETS: Record<string, string> = {
  line: '-- In brackets, a blank line gives no row, and two records on a line are an error.',
  record: '-- In brackets, any value gives one row, and text after it is an error.',
};

export function recordOpener(program: Program, source: Source): RecordOpener {
  const subquery = source.kind === 'json' ? jsonSubquery(source, program) : storedSubquery(source, program);
  const { alias, names, number } = subquery;
  const carried = new Map<string, string>();
  const carry = (expression: string, wish: string): string =>
    `${alias}.${carried.get(expression) ?? carried.set(expression, names.claim(wish)).get(expression)}`;
  const base = (): string => subquery.select([...carried].map(([expression, name]) => [expression, `AS ${name}`]));
  const model = program.dbt?.base;
  return {
    base,
    open(joins, numbered) {
      if (!numbered && !model) {
        const reader = source.kind === 'json' ? plainJson(joins, source, program) : plainStored(joins, source);
        return { reader, carry: (expression) => expression, where: source.where ?? [] };
      }
      joins.clauses.push(() => `FROM ${model ? dbtRef(model) : parenthesized([base()])} AS ${alias}`);
      return { reader: subquery.reader(joins), carry, where: [], number: `${alias}.${number}` };
    },
  };
}

function plainJson(joins: Joins, source: JsonSource, { scan }: Program): Reader {
  const { from, text, holds, isColumn } = source;
  const { shape, hasNullRecords, loose, sample } = scan;
  // Opened bare, a row that holds an array of records gives those.
  const isObject = (shape.kind === 'object' || shape.kind === 'map') && !hasNullRecords;
  const isBare = holds === 'array' || (isColumn && isObject && (!loose || sample[0]?.layout === 'array'));
  const clauses = isBare ? from : [...from, WHY_BRACKETS[holds]];
  joins.clauses.push(...clauses.map((clause) => () => clause));
  return joins.open(from.length ? 'CROSS APPLY' : 'FROM', isBare ? text : asArray(text), 'record');
}

function plainStored(joins: Joins, source: StoredSource): Reader {
  const rowset = new StoredRowset('source', source);
  joins.clauses.push(() => `FROM ${source.rowset} ${rowset.schema()}`);
  return storedReader(joins, rowset);
}

function jsonSubquery({ from, text, holds, order, where = [] }: JsonSource, program: Program): Subquery {
  const { scan } = program;
  const alias = aliasOf(program);
  const names = new ColumnNames();
  const [number, value, type] = ['number', 'value', 'type'].map((name) => names.claim(name));
  const keys = [...order, 'CAST(element.[key] AS bigint)'];
  const elements = `${from.length ? 'CROSS APPLY' : 'FROM'} OPENJSON(${holds === 'array' ? text : asArray(text)}) AS element`;
  const isWary = scan.loose || scan.shape.kind === 'either';
  return {
    ...{ alias, number, names },
    reader: (joins) => new TextReader(joins, `${alias}.${value}`, 'record', `${alias}.${type}`, isWary),
    select(more) {
      const numbering = scan.numbered ? [[`ROW_NUMBER() OVER (ORDER BY ${keys.join(', ')})`, `AS ${number}`]] : [];
      const columns = [...numbering, ...more, named('element.value', value), named('element.type', type)];
      return ['SELECT', alignedList(columns), ...from, elements].join('\n') + whereClause(where);
    },
  };
}

function storedSubquery(source: StoredSource, program: Program): Subquery {
  const { scan } = program;
  const rowset = new StoredRowset(aliasOf(program), source);
  const number = rowset.names.claim('record_number');
  return {
    ...{ alias: rowset.alias, number, names: rowset.names },
    reader: (joins) => storedReader(joins, rowset),
    select(more) {
      const order = rowset.list().map((name) => `source.${name}`);
      const numbering = scan.numbered ? [[`ROW_NUMBER() OVER (ORDER BY ${order.join(', ')}) AS ${number}`]] : [];
      const from = `FROM ${source.rowset} ${rowset.schema('source')}`;
      return (
        ['SELECT', alignedList([['source.*'], ...numbering, ...more]), from].join('\n') +
        whereClause(source.where ?? [])
      );
    },
  };
}

function aliasOf({ dbt }: Program): string {
  return dbt?.base ? 'source' : 'numbered';
}
