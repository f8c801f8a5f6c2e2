import type { Case } from '../engine';

/** The columns of the table in `docs/production.md`. */
export const KINDS = [
  'data that fits',
  'new key',
  'number out of range',
  'other scalar type',
  'other time format',
  'other structure',
  'header order',
  'other layout',
  'broken record',
] as const;

export type Kind = (typeof KINDS)[number];
export type Problem = 'new key' | 'wrong type' | 'bad value' | 'header changed';

/** By the column's name. Written by hand, so that no part of the product decides what is right. */
export type Row = Record<string, unknown>;

/** What the code is written from. */
export interface Sample {
  file: string;
  text: string;
  recipe: Case['recipe'];
  /** The rows to judge, where they are not those of the first table. */
  view?(tables: Row[][], plan): Row[];
}

/** One record of the later file. */
export interface LaterRecord {
  json: string;
  /** Its rows with nothing lost. Absent when the columns cannot hold it. */
  read?: Row[];
  /** Its rows with NULL for what does not fit. */
  nulled?: Row[];
  /** What differs from the sample. `json` is the value; any of `problems` describes it. */
  drift?: { path: string; json?: string; problems: Problem[] };
}

export interface Change {
  name: string;
  kind: Kind;
  sample: Sample;
  records: LaterRecord[];
  /** The later file, where it is not the records on a line each. */
  text?: string;
}
