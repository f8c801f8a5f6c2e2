import type { Plan, Suggestion } from '../plan/plan';
import { isAutomatic, isQuestion } from '../plan/readings/accepted';

/** What it takes to accept a plan's suggestions without choosing them one by one. */
export interface Acceptance {
  /** How many `auto` accepts. */
  automatic: number;
  /** The kinds that it leaves, which `acceptKinds` accepts. */
  kinds: Suggestion['kind'][];
  /** The kinds that `all` leaves too, as only the user can tell which is right. */
  questions: Suggestion['kind'][];
}

export function acceptanceOf({ suggestions, origin }: Plan): Acceptance {
  const others = suggestions.filter((suggestion) => !isAutomatic(suggestion, origin));
  const kindsOf = (some: Suggestion[]): Suggestion['kind'][] => [...new Set(some.map(({ kind }) => kind))];
  return {
    automatic: suggestions.length - others.length,
    kinds: kindsOf(others.filter((suggestion) => !isQuestion(suggestion.kind))),
    questions: kindsOf(others.filter(({ kind }) => isQuestion(kind))),
  };
}
