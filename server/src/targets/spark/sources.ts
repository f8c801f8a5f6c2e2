import { COSMOS_FORMAT, COSMOS_SETUP, cosmosOptions, RAW_BODY } from './cosmos';
import { call, column, fromJson, type Expression } from './expression';
import { readFiles } from './files';
import { columnNamer } from './names';
import type { Handle } from './handles';
import type { Fill, Input, Operation } from './program';
import { numbering, topLevelNames, uses, type Records, type Request } from './records';
import { keysOf, parsedType } from './shapes';
import { arrayOf } from './types';

export function readRecords(request: Request): Records {
  if (request.from === 'file') return readFiles(request);
  if (request.from === 'dataframe') return readDataFrame(request);
  if (request.from === 'cosmos') {
    // With a schema of ours, the connector would turn values that do not fit into NULLs.
    const options = { ...cosmosOptions(request.location), 'spark.cosmos.read.inferSchema.enabled': 'false' };
    const input: Input = { kind: 'read', format: COSMOS_FORMAT, options, paths: [] };
    return readJsonColumn(request, input, column(RAW_BODY), COSMOS_SETUP);
  }
  const { table, json } = splitColumn(request.location);
  return readJsonColumn(request, { kind: 'table', name: table }, json);
}

/** The name of the user's DataFrame. */
export function variableOf(location: string | undefined, sql: boolean): Fill {
  return location ?? { example: sql ? 'my_table' : 'df' };
}

function readDataFrame({ plan, location, sql, newFrameName }: Request): Records {
  const { shape, origin } = plan;
  const rows = shape.kind === 'object';
  const columns = rows ? topLevelNames(plan) : ['value'];
  const operations: Operation[] = [];
  let number;
  if (uses(plan, 'record-number')) {
    // Each table numbers the rows anew, so the order must not depend on how they arrive.
    const fields = (rows ? keysOf(shape) : columns).map((name) => ({ name, value: column(name) }));
    const name = columnNamer(columns)('record_number');
    operations.push(numbering(name, [{ kind: 'to-json', value: { kind: 'struct', fields }, options: {} }]));
    columns.push(name);
    number = column(name);
  }
  const input: Input = { kind: 'variable', name: variableOf(location, sql) };
  const holding = origin.format === 'json' ? 'inferred' : 'stored';
  const root: Handle = { value: rows ? undefined : column('value'), shape, holding, label: 'record' };
  return { frames: [{ name: newFrameName('records'), input, operations }], root, columns, number, settings: [] };
}

function readJsonColumn({ plan, newFrameName }: Request, input: Input, json: Expression, comment?: string): Records {
  const type = parsedType(plan.shape);
  // from_json takes neither a scalar nor null as a whole document.
  const whole = type.kind !== 'atom' && !plan.record.stats.counts.null;
  const record = whole
    ? fromJson(json, type, 'record')
    : call('get', fromJson(call('concat', '[', json, ']'), arrayOf(type), 'record'), 0);
  const selected = [{ name: 'record', value: record }];
  const numbered = uses(plan, 'record-number');
  const operations: Operation[] = [{ kind: 'select', columns: selected }];
  if (numbered) {
    selected.push({ name: 'json', value: json });
    operations.push(numbering('record_number', [column('json')]));
  }
  return {
    frames: [{ name: newFrameName('records'), comment, input, operations }],
    root: { value: column('record'), shape: plan.shape, holding: 'parsed', label: 'record' },
    columns: ['record', 'json', 'record_number'],
    number: numbered ? column('record_number') : undefined,
    settings: [],
  };
}

/** Splits `schema.table.column`, whose parts may be in backticks. A lone name is the table's. */
function splitColumn(location: string | undefined): { table: Fill; json: Expression } {
  const [, table, name] = /^(.+?)\.(`(?:[^`]|``)*`|[^.`]+)$/s.exec(location ?? '') ?? [];
  if (table) return { table, json: column(name.startsWith('`') ? name.slice(1, -1).replaceAll('``', '`') : name) };
  return { table: location ?? { example: 'my_table' }, json: { kind: 'column', path: ['json_column'], blank: true } };
}
