import type { DocumentPart } from '../../../server/src/plan/nest/nest-plan';
import { generateNestCode } from '../../../server/src/targets';
import { runBatch, type Judging } from './batch';
import { writeJob } from './check-flatten';
import { describeUnmatched, unmatched } from './compare';
import type { Case, NestEngine, NestJob } from './engine';
import { canonicalJson, isNumber, isObject, isString, parseExact } from './exact-json';
import { openCase, preview, requireApplied } from './preview';
import type { Trial, Verdict } from './verdict';

/** Splits each case, runs the generated code that nests the tables, and compares with the original documents. */
export function checkNestCases(engine: NestEngine, cases: Case[], judging: Judging = {}): Promise<Verdict[]> {
  return runBatch(engine, cases, (each, scratch) => prepare(engine, each, scratch), judging);
}

async function prepare(engine: NestEngine, each: Case, scratch: string): Promise<Trial> {
  const { dataset, input } = await openCase(each, scratch);
  const shown = await preview(dataset, { ...each.recipe, split: true });
  const plan = await dataset.nest(each.recipe ?? {});
  await dataset.close();
  requireApplied(shown.plan);

  const options = engine.options?.(input) ?? {};
  const { text, limits } = generateNestCode(plan, engine.target, options);
  const split = engine.splitOptions && writeJob(input, shown.plan, engine.target, engine.splitOptions(input));
  const tables = shown.tables.map(({ name, columns, rows }) => ({
    name,
    columns: columns.map(({ name, type }) => ({ name, type })),
    rows,
  }));
  const job: NestJob = { input, code: text, options, tables, split: split?.job };

  const difference = (outcome, ignored: Set<string>) => {
    const broken = outcome.documents.find((json) => parseExact(json) === undefined);
    if (broken !== undefined) return `A document is not JSON: ${broken}`;
    const textOf = (json, original) => canonicalJson(settle(parseExact(json), plan.root.row, { original, ignored }));
    const documents = unmatched(
      input.records().map(({ json }) => textOf(json, true)),
      outcome.documents.map((json) => textOf(json, false)),
    );
    if (!documents.missing.length && !documents.extra.length) return undefined;
    return `The documents differ: ${describeUnmatched(fromFirstDifference(documents))}`;
  };
  return { job, caveats: [...limits, ...(split?.limits ?? [])], tables: shown.tables, difference };
}

/**
 * Removes what tables cannot tell apart: null, a missing key and an object with nothing in it are one. An original is
 * also put as nesting must return it, with `[]` for an absent array, so an engine that leaves that out fails.
 */
function settle(value, part: DocumentPart | undefined, how: { original: boolean; ignored: Set<string> }) {
  if (!part) return value;
  if (part.kind === 'column') return how.ignored.has(part.column) ? null : settleColumn(value, part.type, how.original);
  if (part.kind === 'array') {
    const elements = how.original && !Array.isArray(value) ? [value].filter((each) => each !== null) : value;
    return Array.isArray(elements) ? elements.map((element) => settle(element, part.table.row, how)) : elements;
  }
  if (value !== null && !isObject(value)) return value;
  const fields = new Map(part.kind === 'object' ? part.fields.map(({ key, part }) => [`s${key}`, part]) : []);
  const entries = [...new Set([...fields.keys(), ...Object.keys(value ?? {})])]
    .map((key) => [key, settle(value?.[key] ?? null, part.kind === 'map' ? part.table.row : fields.get(key), how)])
    .filter(([, settled]) => settled !== null);
  return entries.length ? Object.fromEntries(entries) : null;
}

function settleColumn(value, type, original: boolean) {
  if (type.kind === 'double' && isNumber(value)) return `n${Number(value.slice(1))}`;
  if (type.kind !== 'mixed' || !original || !isString(value) || /NaN|Infinity/.test(value)) return value;
  // Mixed text does not keep the difference between "12" and 12.
  const parsed = parseExact(value.slice(1));
  return parsed === undefined || isString(parsed) ? value : parsed;
}

function fromFirstDifference({ missing: [expected = ''], extra: [actual = ''] }) {
  let same = 0;
  while (same < expected.length && expected[same] === actual[same]) same++;
  const start = Math.max(0, same - 60);
  return { missing: [expected.slice(start)], extra: [actual.slice(start)] };
}
