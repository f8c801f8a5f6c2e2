import { generateNestCode, saveCode, writeCode } from '../api';
import type { CodeOptions, Dataset, GeneratedCode, NestOptions } from '../api';
import type { PlanFlags } from './flags';
import { loadFlattening } from './load';
import type { Terminal } from './terminal';

type Targeted<Options> = PlanFlags & Partial<Options> & { target: string; out?: string };

type CodeFlags = Targeted<CodeOptions> & { keepColumn?: string[] };

export async function codeCommand(paths: string[], flags: CodeFlags, terminal: Terminal): Promise<void> {
  const { dataset, flattening } = await loadFlattening(paths, flags, terminal);
  const { plan } = flattening;
  const { from, location, form, tight, onDrift, keepColumn: keepColumns } = flags;
  const code = await writeCode(dataset, plan, flags.target, { from, location, form, tight, onDrift, keepColumns });
  await deliver(code, dataset, flags.out, terminal);
  terminal.notes(plan.notes);
  terminal.suggestions(plan);
}

export async function nestCommand(paths: string[], flags: Targeted<NestOptions>, terminal: Terminal): Promise<void> {
  const { dataset, flattening } = await loadFlattening(paths, { ...flags, split: true }, terminal);
  const plan = await dataset.nest(flattening.recipe, terminal.task);
  const { from, to, location, cleanUp } = flags;
  await deliver(generateNestCode(plan, flags.target, { from, to, location, cleanUp }), dataset, flags.out, terminal);
  terminal.notes(plan.notes);
}

async function deliver(
  code: GeneratedCode,
  dataset: Dataset,
  out: string | undefined,
  terminal: Terminal,
): Promise<void> {
  if (out === undefined) await terminal.print(code.text);
  else for (const path of await saveCode(dataset, code, out)) terminal.say('wrote', path);
  for (const { message } of code.limits) terminal.say('warning', message);
}
