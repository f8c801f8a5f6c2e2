import { writeFileSync } from 'node:fs';
import { inScratch, runJobs, type Judging } from '../batch';
import { jsonLines } from '../cases/write';
import { writeJob } from '../check-flatten';
import type { Engine } from '../engine';
import { openCase, preview, requireApplied } from '../preview';
import type { Verdict } from '../verdict';
import type { Change, Kind } from './change';
import { faultIn, type Policy } from './judge';

/** One kind of change under one policy: a test, and a line in the list of excuses. */
export interface Question {
  name: string;
  kind: Kind;
  policy: Policy;
  changes: Change[];
}

/** The words of the table in `docs/production.md`. */
export type Behaviour = 'reads' | 'fails' | 'reads or fails' | 'unguarded';

/** The caveats that are offered for an excuse. A list may name any other that the code carries. */
const ABOUT_DRIFT = /drift|guard/;

/** Writes code from each sample, replaces the sample by the later file, and runs the code. */
export function answer(engine: Engine, questions: Question[], judging: Judging = {}) {
  return inScratch(async (scratch) => {
    const runs = [];
    for (const question of questions) {
      for (const change of question.changes) {
        const prepared = await prepare(engine, change, question.policy, scratch).catch((error) => ({ error }));
        runs.push({ question, change, ...prepared });
      }
    }
    const outcomes = await runJobs(
      engine,
      runs.map(({ job }) => job),
    );
    const results = runs.map((run, at) => ({ ...run, outcome: outcomes[at] }));
    return questions.map((question) =>
      judge(
        question,
        results.filter((result) => result.question === question),
        judging,
      ),
    );
  });
}

async function prepare(engine: Engine, change: Change, policy: Policy, scratch: string) {
  const { name, sample, records, text = jsonLines(records.map(({ json }) => json)) } = change;
  const { dataset, input } = await openCase({ name, files: { [sample.file]: sample.text } }, scratch);
  const { plan } = await preview(dataset, sample.recipe);
  await dataset.close();
  requireApplied(plan);
  const asked = { fail: {}, 'drift-check': { form: policy } }[policy] ?? { onDrift: policy };
  const { job, limits } = writeJob(input, plan, engine.target, { ...engine.options?.(input), ...asked });
  writeFileSync(input.paths[0], text);
  return { plan, codes: limits.map(({ code }) => code), job };
}

function judge({ name, policy }: Question, results, judging: Judging): Verdict & { behaviour?: Behaviour } {
  const different = (detail: string) => ({ name, status: 'different' as const, detail });
  const unwritten = results.find(({ error }) => error);
  if (unwritten) return different(`No code was written: ${unwritten.error.stack}`);

  const excuse = judging.listed?.[name];
  const wrong = results
    .map((result) => ({ ...result, fault: faultIn(result.outcome, result.change, policy, result.plan) }))
    .filter(({ fault }) => fault);
  if (!wrong.length) {
    if (excuse && !judging.acceptObserved) return different('Its excuse is not needed.');
    const failed = results.filter(({ outcome }) => 'error' in outcome).length;
    const behaviour = failed === 0 ? 'reads' : failed === results.length ? 'fails' : 'reads or fails';
    return { name, status: 'same', detail: '', behaviour };
  }

  const changes = wrong.map(({ change }) => change.name);
  const isBacked = (caveats: string[]) => wrong.every(({ codes }) => caveats.some((code) => codes.includes(code)));
  const offered = [...new Set<string>(wrong.flatMap(({ codes }) => codes))].filter((code) => ABOUT_DRIFT.test(code));
  const caveats = [excuse?.caveats ?? [], offered].find(isBacked);
  // No caveat makes up for code that fails on data that fits, and an error shows nothing of the other kinds then.
  const observed = caveats && !name.startsWith('data that fits') ? { caveats, changes } : undefined;
  const isListed = excuse?.caveats === caveats && String(excuse?.changes) === String(changes);
  if (observed && (isListed || judging.acceptObserved))
    return { name, status: 'excused', detail: caveats.join(', '), observed, behaviour: 'unguarded' };

  const faults = wrong.map(({ change, fault }) => `${change.name}: ${fault.slice(0, 1500)}`);
  const offer = observed ? `The excuse that fits: ${JSON.stringify(observed)}` : 'No caveat excuses this.';
  return different([...faults, offer, wrong[0].job.code.slice(0, 4000)].join('\n\n'));
}
