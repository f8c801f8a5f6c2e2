import { runBatch, type Judging } from './batch';
import { casesOf, jsonLines } from './cases/write';
import { writeJob } from './check-flatten';
import { rowDifference } from './compare';
import type { Case, Engine, EngineTable } from './engine';
import { keptValuesOf, openCase, preview } from './preview';
import { register } from './suite';
import type { Trial } from './verdict';

const RECORDS = [
  { name: 'same', lines: [{ n: 1, parts: ['a', 'b'] }, { n: 2 }] },
  { name: 'same', lines: [{ n: 1, parts: ['a', 'b'] }, { n: 2 }] },
  { name: 'other', lines: [] },
  { name: null, lines: [{ n: 3, parts: ['c'] }] },
];

const RECIPES = {
  default: { explode: ['$.lines[*].parts'], index: true },
  'no explode': { explode: [] },
  where: { explode: ['$.lines'], where: ['$.lines[*].n >= 2'] },
  split: { split: true },
};

/**
 * Registers tests of `keepColumns`, for an engine that reads a column. Each kept column must be beside its record's
 * rows in a flat table, and `row_key` in every split table. Their positions are free.
 */
export function testKeptColumns(title: string, engine: Engine): void {
  const check = (batch: Case[], judging: Judging) =>
    runBatch(engine, batch, (each, scratch) => prepare(engine, each, scratch), judging);
  register(title, casesOf('kept columns', RECORDS, RECIPES), engine.batchSize, check);
}

async function previewOf(each: Case, scratch: string) {
  const { dataset, input } = await openCase(each, scratch);
  const shown = await preview(dataset, each.recipe);
  await dataset.close();
  return { ...shown, input };
}

async function prepare(engine: Engine, each: Case, scratch: string): Promise<Trial> {
  const { split } = each.recipe;
  const keepColumns = split ? ['row_key'] : ['row_key', 'batch'];
  const { plan, input } = await previewOf(each, scratch);
  const { job, limits } = writeJob(input, plan, engine.target, { ...engine.options?.(input), keepColumns });

  // The right tables are those of records that hold the kept values themselves.
  const holding = RECORDS.map((record, index) => ({ ...keptValuesOf(index), ...record }));
  const recipe = split ? { split, keys: { $: '$.row_key' }, drop: ['$.batch'] } : each.recipe;
  const { tables } = await previewOf({ ...each, files: { 'data.jsonl': jsonLines(holding) }, recipe }, scratch);
  const difference = (result: { tables: EngineTable[] }, ignored: Set<string>) =>
    tables.map((table, index) => differenceByName(table, result.tables[index], ignored)).find(Boolean);
  return { job, caveats: limits, tables, difference };
}

function differenceByName(expected, actual: EngineTable | undefined, ignored: Set<string>) {
  const names = actual?.columns.map(({ name }) => name.toLowerCase()) ?? [];
  const positions = expected.columns.map(({ name }) =>
    name.endsWith('row_key') ? names.findIndex((own) => own.endsWith('row_key')) : names.indexOf(name),
  );
  if (positions.includes(-1) || positions.length !== names.length)
    return `${expected.name} has the columns ${names}, not ${expected.columns.map(({ name }) => name)}`;
  return rowDifference(
    expected,
    actual.rows.map((row) => positions.map((position) => row[position])),
    ignored,
  );
}
