import type { Origin, Suggestion } from '../plan';
import { isAutomatic, isQuestion, type SuggestionKind } from '../readings/accepted';
import type { Recipe } from './recipe';

/** A command that gives one table goes on giving one, unless it names the kind that makes several. */
export function isPartOfAll(kind: SuggestionKind, { split = false }: Recipe): boolean {
  return !isQuestion(kind) && (kind !== 'record-kinds' || split);
}

/** Whether a recipe's `auto` or `acceptKinds` accepts a suggestion. */
export function isWanted(suggestion: Suggestion, recipe: Recipe, origin: Origin): boolean {
  const { auto = false, acceptKinds = [] } = recipe;
  return (
    acceptKinds.includes(suggestion.kind) ||
    (acceptKinds.includes('all') && isPartOfAll(suggestion.kind, recipe)) ||
    (auto && isAutomatic(suggestion, origin))
  );
}
