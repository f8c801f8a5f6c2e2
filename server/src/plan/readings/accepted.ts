import type { Hint } from '../../schema/hints';
import type { Origin, Suggestion } from '../plan';
import type { Choices } from '../recipe/choices';
import { canonicalId } from '../recipe/ids';
import { kindsOf, listOf, parsed, text, textOrNull, type Rule } from '../recipe/rules';
import { readingOf } from '.';

/** A reinterpretation that the user agreed to. Typed strings are kept in `cast`, parallel arrays in `pair`. */
export type Accepted =
  | { kind: 'json-string'; path: string }
  /** `path` is the array of row arrays, `header` the array that names their columns. */
  | { kind: 'header-rows'; path: string; header: string }
  | { kind: 'name-value'; path: string; nameKey: string; valueKey: string }
  /** Every wrapper at or below `path`. */
  | { kind: 'mongodb'; path: string }
  | { kind: 'dynamodb'; path: string }
  | { kind: 'typed-values'; path: string }
  /** JSON in Base64, or in a binary column. */
  | { kind: 'encoded-json'; path: string }
  | { kind: 'binary-text'; path: string }
  | { kind: 'absent-value'; path: string }
  | { kind: 'xml-text'; path: string; textKey: string }
  /** `path` is the array of one row's cells. Each cell has its value under `valueKey`, or with null is the value. */
  | { kind: 'header-cells'; path: string; header: string; valueKey: string | null }
  /** `path` is the array of one row's cells: `$` when the records are the rows. */
  | { kind: 'first-row-header'; path: string; names: string[] }
  /** `path` is the field that tells the kinds apart. */
  | { kind: 'record-kinds'; path: string };

const path = parsed(canonicalId);

/** How a recipe file writes each kind. */
export const ACCEPTED_RULE: Rule<Accepted> = kindsOf<Accepted>({
  'json-string': { path },
  'header-rows': { path, header: path },
  'name-value': { path, nameKey: text, valueKey: text },
  mongodb: { path },
  dynamodb: { path },
  'typed-values': { path },
  'encoded-json': { path },
  'binary-text': { path },
  'absent-value': { path },
  'xml-text': { path, textKey: text },
  'header-cells': { path, header: path, valueKey: textOrNull },
  'first-row-header': { path, names: listOf(text) },
  'record-kinds': { path },
});

/** With each path in its one canonical spelling. */
export function canonicalAccepted(accepted: Accepted): Accepted {
  return {
    ...accepted,
    path: canonicalId(accepted.path),
    ...('header' in accepted && { header: canonicalId(accepted.header) }),
  };
}

/** Whether a release that reads only version 1 of the recipe format knows this entry. */
export function fitsVersionOne({ kind }: Accepted): boolean {
  return ['json-string', 'header-rows', 'name-value', 'mongodb', 'dynamodb'].includes(kind);
}

/**
 * Every kind of suggestion, in the order in which they are accepted. What changes the structure goes first, since it
 * changes what else there is to suggest.
 */
export const SUGGESTION_STAGES = [
  ['dynamodb', 'mongodb'],
  ['typed-values'],
  ['absent-value', 'xml-text'],
  ['json-string', 'encoded-json', 'binary-text', 'header-rows', 'header-cells', 'name-value'],
  ['envelope'],
  ['keyed-columns', 'first-row-header'],
  ['map'],
  ['parallel-arrays', 'row-labels'],
  ['record-kinds'],
  ['time', 'day-first', 'month-first', 'duration'],
  ['typed-string'],
] as const;

export type SuggestionKind = (typeof SUGGESTION_STAGES)[number][number];
export const SUGGESTION_KINDS: SuggestionKind[] = SUGGESTION_STAGES.flat();

const AUTOMATIC_KINDS: SuggestionKind[] = [
  'dynamodb',
  'mongodb',
  'json-string',
  'header-rows',
  'name-value',
  'parallel-arrays',
  'typed-string',
];

/** Whether `auto` accepts it. This never grows, so that the same command goes on giving the same table. */
export function isAutomatic({ kind }: Suggestion, { format }: Origin): boolean {
  return AUTOMATIC_KINDS.includes(kind) && format !== 'parquet';
}

/** Rival readings of the same values. Only the user can choose, so `all` accepts neither. */
export function isQuestion(kind: SuggestionKind): boolean {
  return kind === 'day-first' || kind === 'month-first';
}

/** What inference must look into for these choices. */
export function hintsFor({ accept, maps, spread }: Choices): Hint[] {
  const hints = accept.flatMap((accepted) => readingOf(accepted).hints?.(accepted) ?? []);
  for (const path of spread) hints.push({ kind: 'by-position', path });
  for (const [path, isMap] of maps) if (!isMap) hints.push({ kind: 'keep-keys', path });
  return hints;
}
