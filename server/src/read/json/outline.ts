/** Whole items that follow each other in a container and are few enough to scan at once. */
export interface Run {
  kind: 'run';
  start: number;
  end: number;
  items: number;
  largestItem: number;
}

/** An array or object that is too large to scan at once, or is broken, and so was read part by part. */
export interface Branch {
  kind: 'array' | 'object';
  /** Its key, in an object. */
  key?: string;
  hasEscapedKey?: boolean;
  start: number;
  end: number;
  parts: Stretch[];
}

export type Stretch = Run | Branch;

/** A broken place, by its offset. */
export interface FaultAt {
  reason: string;
  at: number;
}

/** Where a JSON file's records lie, so that later passes can read any of them without those before. */
export interface Outline {
  /** Whether the records are the elements of one top-level array. */
  inArray: boolean;
  records: Stretch[];
  /** The `SAW_` flags of the scanner. */
  saw: number;
  depth: number;
  /** The first few broken places, and how many there are. */
  faults: FaultAt[];
  faultCount: number;
  /** No record could be found after the last fault. */
  restUnread: boolean;
  /** Only the start was asked for, and more follows. */
  stoppedEarly: boolean;
}

export function itemCount(parts: Stretch[]): number {
  return parts.reduce((sum, part) => sum + (part.kind === 'run' ? part.items : 1), 0);
}
