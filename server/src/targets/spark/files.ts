import type { Files, Scan } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { call, cast, column, fromJson, literal, type Expression, type Named } from './expression';
import { FILE_PATH, fileOf, fileOrder } from './file-columns';
import { groupFiles, type FileGroup } from './file-groups';
import type { Handle, Holding } from './handles';
import { hasWideCharacters } from './json-files';
import { layoutCheck } from './layout-check';
import { columnNamer } from './names';
import type { Frame, Input, Operation } from './pipeline';
import { numbering, topLevelNames, type Records, type Request } from './records';
import { parsedType } from './shapes';
import { readsUnions } from './typed-files';
import { arrayOf, STRING } from './types';

/** Reads the plan's files, or those at the location. */
export function readFiles(request: Request, where: Files): Records {
  const { scan, newFrameName } = request;
  const grouping = groupFiles(request, where);
  const { groups, asText } = grouping;
  const partitions = where.kind === 'delta' ? where.partitions.map(({ name }) => name) : [];
  const columns = asText ? ['record', 'json'] : [...topLevelNames(scan), ...partitions];
  const newName = columnNamer(columns);
  const newColumn = (wish: string): string => {
    columns.push(newName(wish));
    return columns.at(-1)!;
  };

  // A row's file is known only straight after the reader.
  const marks: Named[] = [];
  const mark = (wish: string, value: Expression): Expression => {
    marks.push({ name: newColumn(wish), value });
    return column(marks.at(-1)!.name);
  };
  const path =
    request.needsPath || (scan.numbered && !isOneFile(scan, where)) ? mark('file_path', FILE_PATH) : undefined;
  const offset = scan.numbered ? mark('file_offset', { kind: 'file', part: 'offset' }) : undefined;

  const several = groups.length > 1 || !!groups[0].reading.columns;
  const frames = (several ? groups : []).map((group, index) => {
    const frame = frameOf(newFrameName(`files_${index + 1}`), group, marks);
    const shared = sharedColumns(scan, group);
    const kept = marks.map(({ name }) => ({ name, value: column(name) }));
    if (shared) frame.operations.push({ kind: 'select', columns: [...shared, ...kept] });
    return frame;
  });
  const union: Input = { kind: 'frames', names: frames.map(({ name }) => name) };
  const name = newFrameName('records');
  const last: Frame = several ? { name, input: union, operations: [] } : frameOf(name, groups[0], marks);
  if (asText) last.operations.push(recordsIn(several ? column('json') : groups[0].reading.text!, groups, scan));
  let number;
  if (offset) {
    const [position, counted] = [newColumn('read_order'), newColumn('record_number')];
    last.operations.push(
      { kind: 'add', name: position, value: call('monotonically_increasing_id') },
      numbering(counted, [...(path ? fileOrder(where, scan.sample, path) : []), offset, column(position)]),
    );
    number = column(counted);
  }

  const value = asText ? column('record') : scan.shape.kind === 'object' ? undefined : column('value');
  const holding = holdingOf(scan);
  const root: Handle = { value, shape: scan.shape, holding, label: 'record', stage: 0, rewritten: holding === 'text' };
  if (readsUnions(scan)) root.hasUnions = true;
  const file = fileOf(where, scan.sample, path ?? FILE_PATH);
  const settings = groups.flatMap(({ reading }) => reading.settings ?? []);
  return { frames: [...frames, last], root, columns, number, file, settings, grouping };
}

function isOneFile({ sample }: Scan, where: Files): boolean {
  return where.kind === 'listed' && sample.length === 1;
}

function frameOf(name: string, { input, reading, files, filter, comment }: FileGroup, marks: Named[]): Frame {
  const operations: Operation[] = [
    ...(filter ? [{ kind: 'filter' as const, test: filter }] : []),
    ...marks.map((mark): Operation => ({ kind: 'add', ...mark })),
    ...(reading.operations ?? []),
  ];
  const isChecked = input.format === 'json' && !files.some(hasWideCharacters);
  return { name, comment, input, operations, layoutCheck: isChecked ? layoutCheck(input, files, filter) : undefined };
}

/** What makes the rows of several readers alike, where their schemas do not. */
function sharedColumns({ shape }: Scan, { reading, files }: FileGroup): Named[] | undefined {
  if (reading.text) return [{ name: 'json', value: reading.text }];
  if (reading.columns) return reading.columns;
  const own = files[0]?.delimited?.columns;
  const valueOf = (key: string): Expression => (own!.includes(key) ? column(key) : cast(literal(null), STRING));
  return own && keysOf(shape).map((name) => ({ name, value: valueOf(name) }));
}

/** `text` is a JSON array of records. */
function recordsIn(text: Expression, groups: FileGroup[], { shape, loose }: Scan): Operation {
  const type = arrayOf(loose ? STRING : parsedType(shape));
  const name = loose ? undefined : 'records';
  // from_json too stops after the first value, unless brackets of ours are around all of them.
  const source = groups.some(({ files }) => files.some(({ layout }) => layout === 'array'))
    ? call('flatten', fromJson(call('concat', '[', text, ']'), arrayOf(type), name))
    : fromJson(text, type, name);
  const comment = loose
    ? 'One row per record, as text, so that a misfit costs no other value'
    : "One row per record. Spark's JSON reader would refuse or miss some of these, hence from_json.";
  return { kind: 'explode', source, outer: false, positions: false, names: ['record'], comment };
}

function holdingOf({ format, loose, sample }: Scan): Holding {
  if (format === 'json') return loose ? 'text' : 'parsed';
  return format === 'csv' && !sample.length ? 'csv' : 'stored';
}
