import * as K from '../kernel-codes';
import { isFormula, writeDelimited, writeJsonDouble, writeJsonString } from './fields';
import { copy, intAt, setInt } from './memory';

const COLUMN_BYTES: usize = K.COLUMN_INTEGERS * 4;
/** The bytes of the longest escape. */
const MOST_GROWTH: usize = 6;
/** For a field's quotes, a NULL, the line's end, and what `copy` writes past its own. */
const SPARE: usize = 64;

export let linesEnd: usize = 0;
export let guarded = 0;

/** One more description follows those of the columns. Its head ends a line, and its text, of up to four bytes, stands for NULL. */
export function writeLines(
  columns: usize,
  width: i32,
  first: i32,
  rows: i32,
  delimiter: i32,
  out: usize,
  full: usize,
): i32 {
  const last = columns + usize(width) * COLUMN_BYTES;
  const nullText = load<u32>(intAt(last, K.TEXT));
  const nullLength = intAt(intAt(last, K.ENDS), 0);
  let limit = reserve(out + SPARE);
  let to = out;
  let lineBefore = out;
  let row = first;
  let allGuards = 0;
  for (; row < rows && to < full; row++) {
    const line = to;
    // The cells of a parent are copied from the line before, all at once.
    let column = columns;
    while (row > first && column < last && isAsAbove(column, row)) column += COLUMN_BYTES;
    const same = usize(intAt(column, K.OFFSET));
    let guards = intAt(column, K.GUARDS);
    if (to + same + SPARE > limit) limit = reserve(to + same + SPARE);
    to = copy(to, lineBefore, same);

    for (; column < last; column += COLUMN_BYTES) {
      setInt(column, K.OFFSET, i32(to - line));
      setInt(column, K.GUARDS, guards);
      const nth = intAt(intAt(column, K.INDEX), row);
      const head = usize(intAt(column, K.HEAD));
      const headLength = usize(intAt(column, K.HEAD_END)) - head;
      if (to + headLength + SPARE > limit) limit = reserve(to + headLength + SPARE);
      to = copy(to, head, headLength);
      if (nth < 0) {
        store<u32>(to, nullText);
        to += nullLength;
        continue;
      }
      const text = usize(intAt(column, K.TEXT));
      const start = text + intAt(intAt(column, K.STARTS), nth);
      const end = text + intAt(intAt(column, K.ENDS), nth);
      const most = to + (end - start) * MOST_GROWTH + SPARE;
      if (most > limit) limit = reserve(most);

      const style = intAt(column, K.STYLE);
      if (style === K.BARE) to = copy(to, start, end - start);
      else if (style === K.JSON_STRING) to = writeJsonString(to, start, end);
      else if (style === K.JSON_DOUBLE) to = writeJsonDouble(to, start, end);
      else {
        const isGuarded = style === K.GUARDED && isFormula(start, end);
        guards += i32(isGuarded);
        to = writeDelimited(to, start, end, delimiter, isGuarded);
      }
    }
    setInt(last, K.OFFSET, i32(to - line));
    setInt(last, K.GUARDS, guards);
    allGuards += guards;
    to = copy(to, intAt(last, K.HEAD), intAt(last, K.HEAD_END) - intAt(last, K.HEAD));
    lineBefore = line;
  }
  linesEnd = to;
  guarded = allGuards;
  return row;
}

function isAsAbove(column: usize, row: i32): bool {
  const index = usize(intAt(column, K.INDEX));
  return intAt(index, row) === intAt(index, row - 1);
}

/** Grows the memory to an address, and returns its size. */
function reserve(end: usize): usize {
  const missing = i32(end >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing + 16) < 0) unreachable();
  return usize(memory.size()) << 16;
}
