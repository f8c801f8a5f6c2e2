import { deepStrictEqual } from 'node:assert';
import { generateCode } from '../../../server/src/targets';
import { runBatch, type Judging } from './batch';
import { canonicalCell } from './cells';
import { changedColumns, tablesDifference } from './compare';
import type { Case, Engine, Job } from './engine';
import { flatTablesOf, joinDifference } from './joins';
import { openCase, preview, requireApplied } from './preview';
import type { Trial, Verdict } from './verdict';

export function writeJob(input, plan, target: string, options) {
  const generated = generateCode(plan, target, options);
  const tableNames = plan.tables.map(({ name }) => name);
  const job: Job = { input, code: generated.text, options, split: plan.split, tableNames };
  return { ...generated, job };
}

/** Runs each case's generated code on the engine, and compares its tables with the preview's. */
export function checkCases(engine: Engine, cases: Case[], judging: Judging = {}): Promise<Verdict[]> {
  return runBatch(engine, cases, (each, scratch) => prepare(engine, each, scratch), judging);
}

async function prepare(engine: Engine, each: Case, scratch: string): Promise<Trial> {
  const { dataset, input, openLater } = await openCase(each, scratch);
  const sample = await previewOf(dataset, each.recipe ?? {});
  const options = { ...engine.options?.(input), ...each.options?.(input) };
  const { job, limits, renamed } = writeJob(input, sample.plan, engine.target, options);
  const { flats, ...shown } = each.later ? await previewOf(await openLater(), sample.recipe) : sample;
  requireShown(each, shown.tables[0]);
  return {
    job,
    caveats: limits,
    tables: shown.tables,
    difference: ({ tables }, ignored) =>
      tablesDifference(shown.tables, tables, engine, renamed, ignored) ??
      flats.map((flat) => joinDifference(shown.tables, tables, flat, ignored)).find(Boolean),
    changedColumns: ({ tables }) => changedColumns(shown.tables, tables),
  };
}

async function previewOf(dataset, recipe: Case['recipe']) {
  const shown = await preview(dataset, recipe);
  const flats = await flatTablesOf(dataset, shown);
  await dataset.close();
  requireApplied(shown.plan);
  return { ...shown, flats };
}

/** An engine that agrees with a wrong preview must not pass. */
function requireShown({ shows = {} }: Case, { columns, rows }): void {
  for (const [name, expected] of Object.entries(shows)) {
    const position = columns.findIndex((column) => column.name === name);
    if (position < 0) throw new Error(`The preview has no column ${name}, only ${columns.map((each) => each.name)}.`);
    const cellOf = (cell) => canonicalCell(cell === null ? null : String(cell), columns[position].type);
    const cells = rows.map((row) => row[position]);
    const message = `The preview shows ${JSON.stringify(cells)} in ${name}, not ${JSON.stringify(expected)}.`;
    deepStrictEqual(cells.map(cellOf), expected.map(cellOf), message);
  }
}
