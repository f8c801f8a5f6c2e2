import type { Field } from '../../schema/field';
import type { Hint } from '../../schema/hints';
import type { Context } from '../context';
import type { Note, Suggestion, Table } from '../plan';
import type { Choices } from '../recipe/choices';
import type { Recipe } from '../recipe/recipe';
import type { Accepted, SuggestionKind } from './accepted';

/** Another way to read some shape of data: the evidence for it, and what accepting it does to the schema. */
export interface Reading<Entry extends Accepted = never> {
  suggest(scene: Scene): Suggestion[];
  /** What inference must look into before it can be applied. */
  hints?(accepted: Entry): Hint[];
  /** The field as it is then read, or why that would lose something. */
  apply?(field: Field, accepted: Entry, site: Site): Field | string;
  /** It applies wherever it can at or below its path, and leaves all else as it is. */
  isRecursive?: boolean;
}

export type EntryOf<Kind extends Accepted['kind']> = Extract<Accepted, { kind: Kind }>;

/** The tables as they stand. */
export interface Scene extends Context {
  tables: Table[];
  /** The fields that are columns or lie above columns, parents first. */
  visible: Field[];
  /** Those that are columns with no cast. */
  uncast: Field[];
}

/** Where a reading is applied. */
export interface Site {
  choices: Choices;
  notes: Note[];
  /** The fields above, nearest last. */
  above: Field[];
  /** Leaves another field out of the record. */
  hide(path: string): void;
}

export function suggestion(kind: SuggestionKind, path: string, message: string, change: Recipe): Suggestion[] {
  return [{ id: `${kind}:${path}`, kind, path, message, change }];
}

export function offer(accepted: Accepted, message: string): Suggestion[] {
  return suggestion(accepted.kind, accepted.path, message, { accept: [accepted] });
}
