import { UsageError } from '../../common/errors';
import type { Scan } from '../../program/program';
import { JSON_TEXT } from '../../common/data-type';
import { alignedList, parenthesized } from '../text/layout';
import { asArray, StoredRowset, TextReader, type Joins, type Reader } from './readers';
import type { JsonSource, Source, StoredSource } from './source';
import { LONG_TEXT } from './syntax';

/** The start of a FROM clause: one row for each record. */
export interface Records {
  reader: Reader;
  fileName: string;
  /** Present when the records were opened as `numbered`. */
  number?: string;
}

/** Opens the records for one table, whose clauses it adds to `joins`. */
export type RecordOpener = (joins: Joins, numbered: boolean) => Records;

const WHY_BRACKETS: Record<string, string> = {
  line: '-- In brackets, a blank line gives no row.',
  record: '-- In brackets, any value gives one row.',
};
const NO_NAME = `CAST(NULL AS ${LONG_TEXT})`;

export function recordOpener(scan: Scan, source: Source): RecordOpener {
  if (source.kind === 'json') {
    return (joins, numbered) => (numbered ? numberedJson(joins, source) : plainJson(joins, source, scan));
  }
  // All tables number the records by the same columns, so that their links agree.
  const shared = new StoredRowset('record', source.kind);
  return (joins, numbered) => (numbered ? numberedStored(joins, source, shared) : plainStored(joins, source));
}

function plainJson(joins: Joins, source: JsonSource, { shape, hasNullRecords }: Scan): Records {
  const { from, text, holds, fileName = NO_NAME } = source;
  const isObject = (shape.kind === 'object' || shape.kind === 'map') && !hasNullRecords;
  const json = holds === 'array' || (holds === 'record' && isObject) ? text : inBrackets(source);
  const clauses = json === text ? from : [...from, WHY_BRACKETS[holds]];
  joins.clauses.push(...clauses.map((clause) => () => clause));
  return { reader: joins.open(from.length ? 'CROSS APPLY' : 'FROM', json, 'record'), fileName };
}

function numberedJson(joins: Joins, source: JsonSource): Records {
  const { from, text, holds, order, fileName } = source;
  const keys = holds === 'array' || !order.length ? [...order, 'CAST(element.[key] AS bigint)'] : order;
  const columns = [
    [`ROW_NUMBER() OVER (ORDER BY ${keys.join(', ')}) AS number`],
    ...(fileName ? [[`${fileName} AS file_name`]] : []),
    ['element.value'],
  ];
  const json = holds === 'array' ? text : inBrackets(source);
  const elements = `${from.length ? 'CROSS APPLY' : 'FROM'} OPENJSON(${json}) AS element`;
  joins.clauses.push(() => `FROM ${parenthesized(['SELECT', alignedList(columns), ...from, elements])} AS numbered`);
  return {
    reader: new TextReader(joins, 'numbered.value', 'record'),
    fileName: fileName ? 'numbered.file_name' : NO_NAME,
    number: 'numbered.number',
  };
}

/** A table's column may have a length, to which adding the brackets would be cut. */
function inBrackets({ text, inOrder, holds }: JsonSource): string {
  return asArray(holds === 'record' && !inOrder ? `CAST(${text} AS ${LONG_TEXT})` : text);
}

function plainStored(joins: Joins, source: StoredSource): Records {
  const rowset = new StoredRowset('source', source.kind);
  joins.clauses.push(() => `FROM ${source.rowset} ${rowset.schema()}`);
  return { reader: storedReader(joins, rowset), fileName: source.fileName ?? NO_NAME };
}

function numberedStored(joins: Joins, source: StoredSource, rowset: StoredRowset): Records {
  const alias = joins.alias(rowset.alias);
  const [number, fileName] = ['record_number', 'file_name'].map((name) => rowset.names.claim(name));
  joins.clauses.push(() => {
    const order = rowset.list().map((name) => `source.${name}`);
    const columns = [
      ['source.*'],
      [`ROW_NUMBER() OVER (ORDER BY ${order.join(', ')}) AS ${number}`],
      [`${source.fileName ?? NO_NAME} AS ${fileName}`],
    ];
    const rows = ['SELECT', alignedList(columns), `FROM ${source.rowset} ${rowset.schema('source')}`];
    return `FROM ${parenthesized(rows)} AS ${alias}`;
  });
  return { reader: storedReader(joins, rowset), fileName: `${alias}.${fileName}`, number: `${alias}.${number}` };
}

/** OPENROWSET follows keys. An array is read whole, and its elements from that text. */
function storedReader(joins: Joins, rowset: StoredRowset): Reader {
  const arrays = new Map<string, Reader>();
  const read: Reader['read'] = (path, request) => {
    if (!path.length || typeof path[0] === 'number') {
      throw new UsageError(
        'Synapse reads Parquet and Cosmos DB by column, so each record must be an object of columns.',
      );
    }
    const split = path.findIndex((step) => typeof step === 'number');
    if (split < 0) return rowset.read(path, request);
    const array = rowset.read(path.slice(0, split), { type: JSON_TEXT, name: String(path[split - 1]), passing: true });
    if (!arrays.has(array)) arrays.set(array, new TextReader(joins, array, 'items'));
    return arrays.get(array)!.read(path.slice(split), request);
  };
  return { joins, read };
}
