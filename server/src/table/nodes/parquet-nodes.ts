import type { DataType } from '../../common/data-type';
import type { List } from '../../plan/plan';
import type { Block } from '../../read/parquet/block';
import { damaged } from '../../read/parquet/errors';
import { jsonWriter, type JsonWriter } from '../../read/parquet/json-writer';
import { leavesOf, type Leaf, type Node } from '../../read/parquet/tree';
import { writeSpans } from '../../read/values/spans';
import { gather, NONE, Values, type Vector } from '../../read/values/values';
import type { Need } from '../needs';
import { nodesOfText } from './embedded-nodes';
import type { JsonNodes } from './json-nodes';
import type { Lists, Nodes } from './nodes';

const NO_VALUES = Values.ofCells([]);
/** What a cell lacks when another file has given its column a later of these types. */
const WIDENINGS: Partial<Record<string, string>> = {
  'date timestamp': 'T00:00:00',
  'date instant': 'T00:00:00Z',
  'timestamp instant': 'Z',
};

/** Whether a node's levels give the elements that a plan's list asks for. */
function givesList(node: Node, kind: List['kind']): node is Node & { kind: 'list' } {
  return node.kind === 'list' && (node.key ? 'map' : 'array') === kind;
}

/** The columns that `ParquetNodes` reads for a need. What it must first write as JSON, it needs whole. */
export function leavesFor(node: Node, { whole, isJson, keys, list }: Need): Leaf[] {
  if (whole || isJson || (keys.size > 0 && node.kind !== 'struct')) return leavesOf(node);
  if (list) {
    if (!givesList(node, list.kind)) return leavesOf(node);
    const leaves = [...(node.key ? [node.key] : []), ...leavesFor(node.element, list.element)];
    return leaves.length > 0 ? leaves : node.leaves.slice(0, 1);
  }
  if (node.kind !== 'struct') return node.kind === 'list' ? [] : leavesOf(node);
  return [...node.fields].flatMap(([key, field]) => (keys.has(key) ? leavesFor(field, keys.get(key)!) : []));
}

/** Slots of one node of a block. Without a node, the file lacks that field. */
export class ParquetNodes implements Nodes {
  private json: JsonNodes | undefined;

  constructor(
    private readonly block: Block,
    private readonly node: Node | undefined,
    private readonly slots: Int32Array,
    private readonly mayRepeatKeys: boolean,
  ) {}

  get length(): number {
    return this.slots.length;
  }

  take(picks: Int32Array): Nodes {
    return this.at(this.node, gather(this.slots, picks));
  }

  members(keys: ReadonlyMap<string, number>): Nodes[] {
    const { node } = this;
    if (node && node.kind !== 'struct') return this.asJson().members(keys);
    return Array.from(keys.keys(), (key) => this.at(node?.fields.get(key), this.slots));
  }

  lists(list: Pick<List, 'kind' | 'oneOrMany'>): Lists {
    const { node, slots } = this;
    if (!node || !givesList(node, list.kind)) return this.asJson().lists(list);
    const offsets = this.block.offsetsOf(node);
    const all = this.block.slotsOf(node.element);
    return {
      starts: gather(offsets, slots),
      ends: gather(offsets.subarray(1), slots),
      elements: this.at(node.element, all),
      keys: node.key && this.at(node.key, all),
    };
  }

  cells(type?: DataType): Vector {
    const { node, block, slots } = this;
    if (!node) return { values: NO_VALUES, index: new Int32Array(slots.length).fill(NONE) };
    if (node.kind === 'variant') return this.asJson().cells();
    if (node.kind !== 'leaf') return this.jsonText(block.nullsOf(node), jsonWriter(block, node));
    const { values, index } = block.vectorOf(node);
    const ending = WIDENINGS[`${node.scalar.type.kind} ${type?.kind}`];
    const widened = ending && Array.from({ length: values.count }, (_, nth) => values.cell(nth) + ending);
    return { values: widened ? Values.ofCells(widened) : values, index: gather(index, slots) };
  }

  strings(): Vector {
    return this.node?.kind === 'leaf' ? this.cells() : this.asJson().strings();
  }

  asJson(): JsonNodes {
    if (this.json) return this.json;
    const write = this.node && jsonWriter(this.block, this.node);
    this.json = nodesOfText(this.slots, this.mayRepeatKeys, (slot, out) => {
      write?.(slot, out);
      return write !== undefined;
    });
    if (!this.json) throw damaged(this.block.file, 'its rows', new Error('they are nested too deeply'));
    return this.json;
  }

  private jsonText(nulls: Uint8Array, write: JsonWriter): Vector {
    const present = this.slots.filter((slot) => slot !== NONE && nulls[slot] === 0);
    let count = 0;
    return {
      values: Values.of(writeSpans(present.length, present.length * 32, (nth, out) => write(present[nth], out))),
      index: this.slots.map((slot) => (slot !== NONE && nulls[slot] === 0 ? count++ : NONE)),
    };
  }

  private at(node: Node | undefined, slots: Int32Array): ParquetNodes {
    return new ParquetNodes(this.block, node, slots, this.mayRepeatKeys);
  }
}
