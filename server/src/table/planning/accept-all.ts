import type { Planned } from '../../plan/make-plan';
import type { Suggestion } from '../../plan/plan';
import { SUGGESTION_STAGES } from '../../plan/readings/accepted';
import { acceptSuggestions } from '../../plan/readings/suggestions';
import { isWanted } from '../../plan/recipe/accept-kinds';
import { readChoices, type Choices } from '../../plan/recipe/choices';
import type { Recipe } from '../../plan/recipe/recipe';

/**
 * The recipe with `auto` and `acceptKinds` replaced by what they accept. One suggestion can uncover the next, as JSON
 * in a string may hold dates.
 */
export async function acceptAll(given: Recipe, plan: (choices: Choices) => Promise<Planned>): Promise<Recipe> {
  const { auto, acceptKinds = [], ...chosen } = given;
  if (!auto && acceptKinds.length === 0) return chosen;
  // Conditions and the selection may name values and types that only a suggestion will bring.
  const planFor = ({ select, ...recipe }: Recipe): Promise<Planned> =>
    plan(readChoices({ ...recipe, where: [], select: select?.length ? ['$', ...select] : undefined }));

  const tried = new Set<string>();
  let recipe: Recipe = chosen;
  for (let planned = await planFor(recipe); ;) {
    const { suggestions, origin } = planned.plan;
    const batch = nextBatch(suggestions.filter((each) => !tried.has(each.id) && isWanted(each, given, origin)));
    if (batch.length === 0) return recipe;
    for (const { id } of batch) tried.add(id);
    planned = await planFor(acceptSuggestions(recipe, batch));
    const unfit = new Set(planned.unfit.map(({ kind, path }) => `${kind}:${path}`));
    recipe = acceptSuggestions(
      recipe,
      batch.filter(({ kind, path }) => !unfit.has(`${kind}:${path}`)),
    );
  }
}

function nextBatch(suggestions: Suggestion[]): Suggestion[] {
  const batches = SUGGESTION_STAGES.map((kinds: readonly string[]) =>
    suggestions.filter(({ kind }) => kinds.includes(kind)),
  );
  return batches.find((batch) => batch.length > 0) ?? [];
}
