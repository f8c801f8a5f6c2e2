// Files that were saved differently each get their own reader.
import { endingOf } from '../../common/data-files';
import { baseName } from '../../common/file-path';
import type { Files, Scan } from '../../program/program';
import { keysOf } from '../../program/shapes';
import type { FileFacts } from '../../read/file-facts';
import { all, TRUE, type Expression, type Options } from './expression';
import { AT_ANY_DEPTH, folderReader, unpacked } from './folders';
import { readAnyLayout, readAsText, readWithSchema, suitsReader, type Reading } from './json-files';
import { asOneGlob, exactPaths, locationPaths, withSlashes } from './paths';
import type { Fill, Read } from './pipeline';
import { fitsRows, type Request } from './records';
import { converted, filesToConvert, isNoneOf } from './retyped';
import { parsedType, structKeys } from './shapes';
import { DELTA, readTyped } from './typed-files';

interface Alike {
  reading: Reading;
  /** Those of the sample. */
  files: FileFacts[];
}

export interface FileGroup extends Alike {
  input: Read;
  /** Which of the files that it finds are data. */
  filter?: Expression;
  comment?: string;
}

export interface Grouping {
  groups: FileGroup[];
  /** Whether JSON is read as text and parsed by from_json, because Spark's JSON reader would not do. */
  asText: boolean;
  /** Whether a folder's files are named one by one, because nothing in their names says how to read them. */
  listsFolder?: boolean;
}

export function groupFiles(request: Request, where: Files): Grouping {
  const { scan } = request;
  const older = filesToConvert(request, where);
  if (!older.length) return groupAsSaved(request, where);

  const own = older.map((file) => {
    const { paths, options } = exactPaths([file.name]);
    return groupOf(request, { reading: converted(request, readTyped(scan, file)), files: [file] }, paths, options);
  });
  const sample = scan.sample.filter((file) => !older.includes(file));
  const others =
    sample.length || where.kind === 'folder'
      ? groupAsSaved({ ...request, scan: { ...scan, sample } }, where).groups
      : [];
  for (const group of others) {
    if (where.kind === 'folder') group.filter = all([group.filter ?? TRUE, isNoneOf(older, where.path)]);
  }
  return { groups: [...own, ...others], asText: false };
}

function groupAsSaved(request: Request, where: Files): Grouping {
  const { scan } = request;
  if (where.kind === 'delta') {
    return {
      groups: [groupOf(request, { reading: DELTA, files: scan.sample }, [withSlashes(where.path)])],
      asText: false,
    };
  }
  const sample = where.kind === 'listed' ? scan.sample : withSharedLayout(scan.sample);
  const asText = scan.format === 'json' && needsText(request, where);
  const alike = groupAlike(sample, (file) => (asText ? readAsText(file) : readingOf(scan, file)));
  const byName = (): FileGroup[] => alike.flatMap((each) => namedGroups(request, where, each, alike.length > 1));
  if (where.kind !== 'folder') return { groups: byName(), asText };

  if (alike.length === 1) return { groups: [folderGroup(request, where.path, where.endings, alike[0])], asText };
  const endings = alike.map(({ files }) => [...new Set(files.map(({ name }) => endingOf(name)))]);
  const kinds = endings.flatMap((own) => [...new Set(own.map(unpacked))]);
  if (new Set(kinds).size === kinds.length && !kinds.includes('')) {
    return { groups: alike.map((each, nth) => folderGroup(request, where.path, endings[nth], each)), asText };
  }
  const reading = scan.format === 'json' && readAnyLayout(sample);
  if (!reading) return { groups: byName(), asText, listsFolder: true };
  return { groups: [folderGroup(request, where.path, where.endings, { reading, files: sample })], asText: true };
}

/** A file of one line is also a file of one value, so it can be read like those that span lines. */
function withSharedLayout(files: FileFacts[]): FileFacts[] {
  if (!files.some(({ layout }) => layout === 'single' || layout === 'array')) return files;
  const isOneLine = ({ layout, records }: FileFacts): boolean => layout === 'lines' && records <= 1;
  if (files.some((file) => file.layout === 'lines' && !isOneLine(file))) return files;
  return files.map((file) => (isOneLine(file) ? { ...file, layout: 'single' } : file));
}

function needsText({ scan, sql }: Request, where: Files): boolean {
  if (scan.loose || !fitsRows(scan) || !scan.sample.every(suitsReader)) return true;
  if (sql) return structKeys(scan, false).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)));
  const hidesMetadata = keysOf(scan.shape).some((key) => key.toLowerCase() === '_metadata');
  return hidesMetadata && (scan.usesFile || scan.numbered || where.kind === 'folder');
}

function readingOf(scan: Scan, file: FileFacts | undefined): Reading {
  if (scan.format !== 'json') return readTyped(scan, file);
  const reading = readWithSchema(file, parsedType(scan.shape));
  return { ...reading, options: { ...reading.options, ...scan.extract?.options } };
}

function groupAlike(sample: FileFacts[], readingFor: (file?: FileFacts) => Reading): Alike[] {
  if (!sample.length) return [{ reading: readingFor(), files: [] }];
  const groups = new Map<string, Alike>();
  for (const file of sample) {
    const reading = readingFor(file);
    const id = JSON.stringify([
      reading.format,
      reading.options,
      reading.operations,
      reading.text,
      file.delimited?.columns,
    ]);
    const group = groups.get(id) ?? groups.set(id, { reading, files: [] }).get(id)!;
    group.files.push(file);
    if (!group.reading.settings?.length) group.reading = reading;
  }
  return [...groups.values()];
}

function groupOf({ fragment }: Request, alike: Alike, given: Fill[], more: Options = {}): FileGroup {
  const { format, schema, options, comment } = alike.reading;
  const paths = given.map((path) => (fragment && typeof path === 'string' ? { example: path } : path));
  return { ...alike, comment, input: { kind: 'read', format, schema, options: { ...options, ...more }, paths } };
}

function folderGroup(request: Request, folder: string, endings: string[], alike: Alike): FileGroup {
  const isText = ['json', 'text', 'csv'].includes(alike.reading.format);
  const { options, filter, comment } = folderReader(folder, endings, isText, request.sql);
  const exact = exactPaths([folder]);
  const group = groupOf(request, alike, exact.paths, { ...exact.options, ...options });
  return { ...group, filter, comment: [group.comment, comment].filter(Boolean).join(' ') };
}

function namedGroups(request: Request, where: Files, alike: Alike, oneOfMany: boolean): FileGroup[] {
  const { files } = alike;
  const group = (paths: Fill[], more?: Options): FileGroup => groupOf(request, alike, paths, more);
  const given = where.kind === 'listed' ? undefined : where.path;
  if (typeof given === 'object') return [group([given])];
  if (given !== undefined && !oneOfMany) {
    const { paths, options } = locationPaths(given, files);
    const mayBeFolder = files.length > 0 && endingOf(given) === '';
    return [group(paths, mayBeFolder ? { ...options, ...AT_ANY_DEPTH } : options)];
  }
  const folder = given?.replace(/[\\/]?$/, '/');
  const root = commonFolder(request.scan.sample);
  const moved = (name: string): string =>
    !folder || name.startsWith(folder) ? name : folder + name.slice(root.length);
  const exact = exactPaths(files.map(({ name }) => moved(name)));
  if (!request.sql || files.length === 1) return [group(exact.paths, exact.options)];
  const glob = asOneGlob(exact);
  return glob ? [group([glob])] : exact.paths.map((path) => group([path], exact.options));
}

/** With its last separator. */
function commonFolder(files: FileFacts[]): string {
  const above = (path: string): string => path.slice(0, path.length - baseName(path).length);
  let folder = above(files[0].name);
  while (!files.every(({ name }) => name.startsWith(folder))) folder = above(folder.slice(0, -1));
  return folder;
}
