// The part of the facade that an editor needs: a plan's fields, edits of its recipe, and views of its rows.

// Fields
export { elementPath } from '../plan/field-index';
export { joined } from '../plan/readings/lists';
export { isList, type Field, type ListField } from '../schema/field';
export { kindsOf, presence, type Kind, type SchemaNode } from '../schema/node';

// Recipes
export { isQuestion } from '../plan/readings/accepted';
export {
  applyEdit,
  explodedPaths,
  listPath,
  namesField,
  tidy,
  withRowsAt,
  type RecipeEdit,
} from '../plan/recipe/edits';
export * from './recipes';

// Views
export { rangeAsTsv, refuseUnfit } from '../table/export';
export { openView, profileColumns } from '../table/view';
