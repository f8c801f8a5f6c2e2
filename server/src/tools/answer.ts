// An answer costs at most a page, whatever the data, and says what it left out.
import type { Note } from '../api';
import { formatCount } from '../common/wording';

/** Of UTF-8, for all the texts of an answer together. */
export const PAGE_BYTES = 16_000;
/** What lists, rows and code may fill. The rest is for totals and for `leftOut`. */
export const CONTENT_BYTES = 14_000;
const TEXT_BYTES = 600;

/** Plain data. `code` is sent as a text of its own, so that it needs no unescaping. */
export interface Answer {
  [key: string]: unknown;
  leftOut: LeftOut[];
  code?: string;
}

export interface LeftOut {
  what: string;
  /** The tool that has it, if another. */
  tool?: string;
  /** What to change in the same input to get it. */
  callAgainWith: Record<string, unknown>;
}

const encoder = new TextEncoder();

export function sizeOf(value: unknown): number {
  return encoder.encode(JSON.stringify(value)).length;
}

/** The start of `text` that fits in `bytes` as a JSON string. Never half of a character. */
export function startOf(text: string, bytes: number): string {
  let start = text.slice(0, bytes);
  for (let size; start && (size = sizeOf(start)) > bytes;)
    start = start.slice(0, Math.floor((start.length * bytes) / size));
  return start.length < text.length ? start.replace(/[\uD800-\uDBFF]$/, '') : start;
}

export function clip(text: string, bytes = TEXT_BYTES): string {
  const start = startOf(text, bytes);
  return start === text ? text : `${start}…[${formatCount(text.length - start.length)} more characters]`;
}

/** The first items that fit in `bytes`, and at least one. */
export function fitting<T>(items: T[], bytes: number): T[] {
  let left = bytes;
  const end = items.findIndex((item, nth) => (left -= sizeOf(item) + ',\n'.length) < 0 && nth > 0);
  return end < 0 ? items : items.slice(0, end);
}

/** The entries of a list from `offset` that fit in `bytes`, with their long texts cut. */
export function pageOf(list: object[], offset: number, bytes: number): object[] {
  const clipped = (entry: object): object =>
    Object.fromEntries(Object.entries(entry).map(([key, item]) => [key, typeof item === 'string' ? clip(item) : item]));
  // No entry is shorter than ten bytes.
  return fitting(list.slice(offset, offset + Math.ceil(bytes / 10)).map(clipped), bytes);
}

/** For the entries of `list` from `next` on, which the input `part` names. */
export function restOf(list: object[], part: string, next: number, tool?: string): LeftOut[] {
  if (next >= list.length) return [];
  const what = `${formatCount(list.length - next)} of ${formatCount(list.length)} ${part}`;
  return [{ what, tool, callAgainWith: { part, offset: next } }];
}

export interface Paging<Name extends string> {
  part?: Name;
  offset?: number;
}

/** One list from an offset, or the start of each. Short lists leave their share to the long ones. */
export function pagesOf<Name extends string>(
  lists: Record<Name, object[]>,
  { part, offset = 0 }: Paging<Name>,
  bytes = CONTENT_BYTES,
): Answer {
  const names = part ? [part] : (Object.keys(lists) as Name[]);
  const pages = new Map<Name, object[]>();
  for (const name of names.toSorted((a, b) => lists[a].length - lists[b].length)) {
    const share = bytes / (names.length - pages.size);
    const page = pageOf(lists[name], offset, share);
    // An entry that is larger than its share waits for a page of its own list.
    pages.set(name, part || sizeOf(page) <= share ? page : []);
    bytes -= sizeOf(pages.get(name)) + pages.get(name)!.length;
  }
  return {
    ...Object.fromEntries(names.map((name) => [name, pages.get(name)])),
    leftOut: names.flatMap((name) => restOf(lists[name], name, offset + pages.get(name)!.length)),
  };
}

/** Warnings first, since they must not be the ones that are left out. */
export function noteEntries(notes: Note[]): object[] {
  return notes
    .toSorted((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'))
    .map(({ severity, message }) => ({ severity, message }));
}

/** JSON with a line for each entry of a list, and then any code. */
export function printAnswer({ code, leftOut, ...rest }: Answer): string[] {
  const print = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`
      : JSON.stringify(value);
  const members = Object.entries({ ...rest, leftOut })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${print(value)}`);
  return [`{\n${members.join(',\n')}\n}`, ...(code ? [code] : [])];
}
