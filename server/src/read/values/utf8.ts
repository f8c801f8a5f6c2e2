import type { Spans } from './spans';

/** Whether every span is well-formed UTF-8. A decoder would make a string of each to tell. */
export function allAreUtf8({ bytes, view, starts, ends }: Spans): boolean {
  for (let nth = 0; nth < starts.length; nth++) {
    const end = ends[nth];
    for (let at = starts[nth]; at < end;) {
      if (at + 4 <= end && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
      else if (bytes[at] < 0x80) at++;
      else if ((at = afterSequence(bytes, at)) > end) return false;
    }
  }
  return true;
}

const MALFORMED = 2 ** 30 - 1;

function afterSequence(bytes: Uint8Array, at: number): number {
  const [first, second] = [bytes[at], bytes[at + 1]];
  if (first < 0xc2 || first > 0xf4) return MALFORMED;
  // The second byte rules out longer forms than needed, surrogates, and what lies past U+10FFFF.
  const lowest = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  const highest = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  if (!(second >= lowest && second <= highest)) return MALFORMED;
  const end = at + (first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4);
  for (let next = at + 2; next < end; next++) if ((bytes[next] & 0xc0) !== 0x80) return MALFORMED;
  return end;
}
