import { KEY_GUESS_COUNT, KEY_GUESSES, KEY_SLOT_COUNT, KEY_SLOTS, KEY_STORE, KEY_STORE_SIZE, TEXT } from './memory';

// Gives each distinct key a small number, so that later stages find a key's column without touching its bytes.
// A key is stored with its quotes, padded with zeros to blocks of 16 bytes. Its id is the number of its first block.

const LONGEST_KEY = 128;
/** The first block stays unused, so that 0 can mean no id. */
let stored: u32 = 16;
let keyCount: u32 = 0;

export function keysAreFull(): bool {
  return keyCount >= KEY_SLOT_COUNT / 2 || stored + LONGEST_KEY > KEY_STORE_SIZE;
}

export function forgetKeys(): void {
  memory.fill(KEY_SLOTS, 0, (KEY_SLOT_COUNT + KEY_GUESS_COUNT) * 4);
  stored = 16;
  keyCount = 0;
}

// Records mostly have their keys in one order, so the key that last followed another is tried first. That spares
// looking for its end and hashing it. A guess is an id above eight bits of length, and 0 when there is none.

export function guessSlot(idBefore: i32, depth: i32): u32 {
  return (u32(idBefore * 4 + depth) & (KEY_GUESS_COUNT - 1)) * 4;
}

/** The guess, if it is the key at `start`. */
export function guessedKey(slot: u32, start: i32): i32 {
  const guess = load<i32>(slot, KEY_GUESSES);
  const equal = i8x16.bitmask(i8x16.eq(v128.load(start, TEXT), v128.load((guess >> 8) << 4, KEY_STORE)));
  return ctz(~equal) >= (guess & 0xff) ? guess : 0;
}

export function learnKey(slot: u32, id: i32, length: i32): void {
  if (id !== 0 && length <= 16) store<i32>(slot, (id << 8) | length, KEY_GUESSES);
}

export function keyId(start: i32, end: i32): i32 {
  if (end - start > LONGEST_KEY) return 0;
  let hash: u64 = 0;
  for (let at = start; at < end; at += 16) {
    const block = blockAt(at, end);
    hash = (rotl<u64>(hash, 23) ^ i64x2.extract_lane(block, 0)) * MIXER;
    hash = (rotl<u64>(hash, 23) ^ i64x2.extract_lane(block, 1)) * MIXER;
  }
  // The number of tries is bounded, so that keys made to collide cost little.
  let slot = u32(hash >> 49);
  for (let tries = 0; tries < 16; tries++, slot = (slot + 1) & (KEY_SLOT_COUNT - 1)) {
    const known = load<u32>(slot * 4, KEY_SLOTS);
    if (known === 0) return addKey(slot, start, end);
    if (isKey(known, start, end)) return known >> 4;
  }
  return 0;
}

// eslint-disable-next-line no-loss-of-precision -- AssemblyScript keeps all 64 bits.
const MIXER: u64 = 0x9e3779b97f4a7c15;

/** Sixteen bytes of text, with zeros from `end` on. */
function blockAt(at: i32, end: i32): v128 {
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at, TEXT), i8x16.lt_s(positions, i8x16.splat(i8(min(end - at, 16)))));
}

/** No length is compared: equal bytes up to this key's closing quote close the stored key too. */
function isKey(known: u32, start: i32, end: i32): bool {
  for (let at = start; at < end; at += 16) {
    if (v128.any_true(v128.xor(blockAt(at, end), v128.load(known + at - start, KEY_STORE)))) return false;
  }
  return true;
}

function addKey(slot: u32, start: i32, end: i32): i32 {
  if (keysAreFull()) return 0;
  const known = stored;
  for (let at = start; at < end; at += 16, stored += 16) v128.store(stored, blockAt(at, end), KEY_STORE);
  store<u32>(slot * 4, known, KEY_SLOTS);
  keyCount++;
  return known >> 4;
}
