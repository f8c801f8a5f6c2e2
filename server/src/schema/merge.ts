import { childNodes, firstSeen, KINDS, newNode, SAMPLE_COUNT, SAMPLED_VALUES, type SchemaNode } from './node';
import { mergeNumberStats } from './number-stats';
import { mergeStringStats } from './string-stats';

/**
 * Adds what `from` saw to `into`, leaving `from` as it was. All that depends on order carries its position in the
 * data, so the outcome is the same however the data was divided.
 */
export function mergeInto(into: SchemaNode, from: SchemaNode): SchemaNode {
  for (const kind of KINDS) {
    into.counts[kind] += from.counts[kind];
    into.firstAt[kind] = Math.min(into.firstAt[kind], from.firstAt[kind]);
  }
  if (from.samples.length > 0) {
    into.samples = [...into.samples, ...from.samples].sort((a, b) => a.at - b.at).slice(0, SAMPLED_VALUES);
  }
  into.trues += from.trues;
  mergeNumberStats(into.numbers, from.numbers);
  mergeStringStats(into.strings, from.strings);
  into.longestContainer = Math.max(into.longestContainer, from.longestContainer);
  into.hasEscapedKey ||= from.hasEscapedKey;
  into.duplicateKeys += from.duplicateKeys;
  into.longestKey = Math.max(into.longestKey, from.longestKey);
  into.minItems = Math.min(into.minItems, from.minItems);
  into.maxItems = Math.max(into.maxItems, from.maxItems);
  into.slotted += from.slotted;
  into.isDeclared ||= from.isDeclared;
  into.declared ??= from.declared;
  if (from.headers) into.headers = [...new Set([...(into.headers ?? []), ...from.headers])].slice(0, 2);

  if (from.entries) mergeInto(foldFields(into), from.entries);
  if (from.fields && into.entries) for (const child of from.fields.values()) mergeInto(into.entries, child);
  else if (from.fields) mergeNamed((into.fields ??= new Map()), from.fields);
  if (from.element) mergeInto((into.element ??= newNode()), from.element);
  if (from.seen) mergeInto((into.seen ??= newNode()), from.seen);
  if (from.parsed) mergeInto((into.parsed ??= newNode()), from.parsed);
  if (from.slots) mergeNamed((into.slots ??= new Map()), from.slots);
  return into;
}

function mergeNamed(into: Map<string, SchemaNode>, from: Map<string, SchemaNode>): void {
  for (const [name, child] of from) into.set(name, mergeInto(into.get(name) ?? newNode(), child));
}

/** Stops keeping an object's keys apart, and returns the node of all their values. */
export function foldFields(node: SchemaNode): SchemaNode {
  node.entries ??= newNode();
  for (const child of node.fields?.values() ?? []) mergeInto(node.entries, child);
  node.fields = undefined;
  return node.entries;
}

/** A new node that holds all that `nodes` saw. */
export function merged(nodes: Iterable<SchemaNode>): SchemaNode {
  const whole = newNode();
  for (const node of nodes) mergeInto(whole, node);
  return settle(whole);
}

/** Puts keys in first-seen order and leaves distinct samples, once nothing more will be added. */
export function settle(node: SchemaNode): SchemaNode {
  const inOrder = (named: Map<string, SchemaNode>): Map<string, SchemaNode> =>
    new Map([...named].sort(([, a], [, b]) => firstSeen(a) - firstSeen(b)));
  node.fields &&= inOrder(node.fields);
  node.slots &&= inOrder(node.slots);
  node.samples = node.samples
    .filter((sample, index, all) => all.findIndex((other) => other.text === sample.text) === index)
    .slice(0, SAMPLE_COUNT);
  childNodes(node).forEach(settle);
  return node;
}
