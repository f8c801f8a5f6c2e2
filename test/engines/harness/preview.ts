import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Dataset } from '../../../server/src/api';
import type { Recipe } from '../../../server/src/plan/recipe/recipe';
import { bytesSource } from '../../../server/src/read/source';
import type { Case, Input } from './engine';
import { recordsOf } from './records';

let opened = 0;

/** Saves a case's files below `scratch` and opens them as the product does. */
export async function openCase({ name, files, skipInvalid, encoding }: Case, scratch: string) {
  const id = `case_${++opened}`;
  const paths = Array.isArray(files) ? files : save(files, join(scratch, id));
  const sources = paths.map((path) => bytesSource(path, readFileSync(path)));
  const dataset = await Dataset.open(sources, { skipInvalid, encoding });
  const input: Input = {
    name,
    id,
    paths,
    format: dataset.origin.format === 'parquet' ? 'parquet' : 'json',
    records: () => paths.flatMap((path) => recordsOf(path).map((json) => ({ file: basename(path), json }))),
  };
  return { dataset, input };
}

function save(files: Record<string, string | Uint8Array>, folder: string): string[] {
  return Object.entries(files).map(([name, contents]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, contents);
    return path;
  });
}

/** The plan, and each of its tables with the rows that the user is shown. */
export async function preview(dataset: Dataset, recipe: Recipe) {
  const flattening = await dataset.flatten(recipe);
  const tables = [];
  for (const [index, table] of flattening.plan.tables.entries()) {
    const rows = [];
    for await (const batch of flattening.rows(index).batches()) for (const row of batch) rows.push(row);
    tables.push({ ...table, rows });
  }
  return { plan: flattening.plan, recipe: flattening.recipe, tables };
}
