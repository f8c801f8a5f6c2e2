import type { ByteBuffer, Viewed } from './byte-buffer';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** How `JSON.stringify` writes each byte that it escapes. */
const ESCAPES = Array.from({ length: 256 }, (_, byte) =>
  byte < 0x20 || byte === QUOTE || byte === BACKSLASH ? JSON.stringify(String.fromCharCode(byte)).slice(1, -1) : '',
);
const IS_ESCAPED = Uint8Array.from(ESCAPES, (escape) => escape.length);

/** Writes UTF-8 as a JSON string. */
export function writeJsonString(from: Viewed, start: number, end: number, out: ByteBuffer): void {
  const { bytes } = from;
  out.byte(QUOTE);
  let plain = start;
  for (let at = start; at < end; at++) {
    if (IS_ESCAPED[bytes[at]] === 0) continue;
    out.copy(from, plain, at);
    out.text(ESCAPES[bytes[at]]);
    plain = at + 1;
  }
  out.copy(from, plain, end);
  out.byte(QUOTE);
}
