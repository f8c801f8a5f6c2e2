import { MAX_DEPTH } from '../../common/limits';
import type { ByteSource } from '../source';
import { notUtf8 } from '../text-lines';
import type { FaultAt } from './outline';
import * as T from './tokens';

export interface FaultContext {
  /** The scanner's code. */
  fault: number;
  at: number;
  itemStart: number;
  /** Where the next top-level record seems to start. */
  nextRecord?: number;
  /** Nothing was read before it. */
  isFirst: boolean;
}

const decoder = new TextDecoder();

/** Says in words what is wrong, and moves the place to where the user would look for it. */
export async function describeFault(source: ByteSource, context: FaultContext): Promise<FaultAt> {
  const { fault, at, itemStart, nextRecord, isFirst } = context;
  const otherFormat = isFirst && recognise(decoder.decode(await source.read(itemStart, 2048)));
  if (otherFormat) return { reason: `This looks like ${otherFormat}, not JSON.`, at: itemStart };

  // A line that stops short only trips the scanner on the line after.
  if (nextRecord !== undefined && nextRecord <= at) {
    const line = await source.read(itemStart, nextRecord - itemStart);
    let end = line.length;
    while (line[end - 1] <= 0x20) end--;
    return { reason: 'The record is cut off before its closing bracket.', at: itemStart + end };
  }
  return { reason: explain(fault, await source.read(at, 64)), at };
}

function recognise(head: string): string | undefined {
  if (/^[[{]/.test(head)) return undefined;
  if (head.startsWith('PK\x03\x04')) return 'an archive within an archive';
  if (head.startsWith('ORC')) return 'ORC';
  if (head.startsWith('version https://git-lfs')) return 'a Git LFS pointer';
  if (head.includes('\0')) return 'binary data';
  if (head.startsWith('```')) return 'Markdown with a code fence';
  if (head.startsWith('<')) return 'XML or HTML';
  const [first, second = ''] = head.split(/\r\n?|\n/);
  if (/[{[]|^"[^"]*"\s*:/.test(first)) return undefined;
  const delimiter = ['\t', ';', ','].find((mark) => first.includes(mark) && (second === '' || second.includes(mark)));
  return delimiter && (delimiter === '\t' ? 'tab-separated text' : 'CSV');
}

function explain(fault: number, bytes: Uint8Array): string {
  const text = decoder.decode(bytes);
  const found = `found ${quoteStart(text)}.${hintFor(text)}`;
  switch (fault) {
    case T.BAD_KEY:
      return `Expected a key in double quotes, ${found}`;
    case T.NO_COLON:
      return `Expected ":" after the key, ${found}`;
    case T.NO_COMMA_IN_ARRAY:
      return `Expected "," or "]", ${found}`;
    case T.NO_COMMA_IN_OBJECT:
      return `Expected "," or "}", ${found}`;
    case T.TEXT_AFTER_VALUE:
      return `Expected a line break after the value, ${found}`;
    case T.BAD_NUMBER:
      return /^0\d/.test(text)
        ? 'A number cannot have a leading zero. Put it in double quotes to keep it as text.'
        : `Expected a digit, ${found}`;
    case T.BAD_ESCAPE:
      return `${/^\\u\w{0,4}|^\\\P{C}?/u.exec(text)?.[0]} is not a JSON escape. Write a backslash as \\\\.`;
    case T.CONTROL_CHARACTER:
      return bytes[0] === 10 || bytes[0] === 13
        ? 'The string has no closing quote on its line. Write a line break within a string as \\n.'
        : `The string holds the control character ${codePointName(text)}, which must be escaped.`;
    case T.BAD_UTF8:
      return notUtf8(bytes[0]);
    case T.TOO_DEEP:
      return `Arrays and objects nest deeper than the limit of ${MAX_DEPTH} levels.`;
    case T.CUT_OFF:
      return 'The text ends before the value does: a closing bracket or quote is missing, or the file is cut off.';
    default:
      return `Expected a value, ${found}`;
  }
}

function quoteStart(text: string): string {
  if (/^[\r\n]/.test(text)) return 'the end of the line';
  if (text.startsWith('"')) return 'a string';
  const visible = /^(?:[\p{L}\p{N}_]{1,20}|[^\p{C}\p{Z}])/u.exec(text)?.[0];
  return visible ? `"${visible}"` : `the character ${codePointName(text)}`;
}

function hintFor(text: string): string {
  if (text.startsWith("'")) return ' JSON strings take double quotes; Python writes them with json.dumps.';
  if (/^[\u2018\u2019\u201c\u201d]/.test(text)) return ' Replace curly quotes with straight double quotes.';
  if (/^(True|False|None|TRUE|FALSE|NULL)\b/.test(text)) return ' JSON spells these true, false and null.';
  if (/^(ObjectId|ISODate|NumberLong)\b/.test(text)) return ' This is MongoDB shell output; use mongoexport.';
  return '';
}

function codePointName(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
