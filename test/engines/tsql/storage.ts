import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import type { Input } from '../harness';
import { readDelta } from './delta';
import type { Storage } from './model/session';
import { SqlError } from './model/types';
import { readParquet } from './parquet';

/** The case's files, as if uploaded under their own names. Its records are also a container's items. */
export async function storageOf(input: Input): Promise<Storage> {
  const { folder, format } = input;
  const isDelta = !!folder && existsSync(join(folder, '_delta_log'));
  const delta = isDelta ? await readDelta(folder) : undefined;
  const paths = folder ? filesBelow(folder) : input.paths;
  const parquet = new Map();
  for (const path of format === 'parquet' && !isDelta ? paths : []) {
    parquet.set(
      path,
      await readParquet(path).catch(() => new SqlError(null, `${basename(path)} is not valid Parquet`)),
    );
  }
  const isFolder = (url: string) => !!folder && `/${url}`.endsWith(`/${basename(folder)}`);
  return {
    bytes: (path) => (existsSync(path) ? readFileSync(path) : orThrow(new SqlError(4860, 'The file does not exist'))),
    find(url) {
      const start = url.slice(0, url.lastIndexOf('/'));
      const named = (path, name) => ({ path, url: `${start}/${name}` });
      if (url.endsWith('/**')) {
        return isFolder(start) ? paths.map((path) => named(path, relative(folder, path).replaceAll(sep, '/'))) : [];
      }
      const found = input.paths.filter((path) => url.endsWith('/*') || url.endsWith(`/${basename(path)}`));
      return found.map((path) => named(path, basename(path)));
    },
    parquet: (path) => orThrow(parquet.get(path)),
    delta: (url) => orThrow((isFolder(url) && delta) || new SqlError(null, `${url} has no _delta_log`)),
    // The store keeps an item's strings, not how they were escaped.
    container: () =>
      input.records().map(({ json }) => json.replace(/"(?:[^"\\]|\\.)*"/g, (text) => JSON.stringify(JSON.parse(text)))),
  };
}

function filesBelow(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
}

function orThrow(value) {
  if (value instanceof Error) throw value;
  return value;
}
