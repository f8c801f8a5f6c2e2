import { generateCode } from '../../../server/src/targets';
import { runBatch, type Judging } from './batch';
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
  const { dataset, input } = await openCase(each, scratch);
  const shown = await preview(dataset, each.recipe ?? {});
  const flats = await flatTablesOf(dataset, shown);
  await dataset.close();
  requireApplied(shown.plan);
  const { job, limits, renamed } = writeJob(input, shown.plan, engine.target, engine.options?.(input) ?? {});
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
