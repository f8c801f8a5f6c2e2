import { childrenOf, type Field, type ListField } from '../../schema/field';
import { presence, type SchemaNode, childNodes } from '../../schema/node';
import { listsAtLevel } from '../field-index';
import { connectParts, holdsObjects, mainListOf } from './envelopes';

/** An array that holds less of its level's values than this is a detail, not the subject. */
const LEAST_SHARE = 0.3;

/**
 * The chain of lists whose elements a person would expect as rows. `isOpen` leaves out what the user closed. With
 * `opensEnvelopes`, a page's results and a message's payload come before whatever is larger.
 */
export function defaultChain(start: Field, isOpen: (field: Field) => boolean, opensEnvelopes = false): ListField[] {
  const chain: ListField[] = [];
  const main = opensEnvelopes ? mainListOf(start) : undefined;
  for (let level = (opensEnvelopes && connectParts(start)?.payload) || start; ; level = chain.at(-1)!.element) {
    const candidates = listsAtLevel(level, isOpen).filter((list) =>
      list.kind === 'map' ? chain.length === 0 : holdsObjects(list),
    );
    const isEnvelope = presence(level.stats) === 1;
    const weigh = (field: Field): number => valuesIn(field, isEnvelope);
    const [heaviest] = candidates.toSorted((a, b) => weigh(b) - weigh(a));
    const isClear =
      heaviest && weigh(heaviest) >= weigh(level) * LEAST_SHARE && (candidates.length === 1 || isEnvelope);
    // Row arrays that the user had named are the table, whatever lies beside them.
    const best =
      candidates.find(holdsNamedRows) ?? candidates.find((list) => list === main) ?? (isClear ? heaviest : undefined);
    if (!best || chain.some((above) => repeats(best, above))) return chain;
    chain.push(best);
  }
}

function holdsNamedRows({ element }: ListField): boolean {
  if (element.kind !== 'object') return false;
  const hasHeadings = (field: Field): boolean => childrenOf(field).some(({ header }) => header);
  return element.fields[0]?.steps[0]?.kind === 'index' || element.fields.some(hasHeadings);
}

/** A recursive tree: the same key again, with elements like those above. A key that is merely reused is no tree. */
function repeats(list: ListField, above: ListField): boolean {
  if (list.label === undefined || list.label !== above.label) return false;
  const keysAbove = new Set(childrenOf(above.element).map((field) => field.label));
  return childrenOf(list.element).some((field) => keysAbove.has(field.label));
}

/** In an envelope, an array of bare values is one cell however long, so that coordinates do not outweigh records. */
function valuesIn(field: Field, inEnvelope: boolean): number {
  if (field.kind === 'value') return scalarsIn(field.stats);
  const isBare = (part: Field): boolean => part.kind === 'value' || (part.kind === 'array' && isBare(part.element));
  if (inEnvelope && isBare(field)) return presence(field.stats);
  return childrenOf(field).reduce((sum, child) => sum + valuesIn(child, inEnvelope), 0);
}

function scalarsIn(node: SchemaNode): number {
  const { counts } = node;
  const own = counts.null + counts.boolean + counts.number + counts.string;
  return childNodes({ ...node, parsed: undefined, slots: undefined }).reduce(
    (sum, child) => sum + scalarsIn(child),
    own,
  );
}
