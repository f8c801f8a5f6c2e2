// Which files a script reads, and what it knows of each.
import { UsageError } from '../../common/errors';
import { caveatIf, type Caveat } from '../../program/caveats/caveats';
import { caveatOnFiles, traitCaveats } from '../../program/caveats/files';
import type { NodeOf } from '../../program/expression';
import { partitionPattern } from '../../program/folders';
import type { Files, Fill, Program, Scan } from '../../program/program';
import { blank } from '../text/blanks';
import { call, list, regex, string } from './syntax';

export type FileFact = NodeOf<'file-name' | 'partition'>;

export interface Paths {
  /** The statements that define what `one` or `loop` refers to. */
  setup: string;
  /** Set when there is one file. Otherwise `loop` gives each `path`. */
  one?: string;
  loop: string;
}

const URL = /^[a-z][a-z0-9+.-]+:\/\//i;

export function pathsOf({ scan, fragment }: Program, files: Files, engine: string): Paths {
  const spell = (path: Fill): string => {
    const text = string(typeof path === 'string' ? path : path.example);
    return typeof path === 'string' && !fragment ? text : `"${blank(text.slice(1, -1))}"`;
  };
  const loop = 'for path in paths';
  const single = (path: Fill): Paths => ({ setup: `path = ${spell(path)}`, one: 'path', loop });
  switch (files.kind) {
    case 'listed': {
      const names = scan.sample.map(({ name }) => name);
      return names.length === 1 ? single(names[0]) : { setup: `paths = ${list(names.map(spell))}`, loop };
    }
    case 'path':
      if (!isPattern(files)) return single(files.path);
      return { setup: `paths = ${call('matching_files', spell(files.path))}`, loop };
    case 'folder': {
      const endings = files.endings.includes('') || !files.endings.length ? [''] : files.endings;
      const tuple = endings.map((ending) => string(ending.toLowerCase())).join(', ');
      const found = `data_files(folder, ${endings.length > 1 ? `(${tuple})` : tuple})`;
      return { setup: `folder = Path(${spell(files.path)})\npaths = ${found}`, loop };
    }
    case 'delta':
      throw new UsageError(
        `${engine} code does not read a Delta table's log. Load the table with the deltalake package and use --from dataframe.`,
      );
  }
}

/** Python for what a query asks of the file at `path`. */
export function fileFact(files: Files, fact: FileFact): string {
  const name = 'Path(path).name';
  const relative = files.kind === 'folder' ? 'path.relative_to(folder).as_posix()' : name;
  if (fact.kind === 'file-name') return fact.relative ? relative : name;
  return call('partition', relative, regex(partitionPattern(fact.name)));
}

/** Python tells the Unicode encodings apart by itself. */
export function readRecords({ sample }: Scan): string {
  return `read_records(path${sample.length && sample.every(isWindows) ? ', "cp1252"' : ''})`;
}

/** `byLibrary` when the library opens each path itself, as it can a URL or Zstandard. */
export function fileCaveats({ source, sample, format }: Scan, engine: string, byLibrary: boolean): Caveat[] {
  if (source.from !== 'file') return [];
  const { files } = source;
  const isRemote = 'path' in files && typeof files.path === 'string' && URL.test(files.path);
  const isOpened = byLibrary && files.kind === 'path' && !isPattern(files);
  const remedy = 'This code reads local files, not a URL. Download or mount the data, or use --from dataframe.';
  const isUnlike = format === 'json' && !sample.every(isWindows);
  return [
    ...caveatIf(isRemote && !isOpened, 'format', engine, remedy),
    ...traitCaveats(sample, engine, byLibrary || format !== 'json' ? [] : ['zstd']),
    ...caveatOnFiles('unlike-files', engine, isUnlike ? sample.filter(isWindows) : []),
  ];
}

function isPattern({ path }: Extract<Files, { kind: 'path' }>): boolean {
  return typeof path === 'string' && /[*?]/.test(path.replace(/\?\w+=.*/s, ''));
}

function isWindows({ encoding }: Scan['sample'][number]): boolean {
  return encoding === 'windows-1252';
}
