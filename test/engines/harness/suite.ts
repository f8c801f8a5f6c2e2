import { describe, expect, test } from 'vitest';
import type { Judging } from './batch';
import { checkCases } from './check-flatten';
import { checkNestCases } from './check-nest';
import type { Case, Engine, NestEngine } from './engine';
import { excusesOf, isRewriting } from './excuse-file';
import type { Verdict } from './verdict';

const wanted = new RegExp(process.env.FLATWISE_CASE ?? '');

/** Registers a test for each case: the engine's tables are the preview's. */
export function testEngine(title: string, engine: Engine, cases: Case[]): void {
  register(title, cases, engine.batchSize, (batch, judging) => checkCases(engine, batch, judging));
}

/** Registers a test for each case: split followed by nest returns the original documents. */
export function testNest(title: string, engine: NestEngine, cases: Case[]): void {
  register(title, cases, engine.batchSize, (batch, judging) => checkNestCases(engine, batch, judging));
}

/** Registers a test for each case, which `check` judges in batches by the suite's list of excuses. */
export function register<T extends { name: string }>(
  title: string,
  all: T[],
  batchSize = 1,
  check: (batch: T[], judging: Judging) => Promise<Verdict[]>,
): void {
  const { listed, rewrite } = excusesOf(
    title,
    all.map(({ name }) => name),
  );
  const cases = all.filter(({ name }) => wanted.test(name));
  if (!cases.length) return;
  const size = Math.min(batchSize, cases.length);
  const batches = new Map<number, Promise<Verdict[]>>();
  const judging = { listed, acceptObserved: isRewriting };

  describe(title, () => {
    cases.forEach(({ name }, index) => {
      test(name, async ({ annotate }) => {
        const start = index - (index % size);
        if (!batches.has(start)) batches.set(start, check(cases.slice(start, start + size), judging));
        const { status, detail, observed } = (await batches.get(start))[index - start];
        if (status === 'different') expect.fail(detail);
        if (isRewriting) rewrite(name, observed);
        if (status === 'excused') await annotate(`Excused by ${detail}`);
      });
    });
  });
}

/** Shows that the harness can fail: the case passes as generated, and not after `mutate` has changed its code. */
export async function expectMutationCaught(engine: Engine, each: Case, mutate: (code: string) => string) {
  let isFirstRun = true;
  const run = (jobs) => {
    if (!isFirstRun) return engine.run(jobs);
    isFirstRun = false;
    const [job, copy] = jobs;
    const code = mutate(copy.code);
    expect(code, 'The mutation changed nothing').not.toBe(copy.code);
    return engine.run([job, { ...copy, code }]);
  };
  const mutating = Object.create(engine, { run: { value: run } });
  // Even the widest excuse that the caveats allow must not cover the mutation.
  const [unchanged, mutated] = await checkCases(mutating, [each, each], { acceptObserved: true });
  expect(unchanged.status, unchanged.detail).not.toBe('different');
  expect(mutated.status).toBe('different');
}
