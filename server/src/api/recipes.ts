// What a shell needs to state a recipe's choices.
export { SUGGESTION_KINDS } from '../plan/readings/accepted';
export { parseCondition, printCondition, type StatedCondition } from '../plan/recipe/conditions';
export { LAYOUTS } from '../plan/recipe/format';
export { canonicalId } from '../plan/recipe/ids';
export { groupNotes, type NoteGroup } from '../plan/tables/note-groups';
export { allFields } from '../schema/field';
