import type { Plan } from '../../plan/plan';
import type { FileFacts } from '../../read/file-facts';
import { baseName } from '../sql/file-limits';
import { call, column, fromJson, pattern, strictOptions, type Expression, type Named } from './expression';
import { readAsText, readWithSchema, suitsReader, type Reading } from './json-files';
import { columnNamer } from './names';
import { parquetSettings } from './parquet';
import { asOneGlob, exactPaths, locationPaths } from './paths';
import type { Holding } from './handles';
import type { Frame, Input, Operation, Read, SessionSetting } from './program';
import { fitsRows, numbering, topLevelNames, uses, type Records, type Request } from './records';
import { keysOf, parsedType, storedType, structKeys } from './shapes';
import { arrayOf, sparkType, STRING } from './types';

/** A reader, and what follows it before the rows of all readers meet. */
interface FileGroup {
  input: Read;
  reading: Reading;
}

/** Reads the plan's files, or those at the location. Files that were saved differently each get their own reader. */
export function readFiles(request: Request): Records {
  const { plan, newFrameName } = request;
  const holding = holdingOf(plan);
  const asText = holding === 'parsed' && readsAsText(request);
  const { parts, settings } = partsOf(request, asText);
  const columns = asText ? ['record', 'json'] : topLevelNames(plan);
  const newName = columnNamer(columns);
  const newColumn = (wish: string): string => {
    columns.push(newName(wish));
    return columns.at(-1)!;
  };

  // A row's file is known only straight after the reader.
  const numbered = uses(plan, 'record-number');
  const marks: Named[] = [];
  if (numbered || uses(plan, 'file-name')) {
    marks.push({ name: newColumn('file_path'), value: { kind: 'file', part: 'path' } });
  }
  if (numbered) marks.push({ name: newColumn('file_offset'), value: { kind: 'file', part: 'offset' } });
  const [path, offset] = marks.map(({ name }) => column(name));
  const frameOf = (name: string, { input, reading }: FileGroup): Frame => ({
    name: newFrameName(name),
    input,
    operations: [...marks.map((mark): Operation => ({ kind: 'add', ...mark })), ...reading.operations],
  });

  const several = parts.length > 1;
  const frames = (several ? parts : []).map((part, index) => {
    const frame = frameOf(`files_${index + 1}`, part);
    const kept = marks.map(({ name }) => ({ name, value: column(name) }));
    const { text } = part.reading;
    if (text) frame.operations.push({ kind: 'select', columns: [{ name: 'json', value: text }, ...kept] });
    return frame;
  });
  const union: Input = { kind: 'frames', names: frames.map(({ name }) => name) };
  const last = several ? { name: newFrameName('records'), input: union, operations: [] } : frameOf('records', parts[0]);
  const operations: Operation[] = last.operations;
  if (asText) {
    const text = several ? column('json') : parts[0].reading.text!;
    const source = fromJson(text, arrayOf(parsedType(plan.shape)), 'records');
    const comment = "One row per record. Spark's JSON reader would refuse or miss some of these, hence from_json.";
    operations.push({ kind: 'explode', source, outer: false, positions: false, names: ['record'], comment });
  }
  let number;
  if (numbered) {
    const [position, name] = [newColumn('read_order'), newColumn('record_number')];
    operations.push(
      { kind: 'add', name: position, value: call('monotonically_increasing_id') },
      numbering(name, [...fileOrder(plan.origin.files, path), offset, column(position)]),
    );
    number = column(name);
  }

  const value = asText ? column('record') : plan.shape.kind === 'object' ? undefined : column('value');
  return {
    frames: [...frames, { ...last, comment: holding === 'csv' ? csvComment(plan) : undefined }],
    root: { value, shape: plan.shape, holding, label: 'record' },
    columns,
    number,
    fileName: path && fileNameOf(path),
    settings,
  };
}

function partsOf(request: Request, asText: boolean): { parts: FileGroup[]; settings: SessionSetting[] } {
  const { files } = request.plan.origin;
  const settings: SessionSetting[] = [];
  const groups = new Map<string, { reading: Reading; files: FileFacts[] }>();
  for (const file of files.length ? files : [undefined]) {
    const reading = asText ? readAsText(file) : readingOf(request.plan, file);
    const id = JSON.stringify([reading.format, reading.options, reading.operations, reading.text]);
    if (!groups.has(id)) groups.set(id, { reading, files: [] });
    if (file) groups.get(id)!.files.push(file);
    settings.push(...reading.settings);
  }
  const parts = [...groups.values()].flatMap(({ reading, files }) =>
    readsOf(request, reading, files, groups.size > 1).map((input) => ({ input, reading })),
  );
  return { parts, settings };
}

function csvComment({ record }: Plan): string | undefined {
  const hasLists = record.kind === 'object' && record.fields.some(({ kind }) => kind !== 'value');
  return hasLists ? 'CSV has no arrays or maps, so those columns are read as JSON text.' : undefined;
}

/** Whether JSON files are read as text and parsed by from_json, because Spark's JSON reader would not do. */
export function readsAsText({ plan, sql }: Pick<Request, 'plan' | 'sql'>): boolean {
  if (!fitsRows(plan) || !plan.origin.files.every(suitsReader)) return true;
  if (sql) return structKeys(plan, false).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)));
  const hidesMetadata = keysOf(plan.shape).some((key) => key.toLowerCase() === '_metadata');
  return hidesMetadata && (uses(plan, 'file-name') || uses(plan, 'record-number'));
}

function holdingOf({ origin }: Plan): Holding {
  const format = origin.extract?.format ?? origin.format;
  return format === 'parquet' ? 'stored' : format === 'csv' ? 'csv' : 'parsed';
}

function readingOf({ origin, shape, record }: Plan, file: FileFacts | undefined): Reading {
  const format = origin.extract?.format ?? origin.format;
  const options = origin.extract?.options ?? {};
  if (format === 'parquet') {
    return { format, schema: storedType(shape), options, operations: [], settings: parquetSettings(file) };
  }
  if (format !== 'csv') {
    const reading = readWithSchema(file, parsedType(shape));
    return { ...reading, options: { ...reading.options, ...options } };
  }
  // CSV is read by position, so the schema also has the columns that were dropped.
  const fields = (record.kind === 'object' ? record.fields : []).map((each) => ({
    name: each.label!,
    type: each.kind === 'value' && each.type.kind !== 'binary' ? sparkType(each.type) : STRING,
  }));
  const schema = { kind: 'struct' as const, fields };
  return { format, schema, options: { ...strictOptions(schema), ...options }, operations: [], settings: [] };
}

function readsOf({ plan, location, sql }: Request, reading: Reading, files: FileFacts[], oneOfMany: boolean): Read[] {
  const { format, schema } = reading;
  const read = (paths: Read['paths'], more = {}): Read => {
    return { kind: 'read', format, schema, options: { ...reading.options, ...more }, paths };
  };
  const given = location ?? plan.origin.extract?.location;
  if (given !== undefined && !oneOfMany) {
    const { paths, options } = locationPaths(given, files);
    return [read(paths, options)];
  }
  if (!files.length) return [read([{ example: 'path/to/data.jsonl' }])];
  const folder = given?.replace(/[\\/]?$/, '/');
  const exact = exactPaths(files.map(({ name }) => (folder ? folder + baseName(name) : name)));
  if (!sql || files.length === 1) return [read(exact.paths, exact.options)];
  const glob = asOneGlob(exact);
  return glob ? [read([glob])] : exact.paths.map((path) => read([path], exact.options));
}

/** Sorts rows by file as the plan lists them. Where the paths do so, files added later find their place too. */
function fileOrder(files: FileFacts[], path: Expression): Expression[] {
  const names = files.map(({ name }) => name);
  const sorted = names.every((name, at) => !at || names[at - 1] < name) && !/[^\w./\\: -]/.test(names.join(''));
  if (sorted || files.length < 2) return [path];
  return [call('array_position', call('array', ...names.map(baseName)), fileNameOf(path)), path];
}

/** Spark gives the path as a URL, in which `+` stands for itself. */
function fileNameOf(path: Expression): Expression {
  const name = call('regexp_extract', path, pattern('[^/]*$'), 0);
  return call('url_decode', call('regexp_replace', name, pattern('[+]'), '%2B'));
}
