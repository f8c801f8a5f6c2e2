// The one walk through a query. A target gives a table of spellings, which the compiler forces to be complete.
import type { Ref, Step } from '../plan/plan';
import type { Expression, NodeOf } from './expression';
import type { Output, Query, Unnest } from './program';

/** What a scope stands for once its list is unnested. `Handle` is how an engine refers to a value within a record. */
export interface Element<Handle, Code> {
  handle: Handle;
  /** A map's key. */
  key?: Code;
  /** From 0. Asked for only when the unnest is `indexed`. */
  index?: (name: string) => Code;
}

/** What a spelling may ask for. */
export interface Walk<Handle, Code> {
  spell(node: Expression): Code;
  /** The same handle each time for the same value. */
  at(ref: Ref): Handle;
  element(scope: number): Element<Handle, Code>;
  /** The name of the output that is being spelled, or a word for the filter. */
  name: string;
  /** Set only while the node is the whole of an output. */
  output?: Output;
}

export type StepSpellings<Handle> = {
  [Kind in Step['kind']]: (from: Handle, step: Extract<Step, { kind: Kind }>) => Handle;
};

export type Spellings<Handle, Code> = {
  [Kind in Expression['kind']]: (node: NodeOf<Kind>, walk: Walk<Handle, Code>) => Code;
};

export interface Speller<Handle, Code> {
  record: Handle;
  steps: StepSpellings<Handle>;
  /**
   * Adds the join to whatever the target is building. There is a source and an element for each list.
   * `takeGuards` hands over the guards of the scopes so far, for a target that must test them before the join.
   */
  unnest(unnest: Unnest, sources: Handle[], takeGuards: () => SpelledGuard<Code>[]): Element<Handle, Code>[];
  expressions: Spellings<Handle, Code>;
}

export interface SpelledGuard<Code> {
  scope: number;
  test: Code;
  message: string;
}

export interface Spelled<Handle, Code> {
  outputs: { name: string; value: Code }[];
  filter: Code[];
  /** Those that no unnest took. */
  guards: SpelledGuard<Code>[];
  /** For a query's inspection. */
  walk: Walk<Handle, Code>;
}

export function spellQuery<Handle, Code>(query: Query, speller: Speller<Handle, Code>): Spelled<Handle, Code> {
  const elements = new Map<number, Element<Handle, Code>>([[0, { handle: speller.record }]]);
  const element = (scope: number): Element<Handle, Code> => elements.get(scope)!;
  const reached = new Map<Handle, Map<string, Handle>>();
  const take = (from: Handle, step: Step): Handle => {
    const known = reached.get(from) ?? reached.set(from, new Map()).get(from)!;
    const id = JSON.stringify(step);
    if (!known.has(id)) known.set(id, speller.steps[step.kind](from, step as never));
    return known.get(id)!;
  };
  const at = ({ scope, steps }: Ref): Handle => steps.reduce(take, element(scope).handle);

  const walkFor = (name: string, output?: Output): Walk<Handle, Code> => {
    return { spell: (node) => spell(node, walkFor(name)), at, element, name, output };
  };
  const spell = (node: Expression, walk: Walk<Handle, Code>): Code =>
    speller.expressions[node.kind](node as never, walk);

  let waiting = query.guards;
  const takeGuards = (): SpelledGuard<Code>[] => {
    const due = waiting.filter(({ scope }) => elements.has(scope));
    waiting = waiting.filter(({ scope }) => !elements.has(scope));
    return due.map((guard) => ({ ...guard, test: spell(guard.test, walkFor('guarded')) }));
  };
  for (const unnest of query.unnests) {
    const sources = unnest.lists.map(({ source }) => at(source));
    speller.unnest(unnest, sources, takeGuards).forEach((made, nth) => elements.set(unnest.lists[nth].scope, made));
  }
  return {
    outputs: query.outputs.map((output) => ({
      name: output.name,
      value: spell(output.value, walkFor(output.name, output)),
    })),
    filter: query.filter.map((test) => spell(test, walkFor('tested'))),
    guards: takeGuards(),
    walk: walkFor('inspected'),
  };
}
