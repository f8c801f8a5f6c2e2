import type { ByteSource } from '../source';
import type { Cursor } from './run-reader';
import { TOP } from './tokens';

const LONGEST_INDENT = 1024;
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, COMMA, BACKSLASH] = [9, 10, 13, 32, 34, 44, 92];

const opens = (byte: number): boolean => byte === 0x7b || byte === 0x5b;
const closes = (byte: number): boolean => byte === 0x7d || byte === 0x5d;
const breaksLine = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;

/** Where reading can go on. `closes` when that is the container's closing bracket. */
export interface Resumption {
  at: number;
  closes: boolean;
}

/** Finds the end of the broken item at `cursor`: by indentation where it starts a line, else by its brackets. */
export async function findNextItem(source: ByteSource, cursor: Cursor): Promise<Resumption | undefined> {
  const start = cursor.position;
  const indent = await indentAt(source, start);
  const [first] = await source.read(start, 1);
  const isEnd =
    cursor.container === TOP ? nextRecord(indent ?? 0, first) : indent === undefined ? byBrackets() : byIndent(indent);
  // Most broken records are short, and a file may hold very many.
  for (let offset = start, size = 1024; offset < source.size; offset += size, size = Math.min(size * 4, 1 << 20)) {
    const bytes = await source.read(offset, size);
    for (let at = 0; at < bytes.length; at++) {
      if (isEnd(bytes[at]) && offset + at > start) return { at: offset + at, closes: closes(bytes[at]) };
    }
  }
  return undefined;
}

/** How far `position` is from the start of its line, if only space lies between. */
async function indentAt(source: ByteSource, position: number): Promise<number | undefined> {
  const length = Math.min(position, LONGEST_INDENT);
  const before = await source.read(position - length, length);
  let at = length;
  while (before[at - 1] === SPACE || before[at - 1] === TAB) at--;
  return at === 0 || breaksLine(before[at - 1]) ? length - at : undefined;
}

/** Each of these is fed the item's bytes in turn, and says when one starts whatever follows the item. */
type EndFinder = (byte: number) => boolean;

/** Calls `test` on the first visible byte of each line after the first. */
function atLineStarts(test: (byte: number, indent: number, lastVisible: number) => boolean): EndFinder {
  let indent = -1;
  let lastVisible = 0;
  return (byte) => {
    if (breaksLine(byte)) indent = 0;
    else if (byte === SPACE || byte === TAB) indent += indent >= 0 ? 1 : 0;
    else {
      if (indent >= 0 && test(byte, indent, lastVisible)) return true;
      indent = -1;
      lastVisible = byte;
    }
    return false;
  };
}

/** `first` is the broken record's first byte. A line of plain text ends with its line. */
function nextRecord(itemIndent: number, first: number): EndFinder {
  let spansLines: boolean | undefined;
  let inside = false;
  return atLineStarts((byte, indent, lastVisible) => {
    const mayGoOn = opens(first) || first === QUOTE || opens(lastVisible) || lastVisible === COMMA;
    spansLines ??= mayGoOn && (indent > itemIndent || byte === QUOTE);
    if (!spansLines) return !closes(byte);
    if (indent > itemIndent) inside = true;
    return indent <= itemIndent && (opens(byte) || (!inside && byte !== QUOTE && !closes(byte)));
  });
}

function byIndent(itemIndent: number): EndFinder {
  let awaitsOwnBracket: boolean | undefined;
  return atLineStarts((byte, indent, lastVisible) => {
    awaitsOwnBracket ??= indent > itemIndent || opens(lastVisible);
    if (indent !== itemIndent) return indent < itemIndent;
    if (!closes(byte) || !awaitsOwnBracket) return true;
    awaitsOwnBracket = false;
    return false;
  });
}

function byBrackets(): EndFinder {
  let depth = 0;
  let inString = false;
  let escaped = false;
  let afterComma = false;
  return (byte) => {
    if (afterComma) return byte > SPACE;
    if (escaped) escaped = false;
    else if (inString) {
      escaped = byte === BACKSLASH;
      inString = byte !== QUOTE && !breaksLine(byte);
    } else if (byte === QUOTE) inString = true;
    else if (opens(byte)) depth++;
    else if (closes(byte) && depth === 0) return true;
    else if (closes(byte)) depth--;
    else afterComma = byte === COMMA && depth === 0;
    return false;
  };
}
