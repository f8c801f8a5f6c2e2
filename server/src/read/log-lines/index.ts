// Lines with text before their JSON, as loggers, `kubectl logs --timestamps` and server-sent events write them.
import type { Container, Head, Opening } from '../container';
import { linesOf } from '../head';
import { looksLikeJson } from '../json/looks';
import { Tape } from '../json/tape';
import { NEEDS_MORE, TOP } from '../json/tokens';
import type { ByteSource, Spool } from '../source';
import { wholeLines } from '../text-lines';

const PREFIX_KEY = 'log_prefix';
const LINES_SNIFFED = 200;
/** Braces before the JSON, as in `{main}`, are few. More are a broken record's own. */
const MOST_FALSE_STARTS = 4;

const encoder = new TextEncoder();

export const logLines: Container = {
  format: 'json',
  kind: 'log',
  recognises,
  async open(source, opening) {
    const key = await unusedKey(source, opening);
    return {
      records: { json: await opening.rewrite((spool) => rewrite(source, key, opening, spool)) },
      quirks: ['log-prefix'],
      verbatimKey: key,
      linesOnly: true,
    };
  },
};

/** Most of the lines that hold JSON have text before it. One such line among JSON Lines is a broken record. */
function recognises(head: Head): boolean {
  if (looksLikeJson(head.text) && head.named !== 'log') return false;
  if (/^\s*[[{]\s*[\r\n]/.test(head.text)) return false;
  const tape = new Tape();
  const lines = linesOf(head).slice(0, LINES_SNIFFED);
  const starts = lines.map((line) => startOfJson(line, tape)).filter((start) => start !== undefined);
  const prefixed = starts.filter((start) => start > 0).length;
  // When no line of a log can be read, its own errors say more than those of JSON.
  if (head.named === 'log' && starts.length === 0 && head.text.includes('{'))
    return !looksLikeJson(head.text) && lines.length > 0 && !lines.some((line) => /^\s*[[{]\s*$/.test(line));
  return prefixed * 2 > starts.length && (head.named === 'log' || starts.length * 3 >= lines.length);
}

/** Where the object starts that ends the line; 0 when only space comes before it. */
function startOfJson(line: string, tape: Tape): number | undefined {
  let tried = 0;
  for (const { index } of line.matchAll(/\{\s*["}]/g)) {
    const prefix = line.slice(0, index);
    // After a key or within an open object, this is part of a record that is broken.
    if (/"\s*:\s*\[?\s*$/.test(prefix) || tried++ > MOST_FALSE_STARTS || isOpen(prefix)) return undefined;
    const bytes = encoder.encode(line.slice(index));
    tape.reserve(bytes.length).set(bytes);
    const { outcome, items } = tape.scanWhole(TOP);
    if (outcome === NEEDS_MORE && items === 1) return prefix.trim() === '' ? 0 : index;
  }
  return undefined;
}

function isOpen(prefix: string): boolean {
  const count = (pattern: RegExp): number => prefix.match(pattern)?.length ?? 0;
  return /[{[]\s*["{]|\[\s*$/.test(prefix) && count(/[{[]/g) > count(/[}\]]/g);
}

/** The prefix must not take the place of a key of the records. */
async function unusedKey(source: ByteSource, { partial }: Opening): Promise<string> {
  let underscores = 0;
  for await (const { text } of wholeLines(source, partial)) {
    for (const [, used] of text.matchAll(/"log_prefix(_*)"\s*:/g)) underscores = Math.max(underscores, used.length + 1);
  }
  return PREFIX_KEY + '_'.repeat(underscores);
}

async function rewrite(source: ByteSource, key: string, opening: Opening, spool: Spool): Promise<void> {
  const tape = new Tape();
  let number = 0;
  const convert = (line: string): string => {
    number++;
    const start = startOfJson(line, tape);
    if (start === 0) return line;
    if (start !== undefined) {
      const members = line.slice(start + 1);
      return `{"${key}":${JSON.stringify(line.slice(0, start).trim())}${/^\s*\}/.test(members) ? '' : ','}${members}`;
    }
    if (line.trim() === '') return '';
    const reason = /\{\s*"/.test(line)
      ? 'The JSON on this log line is broken, or text follows it.'
      : 'This log line has no JSON object.';
    opening.skip({ reason, place: { file: source.name, line: number, column: 1 } });
    return '';
  };
  for await (const { text } of wholeLines(source, opening.partial)) {
    const lines = text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
    await spool.write(encoder.encode(`${lines.map(convert).join('\n')}\n`));
  }
}
