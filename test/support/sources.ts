import { unzipSync } from 'fflate';
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { openDataset } from '../../server/src/api';
import { typeName } from '../../server/src/common/data-type';
import { nodeHost } from '../../server/src/host';
import { projectRoot } from './files';
import { allRows } from './flatten';

export const sourcePath = (name) => join(projectRoot, 'test', 'sources', name);

/** Delta tables, Avro and Zstandard from their real writers, by path. `test/sources/make.py` made them. */
export const writtenFiles = () => unzipSync(readFileSync(sourcePath('written.zip')));

/** Writes files, given by their paths, to a new folder within `parent`. */
export function folderOf(parent, files) {
  const folder = mkdtempSync(join(parent, 'table-'));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** The first table of what is on disk, as the shells open it. `records` has each row by column name. */
export async function flattenPaths(paths, recipe = {}, options = {}) {
  const dataset = await openDataset({ paths: [paths].flat() }, { host: nodeHost({ threads: 1 }), ...options });
  const flattening = await dataset.flatten(recipe);
  const { plan } = flattening;
  const names = plan.tables[0].columns.map(({ name }) => name);
  const rows = await allRows(flattening.rows());
  return {
    dataset,
    plan,
    names,
    types: plan.tables[0].columns.map(({ type }) => typeName(type)),
    rows,
    records: rows.map((row) => Object.fromEntries(names.map((name, nth) => [name, row[nth]]))),
  };
}
