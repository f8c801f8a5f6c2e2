import { EXPORT_FORMATS, formatOfOutput, saveTables, UsageError, writeTable } from '../api';
import type { ExportFormat, Flattening, TableOptions } from '../api';
import { plural } from '../common/wording';
import type { PlanFlags } from './flags';
import { loadFlattening } from './load';
import type { Terminal } from './terminal';

export interface TableFlags extends PlanFlags {
  format?: ExportFormat;
  out?: string;
  limit?: number;
  raw?: boolean;
  bom?: boolean;
}

export async function tableCommand(paths: string[], flags: TableFlags, terminal: Terminal): Promise<void> {
  const { out, limit, raw } = flags;
  const format = flags.format ?? (out === undefined ? 'table' : (formatOfOutput(out) ?? 'csv'));
  const { binary } = EXPORT_FORMATS.find(({ id }) => id === format)!;
  if (binary && out === undefined && process.stdout.isTTY) throw new UsageError(`${format} is not text. Give --out.`);

  const { dataset, flattening } = await loadFlattening(paths, flags, terminal, { needsRows: true });
  const { plan } = flattening;
  const options = { format, raw, limit, byteOrderMark: flags.bom, task: terminal.task };
  if (out === undefined) await printTables(flattening, options, terminal);
  else {
    const tables = plan.tables.map((_, nth) => flattening.rows(nth));
    const saved = await saveTables(dataset, { tables, folder: plan.split }, out, options);
    terminal.notes(saved.flatMap(({ notes }) => notes));
    saved.forEach(({ path, rows }, nth) =>
      terminal.say('wrote', `${path} as ${format}: ${rowCount(rows, limit)}, ${plan.tables[nth].rowMeaning}.`),
    );
  }
  terminal.notes(plan.notes);
  terminal.suggestions(plan);
}

async function printTables(flattening: Flattening, options: TableOptions, terminal: Terminal): Promise<void> {
  const { plan } = flattening;
  const { format, limit } = options;
  const forPeople = format === 'table' || format === 'markdown';
  if (plan.tables.length > 1 && !forPeople) {
    throw new UsageError(`The plan has ${plural(plan.tables.length, 'table')}. Give --out with a folder for them.`);
  }
  for (const [nth, { name, columns, rowMeaning }] of plan.tables.entries()) {
    const title =
      format === 'markdown' ? `## ${name.replace(/[^\p{L}\p{N} ]/gu, (mark) => `&#${mark.codePointAt(0)};`)}\n` : name;
    if (plan.split && forPeople) await terminal.print(`${nth > 0 ? '\n' : ''}${title}\n`);
    const { rows, notes } = await writeTable(flattening.rows(nth), terminal.output, options);
    terminal.notes(notes);
    if (format === 'table')
      terminal.say('table', `${rowCount(rows, limit)}, ${plural(columns.length, 'column')}, ${rowMeaning}.`);
  }
}

function rowCount(rows: number, limit: number | undefined): string {
  return `${rows === limit ? 'the first ' : ''}${plural(rows, 'row')}`;
}
