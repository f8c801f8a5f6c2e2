// Which lines the column picker lists.
import type { OutlineNode, Snapshot } from '../../../../server/src/protocol/preview';

export interface Line {
  node: OutlineNode;
  label: string;
  depth: number;
  /** Undefined when it has no children. */
  open?: boolean;
  /** It is listed only because something below it matches the search. */
  context?: boolean;
}

/** About as many lines as the pane shows. */
const FIRST_LINES = 28;

/** The node at `index` and all below it. */
export function subtreeAt(outline: OutlineNode[], index: number): OutlineNode[] {
  let end = index + 1;
  while (outline[end]?.depth > outline[index].depth) end++;
  return outline.slice(index, end);
}

/** The indexes of the nodes that pass, and of all above them. */
function withAncestors(outline: OutlineNode[], passes: (node: OutlineNode) => boolean): Set<number> {
  const found = new Set<number>();
  const above: number[] = [];
  outline.forEach((node, index) => {
    above.length = node.depth;
    above.push(index);
    if (passes(node)) above.forEach((each) => found.add(each));
  });
  return found;
}

/** The way to the rows, and then as many objects as fit, the outer ones first. */
function openAtFirst(outline: OutlineNode[]): Set<number> {
  const open = withAncestors(outline, ({ role, depth }) => depth === 0 || role === 'rows' || role === 'table');
  const children = outline.map((): number[] => []);
  const above: number[] = [];
  outline.forEach(({ depth }, index) => {
    above[depth] = index;
    if (depth > 0) children[above[depth - 1]].push(index);
  });
  const shown = [...open].flatMap((index) => children[index]);
  // This goes on through the lines that it adds.
  for (const index of shown) {
    if (open.has(index) || outline[index].role === 'json' || shown.length + children[index].length >= FIRST_LINES)
      continue;
    open.add(index);
    shown.push(...children[index]);
  }
  return open;
}

export function treeLines(outline: OutlineNode[], opened: Record<string, boolean>): Line[] {
  const usual = openAtFirst(outline);
  const lines: Line[] = [];
  let hiddenBelow = Infinity;
  outline.forEach((node, index) => {
    const { label, depth, path } = node;
    if (depth > hiddenBelow) return;
    const open = outline[index + 1]?.depth > depth ? (opened[path] ?? usual.has(index)) : undefined;
    hiddenBelow = open === false ? depth : Infinity;
    lines.push({ node, label, depth, open });
  });
  return lines;
}

/** Every word must be in the field's path or its column's name, and one of them in the field's own label or name. */
function matcher(search: string): (node: OutlineNode) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return ({ path, label, column }) => {
    const own = `${label} ${column?.name ?? ''}`.toLowerCase();
    const whole = `${path.toLowerCase()} ${own}`;
    const isOwn = (word: string): boolean => own.includes(word) || path.toLowerCase().endsWith(word);
    return words.every((word) => whole.includes(word)) && (words.length === 0 || words.some(isOwn));
  };
}

export function matchingLines(outline: OutlineNode[], search: string): Line[] {
  const matches = matcher(search);
  return [...withAncestors(outline, matches)]
    .map((index) => outline[index])
    .filter(({ depth }) => depth > 0)
    .map((node) => ({ node, label: node.label, depth: node.depth - 1, context: !matches(node) }));
}

/** The table's own columns, in its order. */
export function columnLines({ outline, columns }: Snapshot, search: string): Line[] {
  const nodes = new Map(outline.map((node) => [node.column?.id, node]));
  const matches = matcher(search);
  return columns.flatMap(({ id, name }) => {
    const node = nodes.get(id);
    return node && matches(node) ? [{ node, label: name, depth: 0 }] : [];
  });
}

/** The columns on show that these fields give, in the table's order. */
export function columnsOf({ outline, columns }: Snapshot, paths: string[]): Snapshot['columns'] {
  const wanted = new Set(paths);
  const below = outline.flatMap((node, index) => (wanted.has(node.path) ? subtreeAt(outline, index) : []));
  const ids = new Set([...paths, ...below.map(({ column }) => column?.id)]);
  return columns.filter(({ id }) => ids.has(id));
}
