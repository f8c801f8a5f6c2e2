import { baseName } from '../../common/file-path';
import type { FileFacts } from '../../read/file-facts';
import type { Options } from './expression';

const WINDOWS = /^([A-Za-z]:[\\/]|\\\\|\.\.?\\)/;
const GLOB = /[\\*?[\]{}]/g;

export interface Paths {
  paths: string[];
  options: Options;
}

/** Paths that name exactly these files. Spark reads every path as a glob, with `/` between folders. */
export function exactPaths(names: string[]): Paths {
  const paths = names.map(withSlashes);
  // On Windows, Hadoop turns the backslash that would escape a character into a separator.
  if (names.some(isWindows) && paths.some((path) => path.match(GLOB))) {
    return { paths, options: { __globPaths__: 'false' } };
  }
  return { paths: paths.map(escapeGlob), options: {} };
}

export function escapeGlob(text: string): string {
  return text.replace(GLOB, '\\$&');
}

/** A location that leads to one of the files, or ends in its odd name, is no glob. Any other is the user's own. */
export function locationPaths(location: string, files: FileFacts[]): Paths {
  const last = baseName(location);
  const named = files.some(({ name }) => name.startsWith(location) || (baseName(name) === last && last.match(GLOB)));
  return named ? exactPaths([location]) : { paths: [withSlashes(location)], options: {} };
}

/** One glob for files in one folder, since a view in SQL has a single path. Undefined when there is none. */
export function asOneGlob({ paths, options }: Paths): string | undefined {
  const folder = paths[0].slice(0, paths[0].lastIndexOf('/') + 1);
  const names = paths.map((path) => (path.startsWith(folder) ? path.slice(folder.length) : '/'));
  if (Object.keys(options).length || names.some((name) => /[/,\\]/.test(name))) return undefined;
  return `${folder}{${names.join(',')}}`;
}

function isWindows(path: string): boolean {
  return WINDOWS.test(path) || (path.includes('\\') && !path.includes('/'));
}

export function withSlashes(path: string): string {
  return isWindows(path) ? path.replaceAll('\\', '/') : path;
}
