import { parsePath } from '../common/json-path';

/** A request to look closer at one path. It only adds to what inference finds, so a stray one does no harm. */
export type Hint = { path: string } & (
  | { kind: 'parse'; base64?: boolean }
  /** Count the strings that are the Base64 of text. */
  | { kind: 'utf8' }
  /** The path is of arrays. One that holds just the strings `except` is a header, and is passed over. */
  | { kind: 'by-position'; except?: string[] }
  | { kind: 'by-name'; nameKey: string; valueKey: string }
  | { kind: 'header' }
  /** Keep the keys apart however many there are. */
  | { kind: 'keep-keys' }
);

interface HintNode {
  hints: Hint[];
  keys: Map<string, HintNode>;
  slots: Map<string, HintNode>;
  each?: HintNode;
}

const newHintNode = (): HintNode => ({ hints: [], keys: new Map(), slots: new Map() });

/**
 * The hints at a place in the data and below it. Inference cannot yet know whether `[*]` means an element, a map's
 * value or a lone object that stands for an array, so it follows all three.
 */
export class HintCursor {
  private static readonly none = new HintCursor([]);

  private constructor(private readonly nodes: HintNode[]) {}

  static of(hints: Hint[]): HintCursor {
    const root = newHintNode();
    const child = (named: Map<string, HintNode>, name: string): HintNode =>
      named.get(name) ?? named.set(name, newHintNode()).get(name)!;
    for (const hint of hints) {
      let node = root;
      let afterWhere = false;
      for (const segment of parsePath(hint.path)) {
        if (segment.kind === 'each') node = node.each ??= newHintNode();
        else if (segment.kind === 'index') node = child(node.slots, String(segment.index));
        else if (segment.kind === 'where') node = child(node.slots, segment.equals);
        // A named slot already stands for the pair's value.
        else if (!afterWhere) node = child(node.keys, segment.key);
        afterWhere = segment.kind === 'where';
      }
      node.hints.push(hint);
    }
    return new HintCursor([root]);
  }

  /** With `orElement`, also a hint for this place's elements, which a lone object stands for. */
  find<K extends Hint['kind']>(kind: K, orElement = false): Extract<Hint, { kind: K }> | undefined {
    return this.nodes
      .flatMap((node) => [...node.hints, ...(orElement ? (node.each?.hints ?? []) : [])])
      .find((hint): hint is Extract<Hint, { kind: K }> => hint.kind === kind);
  }

  key(key: string): HintCursor {
    return this.follow((node) => [node.keys.get(key), node.each, node.each?.keys.get(key), node.each?.each]);
  }

  each(): HintCursor {
    return this.follow((node) => [node.each]);
  }

  slot(name: string): HintCursor {
    return this.follow((node) => [node.slots.get(name)]);
  }

  private follow(next: (node: HintNode) => (HintNode | undefined)[]): HintCursor {
    const nodes = new Set(this.nodes.flatMap(next).filter((node) => node !== undefined));
    return nodes.size > 0 ? new HintCursor([...nodes]) : HintCursor.none;
  }
}
