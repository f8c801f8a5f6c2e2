import type { Note } from '../plan';

/** What a cast loses in the data. */
export interface LossNote extends Note {
  code: 'cast-loses';
  path: string;
  /** The share of the values that become NULL, from 0 to 1. */
  nullShare: number;
}

/** Batches differ by chance, so a share of NULLs must both double and rise by this many percent. */
const LEAST_RISE = 5;
/** For a recipe that says only that a cast lost something. */
const NEARLY_ALL = 90;

export function isLossNote(note: Note): note is LossNote {
  return note.code === 'cast-loses';
}

/** Rounded up, so that only no loss at all is 0. */
export function percentLost({ nullShare }: LossNote): number {
  return Math.ceil(nullShare * 100);
}

/** Whether a cast that was known to turn `earlier` percent of its values into NULL now does far worse. */
export function losesFarMore(note: LossNote, earlier: number | undefined): boolean {
  const now = percentLost(note);
  if (earlier === undefined) return now >= NEARLY_ALL;
  if (earlier === 0) return now > 0;
  // What is lost has doubled, or what is kept has halved.
  return now >= earlier + LEAST_RISE && (now >= earlier * 2 || 100 - now <= (100 - earlier) / 2);
}
