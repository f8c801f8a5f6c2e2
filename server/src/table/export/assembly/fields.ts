// Each of these writes the text between two addresses as a field at `to`, and returns where that ends.
import { copy } from './memory';

const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Plus = 0x2b,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Equals = 0x3d,
  At = 0x40,
  Backslash = 0x5c,
  E = 0x65,
  U = 0x75,
}

function matches(block: v128, byte: i32): v128 {
  return i8x16.eq(block, i8x16.splat(i8(byte)));
}

/** How many of the `left` bytes, and at most 16, come before the first that is marked. */
function unmarked(marks: v128, left: usize): usize {
  return min<usize>(ctz(i8x16.bitmask(marks) | 0x10000), left);
}

export function writeDelimited(to: usize, start: usize, end: usize, delimiter: i32, isGuarded: bool): usize {
  if (isGuarded) store<u8>(to, Byte.Apostrophe);
  const text = to + usize(isGuarded);
  for (let at = start; at < end; at += 16) {
    const block = v128.load(at);
    v128.store(text + at - start, block);
    const breaks = v128.or(matches(block, Byte.LineFeed), matches(block, Byte.Return));
    const plain = unmarked(v128.or(breaks, v128.or(matches(block, Byte.Quote), matches(block, delimiter))), end - at);
    if (at + plain === end) return text + end - start;
    if (plain < 16) break;
  }
  return writeQuoted(to, start, end, isGuarded);
}

function writeQuoted(from: usize, start: usize, end: usize, isGuarded: bool): usize {
  store<u16>(from, Byte.Quote | (Byte.Apostrophe << 8));
  let to = from + 1 + usize(isGuarded);
  for (let at = start; at < end;) {
    const block = v128.load(at);
    v128.store(to, block);
    const plain = unmarked(matches(block, Byte.Quote), end - at);
    to += plain;
    at += plain;
    if (plain === 16 || at === end) continue;
    store<u16>(to, Byte.Quote | (Byte.Quote << 8));
    to += 2;
    at++;
  }
  store<u8>(to, Byte.Quote);
  return to + 1;
}

export function isFormula(start: usize, end: usize): bool {
  const first = i32(load<u8>(start));
  if (first > Byte.At || start === end) return false;
  if (first === Byte.Minus) return !isUnsignedNumber(start + 1, end);
  return (
    first === Byte.Equals || first === Byte.Plus || first === Byte.At || first === Byte.Tab || first === Byte.Return
  );
}

function isUnsignedNumber(start: usize, end: usize): bool {
  let at = afterDigits(start, end);
  if (at < end && load<u8>(at) === Byte.Point) at = afterDigits(at + 1, end);
  if (at < end && (load<u8>(at) | 0x20) === Byte.E) {
    const sign = i32(load<u8>(at + 1));
    at = afterDigits(at + (sign === Byte.Plus || sign === Byte.Minus ? 2 : 1), end);
  }
  return at === end;
}

/** Past `end` when there is no digit. */
function afterDigits(start: usize, end: usize): usize {
  let at = start;
  while (at < end && u32(load<u8>(at)) - Byte.Zero < 10) at++;
  return at > start ? at : end + 1;
}

/** With the escapes of `JSON.stringify`. */
export function writeJsonString(from: usize, start: usize, end: usize): usize {
  store<u8>(from, Byte.Quote);
  let to = from + 1;
  for (let at = start; at < end;) {
    const block = v128.load(at);
    v128.store(to, block);
    const controls = i8x16.lt_u(block, i8x16.splat(i8(Byte.Space)));
    const plain = unmarked(
      v128.or(controls, v128.or(matches(block, Byte.Quote), matches(block, Byte.Backslash))),
      end - at,
    );
    to += plain;
    at += plain;
    if (plain < 16 && at < end) to = writeEscape(to, load<u8>(at++));
  }
  store<u8>(to, Byte.Quote);
  return to + 1;
}

/** The letters for the bytes from 8 on, lowest first: b, t, n, none, f, r. */
const SHORT_ESCAPES: u64 = 0x7266006e7462;

function writeEscape(to: usize, byte: u32): usize {
  const letter = byte >= u32(Byte.Space) ? byte : byte - 8 < 6 ? u32(SHORT_ESCAPES >> ((byte - 8) * 8)) & 0xff : 0;
  store<u16>(to, Byte.Backslash | ((letter === 0 ? u32(Byte.U) : letter) << 8));
  if (letter !== 0) return to + 2;
  const low = byte & 15;
  store<u32>(to + 2, 0x303030 + ((byte >> 4) << 16) + ((low + (low < 10 ? 0x30 : 0x57)) << 24));
  return to + 6;
}

/** Among numbers, only the words for NaN and the infinities end in a letter. */
export function writeJsonDouble(to: usize, start: usize, end: usize): usize {
  return i32(load<u8>(end - 1)) > Byte.At ? writeJsonString(to, start, end) : copy(to, start, end - start);
}
