import type { DataType } from '../common/data-type';
import type { DurationUnit } from '../common/declared';
import { newNumberStats, type NumberStats } from './number-stats';
import { newStringStats, type StringStats } from './string-stats';

export const KINDS = ['null', 'boolean', 'number', 'string', 'object', 'array'] as const;
export type Kind = (typeof KINDS)[number];

export const SCALAR_KINDS: readonly Kind[] = ['boolean', 'number', 'string'];

export const SAMPLE_COUNT = 3;
/** Samples are drawn from this many values at each path, so that later values cost nothing. */
export const SAMPLED_VALUES = 12;

export interface Sample {
  /** JSON text, cut short with `…` when long. */
  text: string;
  at: number;
}

/** All that was seen at one path. Plain data, so that threads can pass and merge it. */
export interface SchemaNode {
  /** How many values of each kind. */
  counts: Record<Kind, number>;
  /** Where each kind first occurs, as a position that `Dataset.placeOf` resolves; Infinity if nowhere. */
  firstAt: Record<Kind, number>;
  /** The first few distinct scalars. */
  samples: Sample[];
  trues: number;
  numbers: NumberStats;
  strings: StringStats;
  /** Bytes in the longest array or object, as written. */
  longestContainer: number;
  /** Whether the key that leads here was ever written with an escape. */
  hasEscapedKey: boolean;

  fields?: Map<string, SchemaNode>;
  /** Replaces `fields` once there are too many keys to keep apart: all their values as one. */
  entries?: SchemaNode;
  duplicateKeys: number;
  /** Bytes of UTF-8 in the longest key. */
  longestKey: number;

  element?: SchemaNode;
  minItems: number;
  maxItems: number;

  /** Filled on request: the JSON that the strings hold. */
  parsed?: SchemaNode;
  /** Filled on request: the arrays' elements by position or by name. */
  slots?: Map<string, SchemaNode>;
  /** How many arrays gave all their elements a slot of their own. */
  slotted: number;
  /** Filled on request: up to two distinct lists of the names that the arrays give, each as JSON. */
  headers?: string[];

  /** Whether a schema stated this node. Its counts are then only weights, and it is nowhere in any text. */
  isDeclared: boolean;
  /** The stated type of a value, or of a map's keys. */
  declared?: DataType;
  /** What a declared integer counts, if it is a duration. */
  unit?: DurationUnit;
  /** Parquet's VARIANT. `parsed` has what it holds. */
  variant?: boolean;
  /** For a declared node, what its values showed: all of them once there are hints, and else the first. */
  seen?: SchemaNode;
}

export function newNode(): SchemaNode {
  const never = Infinity;
  return {
    counts: { null: 0, boolean: 0, number: 0, string: 0, object: 0, array: 0 },
    firstAt: { null: never, boolean: never, number: never, string: never, object: never, array: never },
    samples: [],
    trues: 0,
    numbers: newNumberStats(),
    strings: newStringStats(),
    longestContainer: 0,
    hasEscapedKey: false,
    fields: undefined,
    entries: undefined,
    duplicateKeys: 0,
    longestKey: 0,
    element: undefined,
    minItems: never,
    maxItems: 0,
    parsed: undefined,
    slots: undefined,
    slotted: 0,
    headers: undefined,
    isDeclared: false,
    declared: undefined,
    unit: undefined,
    variant: undefined,
    seen: undefined,
  };
}

/** How many times the path was present, null included. */
export function presence({ counts }: SchemaNode): number {
  return counts.null + counts.boolean + counts.number + counts.string + counts.object + counts.array;
}

/** The statistics of real values, which a declared node keeps apart. */
export function observed(node: SchemaNode): SchemaNode {
  return node.seen ?? node;
}

/** How many values other than null were really seen. */
export function filledCount(node: SchemaNode): number {
  return node.isDeclared && !node.seen ? 0 : presence(observed(node)) - observed(node).counts.null;
}

/** The kinds seen, null aside. */
export function kindsOf(node: SchemaNode): Kind[] {
  return KINDS.filter((kind) => kind !== 'null' && node.counts[kind] > 0);
}

export function hasOnlyScalars({ counts }: SchemaNode): boolean {
  return counts.object + counts.array === 0;
}

export function firstSeen({ firstAt }: SchemaNode): number {
  return Math.min(firstAt.null, firstAt.boolean, firstAt.number, firstAt.string, firstAt.object, firstAt.array);
}

export function childNodes(node: SchemaNode): SchemaNode[] {
  const children = [...(node.fields?.values() ?? []), node.entries, node.element, node.parsed];
  return [...children, ...(node.slots?.values() ?? [])].filter((child) => child !== undefined);
}
