import { UsageError } from '../../common/errors';
import type { Table } from '../../plan/plan';
import type { ByteSink, Row } from '../rows';
import { delimitedWriter } from './delimited';
import { writeJsonLines } from './json-lines';
import { writeMarkdown } from './markdown';
import { writeTerminalTable } from './terminal';
import type { Exported, ExportOptions, RowSource, Writer } from './writer';
import { beyondSheet } from './xlsx-limits';

export type { Exported, ExportOptions } from './writer';

export const EXPORT_FORMATS = [
  { id: 'table', label: 'Aligned text', extension: 'txt', binary: false },
  { id: 'csv', label: 'CSV', extension: 'csv', binary: false },
  { id: 'tsv', label: 'TSV', extension: 'tsv', binary: false },
  { id: 'jsonl', label: 'JSON Lines', extension: 'jsonl', binary: false },
  { id: 'markdown', label: 'Markdown', extension: 'md', binary: false },
  { id: 'parquet', label: 'Parquet', extension: 'parquet', binary: true },
  { id: 'xlsx', label: 'Excel workbook', extension: 'xlsx', binary: true },
] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number]['id'];

// The binary formats load their libraries on first use, which keeps the command line quick to start.
const WRITERS: Record<ExportFormat, Writer> = {
  table: writeTerminalTable,
  csv: delimitedWriter(','),
  tsv: delimitedWriter('\t'),
  jsonl: writeJsonLines,
  markdown: writeMarkdown,
  parquet: async (...parts) => (await import('./parquet/file')).writeParquet(...parts),
  xlsx: async (...parts) => (await import('./xlsx')).writeXlsx(...parts),
};

export function formatOfPath(path: string): ExportFormat | undefined {
  const name = path
    .toLowerCase()
    .replace(/\.(nd)?json$/, '.jsonl')
    .replace(/\.pq$/, '.parquet');
  return EXPORT_FORMATS.find(({ extension }) => name.endsWith(`.${extension}`))?.id;
}

export function exportRows(
  rows: RowSource,
  format: ExportFormat,
  sink: ByteSink,
  options: ExportOptions = {},
): Promise<Exported> {
  return WRITERS[format](rows, sink, options);
}

/** Refuses at once a table that the format cannot hold. `rows` may be a lower bound. */
export function refuseUnfit(format: ExportFormat, size: { rows: number; columns: number }): void {
  const reason = format === 'xlsx' ? beyondSheet(size) : undefined;
  if (reason) throw new UsageError(reason);
}

/** Cells as text that pastes into a spreadsheet. `table` has just the columns of `rows`. */
export async function rangeAsTsv(
  table: Table,
  rows: Row[],
  { header = false, raw = false } = {},
): Promise<{ text: string; notes: Exported['notes'] }> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let text = '';
  const sink = { write: async (bytes: Uint8Array) => void (text += decoder.decode(bytes, { stream: true })) };
  const batches = async function* (): AsyncIterable<Row[]> {
    yield rows;
  };
  const columns = header ? table.columns : table.columns.map((column) => ({ ...column, name: 'unused' }));
  const { notes } = await delimitedWriter('\t', true)({ table: { ...table, columns }, batches }, sink, { raw });
  return { text: text.slice(header ? 0 : text.indexOf('\n') + 1).replace(/\r?\n$/, ''), notes };
}
