// The part of the facade that the tools for agents need: statistics, and rules that read input as a recipe is read.
export { RECIPE_FILE } from '../plan/recipe/format';
export { described, flag, listOf, objectOf, oneOf, text } from '../plan/recipe/rules';
export type { JsonSchema, Rule, Rules } from '../plan/recipe/rules';
export { allFields, type Field } from '../schema/field';
export { kindsOf, observed, presence } from '../schema/node';
