import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { adviceIn, followAdvice, lostByAdvice } from './advice';
import type { Case } from './engine';
import type { Excuse, Excuses } from './excuses';
import { differenceIn, objectionTo, observe, type Trial, type Verdict } from './verdict';

export interface Judging {
  listed?: Excuses;
  /** Where the listed excuse does not fit, take the one observed. */
  acceptObserved?: boolean;
}

type Prepare = (each: Case, scratch: string) => Promise<Trial>;

export const NOT_CODE = 'THIS IS NOT SQL';

export async function inScratch<T>(work: (scratch: string) => Promise<T>): Promise<T> {
  const scratch = mkdtempSync(join(tmpdir(), 'flatwise-'));
  try {
    return await work(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Runs the jobs in one call. Gives an outcome in the place of each, and skips the gaps. */
export async function runJobs(engine, jobs) {
  const ready = jobs.filter(Boolean);
  const outcomes = ready.length ? await engine.run(ready) : [];
  if (outcomes.length !== ready.length) throw new Error(`${ready.length} jobs gave ${outcomes.length} outcomes.`);
  return jobs.map((job) => job && outcomes[ready.indexOf(job)]);
}

/** Runs and judges all cases, then runs what bears out their excuses. A case that cannot be prepared fails alone. */
export function runBatch(engine, cases: Case[], prepare: Prepare, judging: Judging): Promise<Verdict[]> {
  return inScratch(async (scratch) => {
    const trials = [];
    for (const each of cases) trials.push(await prepare(each, scratch).catch((error) => ({ error })));
    const outcomes = await runJobs(
      engine,
      trials.map(({ job }) => job),
    );
    const verdicts = cases.map(({ name }, at) => judge(name, trials[at], outcomes[at], judging));

    const proofs = [];
    for (const [at, { status, observed }] of verdicts.entries()) {
      const proof = status === 'excused' && proofOf(observed, cases[at], trials[at], (each) => prepare(each, scratch));
      proofs.push(proof && (await proof.catch((error) => ({ flaw: () => `The advice failed: ${error.stack}` }))));
    }
    const reruns = await runJobs(
      engine,
      proofs.map((proof) => proof?.job),
    );
    return verdicts.map((verdict, at) => {
      const flaw = proofs[at] && proofs[at].flaw(reruns[at]);
      return flaw ? { name: verdict.name, status: 'different', detail: flaw } : verdict;
    });
  });
}

function judge(name: string, trial, outcome, { listed = {}, acceptObserved }: Judging): Verdict {
  const different = (detail: string, observed?: Excuse): Verdict => ({ name, status: 'different', detail, observed });
  if (trial.error) return different(`No code was written: ${trial.error.stack}`);
  const excuse = Object.hasOwn(listed, name) ? listed[name] : undefined;
  const found = differenceIn(trial, outcome);
  if (!found) {
    return excuse && !acceptObserved ? different('Its excuse is not needed.') : { name, status: 'same', detail: '' };
  }

  const objection = excuse ? objectionTo(excuse, trial, outcome) : found;
  const fitting = objection ? observe(trial, outcome) : excuse;
  const advice = fitting ? adviceIn(trial, fitting.caveats) : [];
  const observed = fitting && { ...fitting, advice: advice.length ? advice : undefined };
  const fault = objection ?? (String(excuse.advice ?? '') === String(advice) ? undefined : 'The advice has changed.');
  if (!fault || (observed && acceptObserved))
    return { name, status: 'excused', detail: observed.caveats.join(', '), observed };
  const offer = observed ? `The excuse that fits: ${JSON.stringify(observed)}` : 'No caveat warns of this.';
  return different(`${fault}\n\n${offer}\n\n${trial.job.code.slice(0, 4000)}`, observed);
}

/** A second job that bears an excuse out: the case with the advice followed, or else code that must fail otherwise. */
async function proofOf(excuse: Excuse, each: Case, trial: Trial, prepare) {
  if (excuse.advice) {
    const advised = await prepare(await followAdvice(excuse.advice, each, trial));
    const others = advised.caveats.filter(({ code }) => !excuse.caveats.includes(code));
    const warned = others.flatMap(({ columns }) => columns ?? []);
    const flaw = (outcome) => {
      const found = lostByAdvice(excuse.advice, trial, advised) ?? differenceIn(advised, outcome, warned);
      return found && `The advice (${excuse.advice}) does not help.\n${found}\n\n${advised.job.code.slice(0, 4000)}`;
    };
    return { job: advised.job, flaw };
  }
  if (!excuse.error) return undefined;
  const flaw = (outcome) => !objectionTo(excuse, trial, outcome) && `Its excuse also covers "${NOT_CODE}".`;
  return { job: { ...trial.job, code: NOT_CODE }, flaw };
}
