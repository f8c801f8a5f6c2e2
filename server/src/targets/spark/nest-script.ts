import type { NestPlan } from '../../plan/nest/nest-plan';
import type { Draft, NestOptions } from '../target';
import { lowerNest } from './nest';
import { Script } from './script';
import type { Syntax } from './syntax';

/** A script that leaves a row for each document in `documents`, and saves them. */
export function writeNestScript(plan: NestPlan, options: NestOptions, syntax: Syntax): Draft {
  const program = lowerNest(plan, options);
  const script = new Script(program, syntax);
  const { comment, format, mode, path } = program.write;
  const settings = [...script.options(program.write.options), ...(mode ? [`.mode("${mode}")`] : [])];
  const write = path
    ? script.chain('documents.write', [...settings, `.${format}(${script.speller.string(path)})`])
    : script.chain(`documents.write.format("${format}")`, [...settings, '.save()']);
  return { text: script.text([script.comment(comment) + write]), limits: program.limits };
}
