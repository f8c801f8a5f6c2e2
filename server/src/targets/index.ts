import { UsageError } from '../common/errors';
import type { NestPlan } from '../plan/nest/nest-plan';
import type { Plan } from '../plan/plan';
import { toSnippet, withoutMarks } from './text/blanks';
import { comment } from './text/comments';
import { sparkTargets } from './spark';
import { sqlTargets } from './sql';
import type { CodeOptions, Draft, GeneratedCode, NestOptions, Target } from './target';
import { microsoftTargets } from './tsql';

export const targets: Target[] = [...microsoftTargets, ...sparkTargets, ...sqlTargets];

export function generateCode(plan: Plan, targetId: string, options: Partial<CodeOptions> = {}): GeneratedCode {
  const target = findTarget(targetId, 'flatten');
  const { sources, forms, write } = target.flatten!;
  // Parquet can only be read as a file, whatever the target prefers for JSON.
  const usual = plan.origin.format === 'parquet' && sources.includes('file') ? 'file' : sources[0];
  const from = choose(target, 'read from', sources, options.from ?? usual);
  const form = choose(target, 'be written as', forms, options.form ?? forms[0]);
  return finish(target, write(plan, { ...options, from, form }));
}

export function generateNestCode(plan: NestPlan, targetId: string, options: Partial<NestOptions> = {}): GeneratedCode {
  const target = findTarget(targetId, 'nest');
  const { sources, destinations, write } = target.nest!;
  const from = choose(target, 'read from', sources, options.from ?? sources[0]);
  const to = choose(target, 'write to', destinations, options.to ?? destinations[0]);
  return finish(target, write(plan, { ...options, from, to }));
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

function finish({ language }: Target, { text, limits, renamed = [] }: Draft): GeneratedCode {
  const warnings = language === 'json' ? [] : limits.map((limit) => comment(language, `Note: ${limit.message}`));
  const draft = `${warnings.length ? `${warnings.join('\n')}\n\n` : ''}${text.trimEnd()}\n`;
  return { language, text: withoutMarks(draft), snippet: toSnippet(draft), limits, renamed };
}
