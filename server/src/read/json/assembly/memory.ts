import { MAX_DEPTH } from '../../../common/limits';
import { CUT_OFF, NEEDS_MORE } from '../tokens';

// The scanner's memory, in order: open containers, known keys, the text, and then tokens, which grow in place.

export const OPEN_TOKENS: u32 = 16;
export const KEY_SLOTS: u32 = OPEN_TOKENS + MAX_DEPTH * 4;
export const KEY_SLOT_COUNT: u32 = 1 << 15;
export const KEY_GUESSES: u32 = KEY_SLOTS + KEY_SLOT_COUNT * 4;
export const KEY_GUESS_COUNT: u32 = 1 << 12;
export const KEY_STORE: u32 = KEY_GUESSES + KEY_GUESS_COUNT * 4;
export const KEY_STORE_SIZE: u32 = 1 << 19;
/** At least 16 zeros follow the text. A zero is never valid, so no loop needs to check for the end. */
export const TEXT: u32 = KEY_STORE + KEY_STORE_SIZE;

/** What any scanning function returns in place of an offset when it cannot go on. */
export const FAILED: i32 = -1;

/** The scan in progress. */
export class Scan {
  static size: i32 = 0;
  /** No more text will follow. */
  static final: bool = false;
  static saw: i32 = 0;
  static outcome: i32 = 0;
  static faultAt: i32 = 0;
  /** The tag of the scalar that was just read. */
  static tag: i32 = 0;
}

export function byteAt(at: i32): i32 {
  return load<u8>(at, TEXT);
}

/** A fault at the end of the text only means that the text stops too soon. */
export function fail(fault: i32, at: i32): i32 {
  Scan.outcome = at < Scan.size ? fault : Scan.final ? CUT_OFF : NEEDS_MORE;
  Scan.faultAt = min(at, Scan.size);
  return FAILED;
}

export function failAtEnd(): i32 {
  return fail(CUT_OFF, Scan.size);
}
