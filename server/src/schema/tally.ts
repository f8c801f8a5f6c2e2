import { MAX_KEYS } from '../common/limits';
import { KeyTable } from '../read/json/key-table';
import type { HintCursor } from './hints';
import { foldFields } from './merge';
import { newNode, SAMPLED_VALUES, type SchemaNode } from './node';

const MOST_BYTES_PER_UNIT = 3;

/** Counts the paths made, so that inference can check its limit now and then. */
export interface PathCounter {
  made: number;
}

/** Inference's quick way to a schema node and its children. Holds nothing that the node does not. */
export class Tally {
  keys: KeyTable<Tally> | undefined = undefined;
  /** The last object in which this key was met, which shows a duplicate. */
  lastObject = 0;
  wantsSamples: boolean;
  readonly hinted: boolean;
  private elementTally: Tally | undefined = undefined;
  private entriesTally: Tally | undefined = undefined;
  private parsedTally: Tally | undefined = undefined;
  private fieldTallies: Map<string, Tally> | undefined = undefined;
  private slotTallies: Map<string, Tally> | undefined = undefined;

  constructor(
    readonly node: SchemaNode,
    readonly hints: HintCursor,
    private readonly paths: PathCounter,
  ) {
    this.wantsSamples = node.samples.length < SAMPLED_VALUES;
    this.hinted = (['parse', 'utf8', 'by-position', 'by-name', 'header'] as const).some((kind) => hints.find(kind));
  }

  element(): Tally {
    return (this.elementTally ??= this.child((this.node.element ??= this.newNode()), this.hints.each()));
  }

  entries(): Tally {
    return (this.entriesTally ??= this.child(foldFields(this.node), this.hints.each()));
  }

  parsed(): Tally {
    return (this.parsedTally ??= this.child((this.node.parsed ??= this.newNode()), this.hints));
  }

  /** The tally of a key's values; of all values, once there are too many keys. */
  field(key: string): Tally {
    this.measureKey(key);
    if (this.node.entries) return this.entries();
    const fields = (this.node.fields ??= new Map<string, SchemaNode>());
    if (fields.size >= MAX_KEYS && !fields.has(key) && !this.hints.find('keep-keys', true)) {
      this.keys = this.fieldTallies = undefined;
      return this.entries();
    }
    return this.named((this.fieldTallies ??= new Map()), fields, key, () => this.hints.key(key));
  }

  measureKey(key: string): void {
    const { node } = this;
    const couldBeLongest = key.length * MOST_BYTES_PER_UNIT > node.longestKey;
    if (couldBeLongest) node.longestKey = Math.max(node.longestKey, utf8Length(key));
  }

  slot(name: string): Tally {
    const slots = (this.node.slots ??= new Map());
    return this.named((this.slotTallies ??= new Map()), slots, name, () => this.hints.slot(name));
  }

  private named(
    tallies: Map<string, Tally>,
    nodes: Map<string, SchemaNode>,
    name: string,
    hints: () => HintCursor,
  ): Tally {
    let tally = tallies.get(name);
    if (!tally) {
      if (!nodes.has(name)) nodes.set(name, this.newNode());
      tally = this.child(nodes.get(name)!, hints());
      tallies.set(name, tally);
    }
    return tally;
  }

  private child(node: SchemaNode, hints: HintCursor): Tally {
    return new Tally(node, hints, this.paths);
  }

  private newNode(): SchemaNode {
    this.paths.made++;
    return newNode();
  }
}

function utf8Length(text: string): number {
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    bytes += unit < 0x80 ? 1 : unit < 0x800 || isSurrogate ? 2 : 3;
  }
  return bytes;
}
