import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cleanRecords, openDataset, type Dataset, type Recipe } from '../../../server/src/api';
import { nodeHost } from '../../../server/src/host';
import type { Case, Input } from './engine';
import { recordsOf } from './records';

type Reading = Pick<Case, 'skipInvalid' | 'encoding'>;

const NOT_APPLIED = ['unfit', 'unknown-path', 'not-a-list'];

const host = nodeHost({ threads: 1 });
let opened = 0;

function open(paths: string[], { skipInvalid, encoding }: Reading): Promise<Dataset> {
  return openDataset({ paths }, { host, skipInvalid, encoding, asData: 'always' });
}

/** Saves a case's files below `scratch` and opens them as the product does. */
export async function openCase(each: Case, scratch: string) {
  const { name, files } = each;
  const id = `case_${++opened}`;
  const paths = Array.isArray(files) ? files : save(files, join(scratch, id));
  const folder = each.folder && join(scratch, id, each.folder);
  const dataset = await open(folder ? [folder] : paths, each);
  const records = () =>
    paths
      .flatMap((path) => recordsOf(path).map((json) => ({ file: basename(path), json })))
      .map((record, index) => ({ ...record, ...keptValuesOf(index) }));
  const input: Input = { name, id, paths, folder, format: dataset.origin.format, records };
  /** Saves the case's later files, and opens the folder again. */
  const openLater = () => {
    paths.push(...save(each.later, join(scratch, id)));
    return open([folder], each);
  };
  return { dataset, input, openLater };
}

/** Keys that fall, so that no numbering of the records gives them by chance. */
export function keptValuesOf(index: number) {
  return { row_key: 1000 - 7 * index, batch: index % 3 === 2 ? null : `batch ${index % 3}` };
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

/** A recipe that is passed over leaves its case testing something else than it says. */
export function requireApplied({ notes }): void {
  const messages = notes.filter(({ code }) => NOT_APPLIED.includes(code)).map(({ message }) => message);
  if (messages.length) throw new Error(`The recipe does not apply. ${messages.join(' ')}`);
}

/** What `flatwise clean` writes for a file. */
export async function cleaned(path: string, options: Reading): Promise<Uint8Array> {
  const dataset = await open([path], options);
  const chunks = [];
  await cleanRecords(dataset, { write: async (bytes) => void chunks.push(bytes.slice()) });
  await dataset.close();
  return Buffer.concat(chunks);
}
