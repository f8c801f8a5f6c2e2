import { compactJson } from '../../read/json/json-text';
import type { Tape } from '../../read/json/tape';
import { END, ESCAPED, KIND_MASK, NEXT, NULL, START, STRIDE, STRING, TAG } from '../../read/json/tokens';
import type { ByteBuffer } from '../../read/values/byte-buffer';
import { spansIn, totalLength, writeSpans, type Spans } from '../../read/values/spans';
import { identity, NONE, Values, type Vector } from '../../read/values/values';

const BACKSLASH = 0x5c;
/** The byte for each short escape. */
const UNESCAPED = new Uint8Array(256);
for (const [letter, byte] of Object.entries({ '"': 34, '\\': 92, '/': 47, b: 8, f: 12, n: 10, r: 13, t: 9 })) {
  UNESCAPED[letter.charCodeAt(0)] = byte;
}

let present = new Int32Array(0);

/** Tokens as cells. They stay where they lie on the tape, unless one of them has an escape or space to remove. */
export function jsonCells(tape: Tape, nodes: Int32Array): Vector {
  const { tokens } = tape;
  const { length } = nodes;
  if (present.length <= length) present = new Int32Array(length * 2 + 1);
  const index = new Int32Array(length);
  const count = findPresent(tokens, nodes, index, present);
  const room = new Int32Array(count * 2);
  const spans = spansIn(tape.bytes, room.subarray(0, count), room.subarray(count));
  const values = Values.of(findSpans(tokens, present, spans) ? spans : rewritten(tape, present, spans));
  return { values, index: count === length ? identity(length) : index };
}

/** Lists the tokens that are not null. Which are missing cannot be predicted, so it adds flags and does not branch. */
function findPresent(tokens: Int32Array, nodes: Int32Array, index: Int32Array, into: Int32Array): number {
  let count = 0;
  for (let nth = 0; nth < nodes.length; nth++) {
    const token = nodes[nth];
    const isPresent = +(token !== NONE) & +((tokens[(token & ~(token >> 31)) + TAG] & KIND_MASK) !== NULL);
    into[count] = token;
    index[nth] = count | (isPresent - 1);
    count += isPresent;
  }
  return count;
}

/** Returns whether all are their cells as they stand. */
function findSpans(tokens: Int32Array, nodes: Int32Array, { starts, ends }: Spans): boolean {
  let isVerbatim = true;
  for (let nth = 0; nth < starts.length; nth++) {
    const token = nodes[nth];
    const tag = tokens[token + TAG];
    const kind = tag & KIND_MASK;
    const quote = kind === STRING ? 1 : 0;
    if (isVerbatim) isVerbatim = kind === STRING ? !(tag & ESCAPED) : kind < STRING || isCompact(tokens, token);
    starts[nth] = tokens[token + START] + quote;
    ends[nth] = tokens[token + END] - quote;
  }
  return isVerbatim;
}

/** Whether an array or object has no byte beside its scalars, brackets, commas and colons. */
function isCompact(tokens: Int32Array, container: number): boolean {
  const end = tokens[container + NEXT];
  // Each token is followed by a separator, but for the last in each container and for the whole.
  let bytes = -1;
  for (let token = container; token < end; token += STRIDE) {
    if ((tokens[token + TAG] & KIND_MASK) <= STRING) bytes += tokens[token + END] - tokens[token + START] + 1;
    else bytes += tokens[token + NEXT] > token + STRIDE ? 2 : 3;
  }
  return bytes === tokens[container + END] - tokens[container + START];
}

function rewritten(tape: Tape, nodes: Int32Array, spans: Spans): Spans {
  return writeSpans(spans.starts.length, totalLength(spans), (nth, out) => {
    const token = nodes[nth];
    const kind = tape.kind(token);
    if (kind > STRING) out.text(compactJson(tape, token));
    else if (kind < STRING || !(tape.tokens[token + TAG] & ESCAPED))
      out.copy(spans, spans.starts[nth], spans.ends[nth]);
    else if (!unescape(tape.bytes, spans.starts[nth], spans.ends[nth], out)) out.text(tape.string(token));
  });
}

/** Returns false, having written nothing, for a string with a `\u` escape. */
function unescape(bytes: Uint8Array, start: number, end: number, out: ByteBuffer): boolean {
  out.reserve(end - start);
  const target = out.bytes;
  let to = out.length;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (byte === BACKSLASH && (byte = UNESCAPED[bytes[++at]]) === 0) return false;
    target[to++] = byte;
  }
  out.length = to;
  return true;
}
