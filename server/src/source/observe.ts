// Joins what a file declares with what its values show, so that Parquet and Avro get the suggestions that JSON gets.
import { HintCursor, type Hint } from '../schema/hints';
import { merged } from '../schema/merge';
import { newNode, type SchemaNode } from '../schema/node';

/** Changes `declared`, whose own counts stay, as they choose the default rows. */
export function addObservations(declared: SchemaNode, seen: SchemaNode, hints: Hint[]): void {
  observe(declared, seen, HintCursor.of(hints));
}

function observe(node: SchemaNode, seen: SchemaNode = newNode(), hints: HintCursor): void {
  // Copied first, while the elements have no observations of their own.
  if (seen.slots && node.element) node.slots = typedSlots(node.element, seen.slots, hints);
  node.seen = seen;
  node.parsed = node.variant ? seen : seen.parsed;
  node.slotted = seen.slotted;
  node.headers = seen.headers;
  for (const [key, child] of node.fields ?? []) observe(child, seen.fields?.get(key), hints.key(key));
  if (node.element) observe(node.element, seen.element, hints.each());
  if (node.entries) observe(node.entries, seen.entries ?? merged(seen.fields?.values() ?? []), hints.each());
}

/** A slot holds an element, or the value of a pair, and so has the type that is declared for that. */
function typedSlots(element: SchemaNode, slots: Map<string, SchemaNode>, hints: HintCursor): SchemaNode['slots'] {
  const pair = hints.find('by-name');
  const declared = pair ? element.fields?.get(pair.valueKey) : element;
  if (!declared) return undefined;
  const typed = ([name, seen]: [string, SchemaNode]): [string, SchemaNode] => {
    const slot = structuredClone(declared);
    observe(slot, seen, hints.slot(name));
    return [name, slot];
  };
  return new Map([...slots].map(typed));
}
