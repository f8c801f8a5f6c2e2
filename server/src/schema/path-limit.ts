import { InputError } from '../common/errors';
import { MAX_KEYS, MAX_PATHS } from '../common/limits';
import { formatCount } from '../common/wording';
import type { HintCursor } from './hints';
import { looksLikeMap } from './maps';
import { foldFields } from './merge';
import { childNodes, type SchemaNode } from './node';

/** Keeps a schema within its limits. Maps are folded only when they must be, since that cannot be overruled. */
export function enforcePathLimit(record: SchemaNode, hints: HintCursor): void {
  if (fold(record, hints, (node) => node.fields!.size > MAX_KEYS) <= MAX_PATHS / 2) return;
  if (fold(record, hints, looksLikeMap) <= MAX_PATHS) return;
  throw new InputError(`The data has more than the limit of ${formatCount(MAX_PATHS)} distinct paths, maps aside.`);
}

/** Returns how many paths are left. */
function fold(node: SchemaNode, hints: HintCursor, shouldFold: (node: SchemaNode) => boolean): number {
  if (node.fields && shouldFold(node) && !hints.find('keep-keys', true)) foldFields(node);
  let paths = 1;
  for (const [key, child] of node.fields ?? []) paths += fold(child, hints.key(key), shouldFold);
  for (const child of childNodes({ ...node, fields: undefined })) paths += fold(child, hints.each(), shouldFold);
  return paths;
}
