import { namesOf } from '../../program/caveats/caveats';
import { textOfName } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { isPlainWord } from '../text/reserved-words';
import { COSMOS_FORMAT, COSMOS_SETUP, cosmosOptions, RAW_BODY } from './cosmos';
import { call, cast, column, fromJson, type Expression } from './expression';
import { readFiles } from './files';
import { columnNamer } from './names';
import type { Handle } from './handles';
import type { Fill, Input, Operation } from './pipeline';
import { numbering, topLevelNames, type Records, type Request } from './records';
import { parsedType } from './shapes';
import { arrayOf, STRING } from './types';

export function readRecords(request: Request): Records {
  const { source } = request.scan;
  if (source.from === 'file') return readFiles(request, source.files);
  if (source.from === 'cosmos') {
    // With a schema of ours, the connector would turn values that do not fit into NULLs.
    const options = { ...cosmosOptions(source), 'spark.cosmos.read.inferSchema.enabled': 'false' };
    const input: Input = { kind: 'read', format: COSMOS_FORMAT, options, paths: [] };
    return readJsonColumn(request, input, column(RAW_BODY), COSMOS_SETUP);
  }
  if (source.from !== 'column') return readDataFrame(request, source.name);
  const json: Expression = { kind: 'column', path: [textOfName(source.column)], blank: 'example' in source.column };
  // The cast gives the JSON text of a string, of binary and of a VARIANT alike.
  return readJsonColumn(request, { kind: 'table', name: source.table }, cast(json, STRING));
}

/** The name of the user's DataFrame. */
export function variableOf(location: string | undefined, sql: boolean): Fill {
  return location ?? { example: sql ? 'my_table' : 'df' };
}

function readDataFrame({ scan, sql, newFrameName }: Request, location: string | undefined): Records {
  const { shape, format, sample } = scan;
  const rows = shape.kind === 'object';
  const columns = rows ? topLevelNames(scan) : ['value'];
  const operations: Operation[] = [];
  let number;
  if (scan.numbered) {
    // Each table numbers the rows anew, so the order must not depend on how they arrive.
    const fields = (rows ? keysOf(shape) : columns).map((name) => ({ name, value: column(name) }));
    const name = columnNamer(columns)('record_number');
    operations.push(numbering(name, [{ kind: 'to-json', value: { kind: 'struct', fields }, options: {} }]));
    columns.push(name);
    number = column(name);
  }
  const input: Input = { kind: 'variable', name: variableOf(location, sql) };
  const holding = format === 'json' && sample.length > 0 ? 'inferred' : 'stored';
  const root: Handle = { value: rows ? undefined : column('value'), shape, holding, label: 'record', stage: 0 };
  return { frames: [{ name: newFrameName('records'), input, operations }], root, columns, number, settings: [] };
}

function readJsonColumn({ scan, newFrameName }: Request, input: Input, json: Expression, comment?: string): Records {
  const { shape, loose, numbered } = scan;
  const type = parsedType(shape);
  // from_json takes neither a scalar nor null as a whole document.
  const isWhole = type.kind !== 'atom' && !scan.hasNullRecords;
  const name = loose ? undefined : 'record';
  const wrapped = call('get', fromJson(call('concat', '[', json, ']'), arrayOf(loose ? STRING : type), name), 0);
  const record = !isWhole ? wrapped : loose ? json : fromJson(json, type, name);
  const columns = ['record', 'json', 'record_number'];
  const newName = columnNamer(columns);
  const kept = scan.kept.map((each, nth) => ({
    name: newName(isPlainWord(textOfName(each)) ? textOfName(each) : `kept_${nth + 1}`),
    value: column(textOfName(each)),
  }));
  const selected = [...kept, { name: 'record', value: record }];
  const operations: Operation[] = [{ kind: 'select', columns: selected }];
  if (numbered) {
    selected.push({ name: 'json', value: json });
    operations.push(numbering('record_number', [column('json')]));
  }
  const holding = loose ? 'text' : 'parsed';
  return {
    frames: [{ name: newFrameName('records'), comment, input, operations }],
    root: { value: column('record'), shape, holding, label: 'record', stage: 0, rewritten: loose },
    columns: [...columns, ...namesOf(kept)],
    number: numbered ? column('record_number') : undefined,
    kept: kept.map((each) => column(each.name)),
    settings: [],
  };
}
