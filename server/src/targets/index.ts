import { UsageError } from '../common/errors';
import type { NestPlan } from '../plan/nest/nest-plan';
import type { Plan } from '../plan/plan';
import { reachingRows } from '../program/caveats/caveats';
import { lower } from '../program/lower';
import { lowerNest } from '../program/nest';
import { toSnippet, withoutMarks } from './text/blanks';
import { comment } from './text/comments';
import type { Program } from '../program/program';
import { projectFiles } from './dbt';
import { pandas } from './pandas';
import { polars } from './polars';
import { sparkTargets } from './spark';
import { sqlTargets } from './sql';
import type { CodeOptions, Draft, GeneratedCode, NestOptions, Target } from './target';
import { microsoftTargets } from './tsql';

export const targets: Target[] = [...microsoftTargets, ...sparkTargets, ...sqlTargets, polars, pandas];

export function generateCode(plan: Plan, targetId: string, options: Partial<CodeOptions> = {}): GeneratedCode {
  const target = findTarget(targetId, 'flatten');
  const { sources, forms, write } = target.flatten!;
  // A Delta table or a format other than JSON can only be read as files, whatever the target prefers.
  const { format, address } = plan.origin;
  const needsFiles = (format !== 'json' && format !== 'schema') || address?.kind === 'delta';
  const usual = needsFiles && sources.includes('file') ? 'file' : sources[0];
  const from = choose(target, 'read from', sources, options.from ?? usual);
  const form = choose(target, 'be written as', forms, options.form ?? forms[0]);
  const settled = { ...options, from, form, project: false };
  const program = lower(plan, settled, target.profile);
  const code = finish(target, write(program), program);
  return form === 'dbt' ? { ...code, files: dbtProject(plan, target, { ...settled, project: true }) } : code;
}

function dbtProject(plan: Plan, target: Target, options: CodeOptions): GeneratedCode['files'] {
  const { write } = target.flatten!;
  const program = lower(plan, options, target.profile);
  const draft = write(program);
  const check = program.scan.isJson ? lower(plan, { ...options, form: 'drift-check' }, target.profile) : undefined;
  const heading = finish(target, { ...draft, text: '' }, program).text.trimEnd();
  return projectFiles(target, { program, queries: draft.dbt!, driftCheck: check && write(check).dbt, heading });
}

export function generateNestCode(plan: NestPlan, targetId: string, options: Partial<NestOptions> = {}): GeneratedCode {
  const target = findTarget(targetId, 'nest');
  const { sources, destinations, stages = false, write } = target.nest!;
  const from = choose(target, 'read from', sources, options.from ?? sources[0]);
  const to = choose(target, 'write to', destinations, options.to ?? destinations[0]);
  const program = lowerNest(plan, { ...options, from, to }, target.profile, stages);
  const { caveats, names, cosmos } = program;
  return finish(target, write(program), {
    caveats,
    renamed: names.renamed,
    comments: cosmos?.comments ?? [],
    filtered: [],
  });
}

function findTarget(id: string, job: 'flatten' | 'nest'): Target {
  const able = targets.filter((target) => target[job]);
  const found = able.find((target) => target.id === id);
  if (found) return found;
  throw new UsageError(`There is no target "${id}" that can ${job}. Use ${able.map((each) => each.id).join(', ')}.`);
}

function choose<T extends string>(target: Target, verb: string, allowed: T[], wanted: T): T {
  if (allowed.includes(wanted)) return wanted;
  throw new UsageError(`${target.id} cannot ${verb} "${wanted}". Use ${allowed.join(', ')}.`);
}

function finish(
  { language }: Target,
  draft: Draft,
  { caveats, renamed, comments, filtered }: Pick<Program, 'caveats' | 'renamed' | 'comments' | 'filtered'>,
): GeneratedCode {
  const limits = [...caveats, ...draft.caveats].map((caveat) => reachingRows(caveat, filtered));
  const paragraphs = language === 'json' ? [] : [limits.map(({ message }) => `Note: ${message}`), comments];
  const heading = paragraphs.map((lines) => lines.map((line) => comment(language, line)).join('\n'));
  const marked = `${[...heading, draft.text.trimEnd()].filter(Boolean).join('\n\n')}\n`;
  return { language, text: withoutMarks(marked), snippet: toSnippet(marked), limits, renamed };
}
