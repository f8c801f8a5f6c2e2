// What the editor's pickers and the preview's have in common.
import type { CodeChoice, SourceKind, TargetChoice } from './editor';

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
  executed: 'Our tests run this code unchanged on the engine, or on its open-source core.',
  modelled: 'Our tests run this code on a model of the engine, never on the engine itself.',
};

/** `held` is a variable that holds the document itself. */
export type Source = SourceKind | 'held';

export function sourcesWithHeld(sources: SourceKind[]): Source[] {
  return sources.flatMap((source): Source[] => (source === 'variable' ? [source, 'held'] : [source]));
}

export function sourceChoice(source: Source): Pick<CodeChoice, 'from' | 'holdsData'> {
  return source === 'held' ? { from: 'variable', holdsData: true } : { from: source };
}
