import type { DataType } from '../../common/data-type';
import type { List } from '../../plan/plan';
import type { Vector } from '../../read/values/values';
import type { JsonNodes } from './json-nodes';

/** The values at one path of many records or elements, each of which may be missing. JSON and Parquet have one each. */
export interface Nodes {
  readonly length: number;
  /** `NONE` picks a missing value. */
  take(picks: Int32Array): Nodes;
  /** The values under each key, which maps to its place in the result. */
  members(keys: ReadonlyMap<string, number>): Nodes[];
  lists(list: Pick<List, 'kind' | 'oneOrMany'>): Lists;
  /** As cells of a column. */
  cells(type?: DataType): Vector;
  /** The same, but NULL for all that is no string. */
  strings(): Vector;
  /** For the steps that only JSON can take. */
  asJson(): JsonNodes;
}

/** The arrays or maps among some nodes. */
export interface Lists {
  /** For each node, where its elements start and end in `elements`. Anything else has none. */
  starts: Int32Array;
  ends: Int32Array;
  elements: Nodes;
  /** A map's key for each element. */
  keys?: Nodes;
}
