import { baseName } from '../../common/file-path';
import type { Files, Scan } from '../../program/program';
import { keysOf } from '../../program/shapes';
import type { FileFacts } from '../../read/file-facts';
import { call, column, fromJson, pattern, strictOptions, type Expression, type Named } from './expression';
import { readAsText, readWithSchema, suitsReader, type Reading } from './json-files';
import { columnNamer } from './names';
import { parquetSettings } from './parquet';
import { asOneGlob, exactPaths, locationPaths } from './paths';
import type { Holding } from './handles';
import type { Frame, Input, Operation, Read, SessionSetting } from './pipeline';
import { fitsRows, numbering, topLevelNames, type Records, type Request } from './records';
import { parsedType, storedType, structKeys } from './shapes';
import { arrayOf, sparkType, STRING } from './types';

/** A reader, and what follows it before the rows of all readers meet. */
interface FileGroup {
  input: Read;
  reading: Reading;
}

/** Reads the plan's files, or those at the location. Files that were saved differently each get their own reader. */
export function readFiles(request: Request, where: Files): Records {
  const { scan, newFrameName } = request;
  const holding = holdingOf(scan);
  const asText = holding === 'parsed' && readsAsText(request);
  const { parts, settings } = groupsOf(request, where, asText);
  const columns = asText ? ['record', 'json'] : topLevelNames(scan);
  const newName = columnNamer(columns);
  const newColumn = (wish: string): string => {
    columns.push(newName(wish));
    return columns.at(-1)!;
  };

  // A row's file is known only straight after the reader.
  const { numbered } = scan;
  const marks: Named[] = [];
  if (numbered || scan.usesFile) {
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
    const source = fromJson(text, arrayOf(parsedType(scan.shape)), 'records');
    const comment = "One row per record. Spark's JSON reader would refuse or miss some of these, hence from_json.";
    operations.push({ kind: 'explode', source, outer: false, positions: false, names: ['record'], comment });
  }
  let number;
  if (numbered) {
    const [position, name] = [newColumn('read_order'), newColumn('record_number')];
    operations.push(
      { kind: 'add', name: position, value: call('monotonically_increasing_id') },
      numbering(name, [...fileOrder(scan.sample, path), offset, column(position)]),
    );
    number = column(name);
  }

  const value = asText ? column('record') : scan.shape.kind === 'object' ? undefined : column('value');
  return {
    frames: [...frames, { ...last, comment: holding === 'csv' ? csvComment(scan) : undefined }],
    root: { value, shape: scan.shape, holding, label: 'record', stage: 0 },
    columns,
    number,
    fileName: path && fileNameOf(path),
    settings,
  };
}

function groupsOf(request: Request, where: Files, asText: boolean): { parts: FileGroup[]; settings: SessionSetting[] } {
  const files = request.scan.sample;
  const settings: SessionSetting[] = [];
  const groups = new Map<string, { reading: Reading; files: FileFacts[] }>();
  for (const file of files.length ? files : [undefined]) {
    const reading = asText ? readAsText(file) : readingOf(request.scan, file);
    const id = JSON.stringify([reading.format, reading.options, reading.operations, reading.text]);
    if (!groups.has(id)) groups.set(id, { reading, files: [] });
    if (file) groups.get(id)!.files.push(file);
    settings.push(...reading.settings);
  }
  const parts = [...groups.values()].flatMap(({ reading, files }) =>
    readsOf(request, where, reading, files, groups.size > 1).map((input) => ({ input, reading })),
  );
  return { parts, settings };
}

function csvComment({ columns }: Scan): string | undefined {
  const hasLists = columns.some(({ type }) => !type);
  return hasLists ? 'CSV has no arrays or maps, so those columns are read as JSON text.' : undefined;
}

/** Whether JSON files are read as text and parsed by from_json, because Spark's JSON reader would not do. */
export function readsAsText({ scan, sql }: Pick<Request, 'scan' | 'sql'>): boolean {
  if (!fitsRows(scan) || !scan.sample.every(suitsReader)) return true;
  if (sql) return structKeys(scan, false).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)));
  const hidesMetadata = keysOf(scan.shape).some((key) => key.toLowerCase() === '_metadata');
  return hidesMetadata && (scan.usesFile || scan.numbered);
}

function holdingOf({ format }: Scan): Holding {
  return format === 'parquet' ? 'stored' : format === 'csv' ? 'csv' : 'parsed';
}

function readingOf({ format, extract, shape, columns }: Scan, file: FileFacts | undefined): Reading {
  const options = extract?.options ?? {};
  if (format === 'parquet') {
    return { format, schema: storedType(shape), options, operations: [], settings: parquetSettings(file) };
  }
  if (format !== 'csv') {
    const reading = readWithSchema(file, parsedType(shape));
    return { ...reading, options: { ...reading.options, ...options } };
  }
  // CSV is read by position, so the schema also has the columns that were dropped.
  const fields = columns.map(({ key, type }) => ({
    name: key,
    type: type && type.kind !== 'binary' ? sparkType(type) : STRING,
  }));
  const schema = { kind: 'struct' as const, fields };
  return { format, schema, options: { ...strictOptions(schema), ...options }, operations: [], settings: [] };
}

function readsOf({ sql }: Request, where: Files, reading: Reading, files: FileFacts[], oneOfMany: boolean): Read[] {
  const { format, schema } = reading;
  const read = (paths: Read['paths'], more = {}): Read => {
    return { kind: 'read', format, schema, options: { ...reading.options, ...more }, paths };
  };
  const given = where.kind === 'listed' ? undefined : where.path;
  if (typeof given === 'object') return [read([given])];
  if (given !== undefined && !oneOfMany) {
    const { paths, options } = locationPaths(given, files);
    return [read(paths, options)];
  }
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
