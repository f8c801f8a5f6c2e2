import type { ParquetBlock } from '../parquet-file';
import { identity, NONE, type Vector } from '../values/values';
import type { Column } from './column';
import { damaged } from './errors';
import { leavesOf, type Leaf, type List, type Node, type Struct } from './tree';

/** Some columns of a block's rows. It turns their levels into arrays that lead straight to any slot. */
export class Block {
  readonly liveRows: Int32Array;
  /** At most how many bytes the values have. */
  readonly bytes: number;
  private readonly vectors = new Map<Leaf, Vector>();
  private readonly offsets = new Map<List, Int32Array>();
  private readonly slotCounts = new Map<Node, number>();

  constructor(
    readonly file: string,
    { rows, deleted }: ParquetBlock,
    readonly record: Struct,
    private readonly columns: Map<Leaf, Column>,
  ) {
    const isDeleted = new Set(deleted);
    this.liveRows = deleted ? identity(rows).filter((row) => !isDeleted.has(row)) : identity(rows);
    this.bytes = [...columns.values()].reduce((sum, column) => sum + column.bytes, 0);
    this.index(record, rows);
  }

  /** The value in each of a leaf's slots. */
  vectorOf(leaf: Leaf): Vector {
    return this.vectors.get(leaf)!;
  }

  /** For each slot of a list, the slot of its first element; and then the number of all elements. */
  offsetsOf(list: List): Int32Array {
    return this.offsets.get(list)!;
  }

  slotsOf(node: Node): Int32Array {
    return identity(this.slotCounts.get(node)!);
  }

  /** For each slot, 1 if it is null. */
  nullsOf(node: Node): Uint8Array {
    const nulls = new Uint8Array(this.slotCounts.get(node)!);
    if (node.definition === node.floor) return nulls;
    const { count, definitions, repetitions } = this.anyColumnOf(node) ?? {};
    if (!definitions) return nulls.fill(1);
    for (let entry = 0, slot = 0; entry < count!; entry++) {
      const isSlot = definitions[entry] >= node.floor && (repetitions?.[entry] ?? 0) <= node.depth;
      if (isSlot) nulls[slot++] = +(definitions[entry] < node.definition);
    }
    return nulls;
  }

  private anyColumnOf(node: Node): Column | undefined {
    const leaf = leavesOf(node).find((each) => this.columns.has(each));
    return leaf && this.columns.get(leaf);
  }

  private index(node: Node, slots: number): void {
    this.slotCounts.set(node, slots);
    if (node.kind === 'variant') return this.index(node.stored, slots);
    if (node.kind === 'struct') return node.fields.forEach((field) => this.index(field, slots));
    const column = this.anyColumnOf(node);
    if (node.kind === 'list') {
      const offsets = column ? offsetsIn(column, node, slots) : new Int32Array(slots + 1);
      this.offsets.set(node, offsets ?? this.disagree());
      for (const child of [node.key, node.element]) if (child) this.index(child, offsets![slots]);
    } else if (column) {
      this.vectors.set(node, { values: column.values, index: indexIn(column, node, slots) ?? this.disagree() });
    }
  }

  private disagree(): never {
    throw damaged(this.file, 'its rows', new Error('its columns differ in length'));
  }
}

// Levels follow no pattern that a processor could predict, so these loops add flags and do not branch.

function offsetsIn({ count, definitions, repetitions }: Column, list: List, slots: number): Int32Array | undefined {
  const offsets = new Int32Array(slots + 1);
  const { depth, floor } = list;
  const elementFloor = list.definition + 1;
  let slot = 0;
  let elements = 0;
  for (let entry = 0; entry < count; entry++) {
    const definition = definitions![entry];
    const repetition = repetitions![entry];
    offsets[slot] = elements;
    slot += +(repetition <= depth) & +(definition >= floor);
    elements += +(repetition <= depth + 1) & +(definition >= elementFloor);
  }
  offsets[slots] = elements;
  return slot === slots ? offsets : undefined;
}

function indexIn({ count, definitions, picks }: Column, leaf: Leaf, slots: number): Int32Array | undefined {
  // Every entry that holds a value is a slot, so with as many values as slots none is null.
  if (picks.length === slots) return picks;
  if (!definitions || picks.length > slots) return undefined;
  const index = new Int32Array(slots + 1);
  const { floor, definition: full } = leaf;
  let slot = 0;
  for (let entry = 0, held = 0; entry < count; entry++) {
    const isHeld = definitions[entry] === full;
    index[slot] = isHeld ? picks[held] : NONE;
    held += +isHeld;
    slot += +(definitions[entry] >= floor);
  }
  return slot === slots ? index.subarray(0, slots) : undefined;
}
