import * as T from '../tokens';
import { Byte } from './bytes';
import { guessedKey, guessSlot, keyId, learnKey } from './keys';
import { byteAt, fail, failAtEnd, FAILED, OPEN_TOKENS, Scan } from './memory';
import { scanScalar } from './scalars';
import { skipSpace } from './space';
import { scanString } from './strings';

const TOKEN_BYTES = T.STRIDE * 4;
const PAGES_AT_ONCE = 16;

/** The tokens written so far, as addresses in memory. */
export class Tokens {
  static first: i32 = 0;
  static next: i32 = 0;
  /** The deepest nesting in the last item. */
  static depth: i32 = 0;
}

export function tokenIndex(address: i32): i32 {
  return (address - Tokens.first) >> 2;
}

/**
 * Reads one item of `container` and all within it: a value, or in an object a key and its value. Returns its end.
 * One loop with a stack of open containers, so that depth costs no call stack.
 */
export function scanItem(start: i32, container: i32, depthLeft: i32): i32 {
  let at = start;
  let depth = 0;
  let inObject = container === T.OBJECT;
  Tokens.depth = 0;
  while (true) {
    if (Tokens.next + 2 * TOKEN_BYTES > memory.size() << 16 && memory.grow(PAGES_AT_ONCE) < 0) unreachable();
    if (inObject && (at = scanKey(at, depth)) === FAILED) return FAILED;

    const byte = byteAt(at);
    if (byte === Byte.OpenObject || byte === Byte.OpenArray) {
      if (depth >= depthLeft) return fail(T.TOO_DEEP, at);
      inObject = byte === Byte.OpenObject;
      store<i32>(depth++ * 4, Tokens.next, OPEN_TOKENS);
      Tokens.depth = max(Tokens.depth, depth);
      addToken(inObject ? T.OBJECT : T.ARRAY, at, 0);
      if ((at = afterSpace(at + 1)) === FAILED) return FAILED;
      if (byteAt(at) !== closerOf(inObject)) continue;
    } else {
      const end = byte === Byte.Quote ? scanString(at) : scanScalar(at);
      if (end === FAILED || (depth === 0 && checkLoneScalar(end, container) === FAILED)) return FAILED;
      addToken(Scan.tag, at, end);
      at = end;
    }

    // Close each container that ends here, until a comma leads to the next value.
    while (true) {
      if (depth === 0) return at;
      if ((at = afterSpace(at)) === FAILED) return FAILED;
      if (byteAt(at) === Byte.Comma) {
        if ((at = afterSpace(at + 1)) === FAILED) return FAILED;
        if (byteAt(at) !== closerOf(inObject)) break;
        Scan.saw |= T.SAW_TRAILING_COMMA;
      } else if (byteAt(at) !== closerOf(inObject)) {
        return fail(inObject ? T.NO_COMMA_IN_OBJECT : T.NO_COMMA_IN_ARRAY, at);
      }
      const closed = load<i32>(--depth * 4, OPEN_TOKENS);
      store<i32>(closed, ++at, T.END * 4);
      store<i32>(closed, tokenIndex(Tokens.next), T.NEXT * 4);
      inObject = depth > 0 && load<i32>(load<i32>((depth - 1) * 4, OPEN_TOKENS), T.TAG * 4) === T.OBJECT;
    }
  }
}

let lastKeyId = 0;

/** Reads a key and its colon, and returns the start of the value. */
function scanKey(start: i32, depth: i32): i32 {
  const slot = guessSlot(lastKeyId, depth);
  const guess = guessedKey(slot, start);
  let end = start + (guess & 0xff);
  let tag = T.STRING;
  if (guess !== 0) lastKeyId = guess >> 8;
  else {
    if (byteAt(start) !== Byte.Quote) return fail(T.BAD_KEY, start);
    if ((end = scanString(start)) === FAILED) return FAILED;
    tag = Scan.tag & (T.KIND_MASK | T.ESCAPED);
    lastKeyId = keyId(start, end);
    if (tag === T.STRING) learnKey(slot, lastKeyId, end - start);
  }
  addToken(tag | (lastKeyId << T.KEY_ID_SHIFT), start, end);
  const colon = afterSpace(end);
  if (colon === FAILED) return FAILED;
  return byteAt(colon) === Byte.Colon ? afterSpace(colon + 1) : fail(T.NO_COLON, colon);
}

/** No bracket shows that a scalar item is whole, so what follows it must. */
function checkLoneScalar(end: i32, container: i32): i32 {
  if (end >= Scan.size) return Scan.final ? end : failAtEnd();
  const runsOn = container === T.TOP && byteAt(end) > Byte.Space && byteAt(end) !== Byte.Slash;
  return runsOn ? fail(T.TEXT_AFTER_VALUE, end) : end;
}

/** Most JSON has no space between tokens, so that case makes no call. */
function afterSpace(at: i32): i32 {
  const byte = byteAt(at);
  return byte > Byte.Space && byte !== Byte.Slash ? at : skipSpace(at);
}

function closerOf(inObject: bool): i32 {
  return inObject ? Byte.CloseObject : Byte.CloseArray;
}

function addToken(tag: i32, start: i32, end: i32): void {
  const token = Tokens.next;
  Tokens.next = token + TOKEN_BYTES;
  store<i32>(token, tag, T.TAG * 4);
  store<i32>(token, start, T.START * 4);
  store<i32>(token, end, T.END * 4);
  store<i32>(token, tokenIndex(token + TOKEN_BYTES), T.NEXT * 4);
}
