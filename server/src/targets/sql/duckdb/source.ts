import type { Plan } from '../../../plan/plan';
import type { Limit } from '../../target';
import type { Source, SourceContext } from '../dialect';
import { fileLimits, type Trait } from '../file-limits';
import { parquetLimits } from '../json-column';
import { alignedList } from '../../text/layout';
import { columnLocation } from '../location';
import { aliasMaker } from '../../../program/names';
import { selectClause } from '../query';
import { quoted } from '../../text/quoting';
import { digitLimits, keysToQuote, withNumbersQuoted } from './digits';
import { readFiles } from './files';
import { heldType, isStruct, keysOf, staysJson, type ObjectShape } from './held-types';
import { parquetReadingLimits } from './parquet';
import { heldAs, type Handle } from './handles';
import { syntax } from './syntax';

const UNREADABLE_RECORDS: Trait[] = ['duplicate-keys', 'lone-surrogate'];
const UNREADABLE_FILES: Trait[] = ['encoding', 'comments', 'trailing-commas', 'separators', 'invalid-records'];

/** The `records` query: the file's columns, or one column `doc`, and what else the tables need of a record. */
export function source(plan: Plan, context: SourceContext): Source<Handle> {
  const { options, recordsName, numbered } = context;
  const fromFile = options.from === 'file';
  const taken = [...(plan.record.stats.fields?.keys() ?? []), ...keysOf(plan.shape)];
  const alias = aliasMaker(taken, syntax.isReserved);
  const recordNumber = alias('record_number');
  const filePath = alias('file_path');
  const withFileName = fromFile && context.withFileName;
  const more = withFileName ? [`filename = '${filePath}'`] : [];

  const { whole, record, from, table, limits } =
    fromFile && isParquet(plan, options.location)
      ? parquetRecords(plan, context, more)
      : jsonRecords(plan, context, more);
  const selected = whole ? [`${whole} AS doc`, ...(withFileName ? [filePath] : [])] : ['*'];
  if (numbered) selected.unshift(`row_number() OVER () AS ${recordNumber}`);
  return {
    records: `${selectClause(selected)}\nFROM ${from}`,
    storeRecords: true,
    from: recordsName,
    record,
    recordNumber,
    fileName: withFileName ? `parse_filename(${filePath})` : undefined,
    table,
    taken: [...taken, 'doc', recordNumber, filePath],
    limits,
  };
}

interface Records {
  /** The record as one value. Absent when its fields are the columns of `from`. */
  whole?: string;
  record: Handle;
  from: string;
  table?: string;
  limits: Limit[];
}

/** A schema alone does not say, but the file that the user names does. */
function isParquet({ origin }: Plan, location = ''): boolean {
  if (origin.format !== 'schema') return origin.format === 'parquet';
  return origin.extract?.format === 'parquet' || /\.parquet$/i.test(location);
}

function parquetRecords(plan: Plan, { options }: SourceContext, more: string[]): Records {
  const from = readFiles(plan, options.location, 'read_parquet', more);
  const limits = parquetReadingLimits(plan);
  if (plan.shape.kind === 'object') return { record: heldAs('', plan.shape, 'parquet'), from, limits };
  return { whole: 'src', record: heldAs('doc', plan.shape, 'parquet'), from: `${from} AS src`, limits };
}

function jsonRecords(plan: Plan, { options }: SourceContext, more: string[]): Records {
  const { shape, origin } = plan;
  const quotedKeys = keysToQuote(plan);
  const unreadable = options.from === 'file' ? [...UNREADABLE_FILES, ...UNREADABLE_RECORDS] : UNREADABLE_RECORDS;
  const limits = [
    ...fileLimits(origin, syntax.title, unreadable),
    ...digitLimits(plan, quotedKeys),
    ...parquetLimits(syntax, plan),
  ];
  if (options.from === 'file' && isStruct(shape) && !quotedKeys.length) {
    const from = readFiles(plan, options.location, 'read_json', [...more, columnsOption(shape)]);
    return { record: heldAs('', shape, 'typed'), from, limits };
  }

  const column = options.from === 'column' ? columnLocation(syntax, options) : undefined;
  const from = column?.table ?? readFiles(plan, options.location, 'read_json_objects', more);
  const raw = column ? `${column.column}::JSON` : 'json';
  const json = quotedKeys.length ? withNumbersQuoted(column?.column ?? raw, quotedKeys) : raw;
  const why = quotedKeys.length ? '-- Long numbers are quoted first, or DuckDB would round them to doubles.\n' : '';
  // Cast to VARCHAR, a JSON string would keep its quotes.
  const asJson = staysJson(shape) || shape.kind === 'leaf' || shape.kind === 'encoded';
  return {
    whole: why + (asJson ? json : `TRY_CAST(${json} AS ${heldType(shape)})`),
    record: { sql: 'doc', shape, held: asJson ? 'json' : 'typed', path: [] },
    from,
    table: column?.tableName,
    limits,
  };
}

function columnsOption({ fields }: ObjectShape): string {
  const rows = fields.map(({ key, shape }) => [`${syntax.identifier(key)}:`, quoted(heldType(shape), "'")]);
  return `columns = {\n${alignedList(rows)}\n}`;
}
