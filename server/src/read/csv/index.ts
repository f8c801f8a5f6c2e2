// CSV and TSV. Each row becomes an object of strings, so that JSON in a cell is found as it is in any string.
import type { Container, Head } from '../container';
import { linesOf } from '../head';
import { looksLikeJson } from '../json/looks';
import { sniff } from './dialect';
import { CsvRecords } from './records';

export const csv: Container = {
  format: 'csv',
  kind: 'csv',
  recognises,
  async open(source, opening) {
    const records = new CsvRecords(source, sniff(opening.head).dialect, opening);
    const json = await opening.rewrite((spool) => records.write(spool));
    return {
      records: { json },
      facts: { delimited: records.delimited },
      quirks: records.quirks(),
      notes: records.notes(),
      linesOnly: true,
    };
  },
};

/** Any text is a CSV of one column, so without the name it takes a header and rows that all fit it. */
function recognises(head: Head): boolean {
  const { text, named } = head;
  const isBinary = text.includes('\0') && (named !== 'csv' || text.includes('\ufffd'));
  if (looksLikeJson(text) || isBinary || /^\s*<[?!a-z]/i.test(text)) return false;
  if (named !== undefined) return named === 'csv';
  // No header holds JSON, but a log line with a comma in its time does.
  if (/[{[]/.test(linesOf(head)[0] ?? '')) return false;
  const { width, fitting, unfitting, dialect } = sniff(head);
  return width > 1 && fitting > 0 && unfitting === 0 && (dialect.linesSkipped === 0 || !/^\s*\{/m.test(text));
}
