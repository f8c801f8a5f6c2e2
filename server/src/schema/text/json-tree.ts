import type { Node } from 'jsonc-parser';
import type { Range } from './reading';

export interface Member {
  key: string;
  /** Of the key. */
  range: Range;
  value: Node;
}

/** An object's members; none for any other value. */
export function membersOf(node: Node | undefined): Member[] {
  if (node?.type !== 'object') return [];
  return (node.children ?? []).map(({ children = [] }) => ({
    key: children[0].value as string,
    range: rangeOf(children[0]),
    value: children[1],
  }));
}

export function memberOf(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== 'object') return undefined;
  return node.children?.findLast(({ children }) => children?.[0].value === key)?.children?.[1];
}

/** An array's elements; none for any other value. */
export function elementsOf(node: Node | undefined): Node[] {
  return node?.type === 'array' ? (node.children ?? []) : [];
}

export function stringOf(node: Node | undefined): string | undefined {
  return node?.type === 'string' ? (node.value as string) : undefined;
}

export function rangeOf({ offset, length }: Node): Range {
  return { start: offset, end: offset + length };
}

/** What a JSON Pointer in a URL's fragment, such as `/$defs/Cat`, points to. */
export function nodeAt(root: Node | undefined, pointer: string): Node | undefined {
  let node = root;
  for (const escaped of pointer.split('/').slice(1)) {
    const key = percentDecoded(escaped).replaceAll('~1', '/').replaceAll('~0', '~');
    node = node?.type === 'array' ? elementsOf(node)[Number(key)] : memberOf(node, key);
  }
  return node;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
