import type { List, Ref } from '../plan/plan';
import { refsIn, testedValues } from '../plan/traversal';
import type { TableRules } from './batches/compiled-table';

/** What a table reads at a place in a record. It decides how a huge record is cut, and which Parquet columns are read. */
export interface Need {
  whole: boolean;
  /** It is read by an `only` step, which takes it as JSON. */
  isJson?: boolean;
  keys: Map<string, Need>;
  /** `level` is the expansion's index. It is absent for paired lists, which cannot be cut apart. */
  list?: { level?: number; kind: List['kind']; oneOrMany: boolean; element: Need };
  /** A list that can be cut lies here or below. */
  leadsToRows: boolean;
}

const newNeed = (): Need => ({ whole: false, keys: new Map(), leadsToRows: false });

export function wholeRecord(): Need {
  return { ...newNeed(), whole: true };
}

export function needOf(table: TableRules): Need {
  const scopes = new Map([[0, newNeed()]]);
  /** The places on the way to a value, as far as keys lead. Past any other step, all is needed. */
  const trail = ({ scope, steps }: Ref): { places: Need[]; arrived: boolean } => {
    const places = [scopes.get(scope)!];
    for (const step of steps) {
      const last = places.at(-1)!;
      if (step.kind === 'only') {
        last.isJson = true;
        continue;
      }
      if (step.kind !== 'key') {
        last.whole = true;
        return { places, arrived: false };
      }
      if (!last.keys.has(step.key)) last.keys.set(step.key, newNeed());
      places.push(last.keys.get(step.key)!);
    }
    return { places, arrived: true };
  };

  table.expansions.forEach(({ lists }, level) => {
    for (const { scope, kind, source, oneOrMany } of lists) {
      const element = newNeed();
      scopes.set(scope, element);
      const { places, arrived } = trail(source);
      if (!arrived) continue;
      const canCut = lists.length === 1;
      places.at(-1)!.list = { level: canCut ? level : undefined, kind, oneOrMany: oneOrMany && canCut, element };
      for (const place of places) place.leadsToRows ||= canCut;
    }
  });
  const values = [...table.columns.map(({ value }) => value), ...(table.filter ?? []).flatMap(testedValues)];
  for (const ref of values.flatMap(refsIn)) {
    const { places, arrived } = trail(ref);
    const last = ref.steps.at(-1);
    // A scalar is never cut, so reading one asks nothing of an array or object in its place.
    if (arrived && !(last?.kind === 'only' && last.form === 'scalar')) places.at(-1)!.whole = true;
  }
  return scopes.get(0)!;
}
