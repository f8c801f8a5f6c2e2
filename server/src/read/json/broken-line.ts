// A scan takes `200` from the line `200 OK` before it meets the fault. Such a line must be skipped whole.
import type { Scan } from './scanner';
import type { Tape } from './tape';
import { ARRAY, END, NEXT, OBJECT, START } from './tokens';

const breaksLine = (byte: number): boolean => byte === 10 || byte === 13;

/**
 * After a scan of top-level values: the token of the first value that stands or falls with what follows it on its
 * line. Several objects in a row are records of their own, as Firehose writes them, and so is one before another.
 */
export function firstInDoubt(tape: Tape, { items, itemsEnd, tokenCount, resumeAt }: Scan): number | undefined {
  const { bytes, tokens } = tape;
  if (items === 0 || bytes.subarray(itemsEnd, resumeAt).some(breaksLine)) return undefined;
  const lineStart = bytes.subarray(0, itemsEnd).findLastIndex(breaksLine) + 1;
  const onLine: number[] = [];
  for (let token = 0; token < tokenCount; token = tokens[token + NEXT]) {
    if (tokens[token + END] > lineStart) onLine.push(token);
  }
  const isSound = (token: number, nth: number): boolean => {
    if (tokens[token + START] < lineStart) return true;
    const next = nth + 1 < onLine.length ? tokens[onLine[nth + 1] + START] : resumeAt;
    const followsObject = nth > 0 && tape.kind(onLine[nth - 1]) === OBJECT;
    return tape.kind(token) === OBJECT && (followsObject || (next < tape.size && bytes[next] === 0x7b)); /* { */
  };
  return onLine.find((token, nth) => !isSound(token, nth));
}

/** A lone document with something after it, such as a semicolon, is all that there is to keep. */
export function isLoneDocument(tape: Tape, { faultAt }: Scan): boolean {
  const rest = tape.bytes.subarray(faultAt, tape.size);
  const lineEnd = rest.findIndex(breaksLine);
  const isLastLine = lineEnd < 0 || rest.subarray(lineEnd).every((byte) => byte <= 0x20);
  return isLastLine && (tape.kind(0) === OBJECT || tape.kind(0) === ARRAY);
}
