import { plural } from '../../common/wording';
import type { Table } from '../../plan/plan';
import { writeDelimited } from '../delimited';
import type { ByteSink, Row } from '../rows';
import { writeJsonLines } from './json-lines';
import { writeMarkdown } from './markdown';
import { writeTerminalTable } from './terminal';
import type { Exported, ExportOptions, RowSource, Writer } from './writer';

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
  csv: delimitedBy(','),
  tsv: delimitedBy('\t'),
  jsonl: writeJsonLines,
  markdown: writeMarkdown,
  parquet: async (...parts) => (await import('./parquet')).writeParquet(...parts),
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
  const { notes } = await exportRows({ table: { ...table, columns }, batches }, 'tsv', sink, { raw });
  return { text: text.slice(header ? 0 : text.indexOf('\n') + 1).replace(/\r?\n$/, ''), notes };
}

function delimitedBy(delimiter: ',' | '\t'): Writer {
  return async (source, sink, options) => {
    const { rows, guarded } = await writeDelimited(source, { ...options, delimiter }, sink);
    const message = `Put ' before ${plural(guarded, 'cell')} that a spreadsheet would run as a formula. A raw export changes nothing.`;
    return { rows, notes: guarded > 0 ? [{ code: 'formula-guard', severity: 'info', message }] : [] };
  };
}
