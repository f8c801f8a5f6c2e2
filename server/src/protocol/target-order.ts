import type { TargetChoice } from './editor';

/** The targets as every picker lists them: the last used first, then each family together. */
export function groupedTargets(choices: TargetChoice[], last: string): TargetChoice[] {
  const groups = [...new Set(choices.map(({ group }) => group))];
  const others = choices.filter(({ id }) => id !== last);
  return [
    ...choices.filter(({ id }) => id === last).map((choice) => ({ ...choice, group: 'Last used' })),
    ...others.toSorted((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group)),
  ];
}

export const SUPPORT_MEANINGS: Record<TargetChoice['support'], string> = {
  executed: 'Our tests run this code on the engine itself.',
  modelled: 'Our tests run this code on a model of the engine, never on the engine itself.',
};
