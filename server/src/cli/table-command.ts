import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError, type Flattening } from '../api';
import { plural } from '../common/wording';
import { refuseToReplace, writeAllAtomically } from '../host';
import { asFileError } from '../host/file-errors';
import { EXPORT_FORMATS, exportRows, formatOfPath, type ExportFormat } from '../table/export';
import type { ByteSink } from '../table/rows';
import { tableFileNames } from '../table/file-names';
import type { PlanFlags } from './flags';
import { loadFlattening } from './load';
import type { Terminal } from './terminal';

export interface TableFlags extends PlanFlags {
  format?: ExportFormat;
  out?: string;
  limit?: number;
  raw?: boolean;
}

export async function tableCommand(paths: string[], flags: TableFlags, terminal: Terminal): Promise<void> {
  const { out, limit, raw } = flags;
  const format = flags.format ?? (out === undefined ? 'table' : (formatOfPath(out) ?? 'csv'));
  const { binary, extension } = EXPORT_FORMATS.find(({ id }) => id === format)!;
  if (binary && out === undefined && process.stdout.isTTY) throw new UsageError(`${format} is not text. Give --out.`);

  const { flattening } = await loadFlattening(paths, flags, terminal, true);
  const { plan } = flattening;
  const write = async (table: number, sink: ByteSink): Promise<number> => {
    const { rows, notes } = await exportRows(flattening.rows(table), format, sink, { raw, limit, task: terminal.task });
    terminal.notes(notes);
    return rows;
  };

  if (out === undefined) await printTables(flattening, { format, limit }, terminal, write);
  else {
    const files = plan.split
      ? tableFileNames(plan.tables, extension).map((name) => join(makeFolder(out), name))
      : [out];
    if (plan.split) refuseToReplace(plan.origin.files, files);
    const counts = await writeAllAtomically(
      files.map((path, table) => ({ path, write: (sink) => write(table, sink) })),
    );
    files.forEach((path, table) =>
      terminal.say(
        'wrote',
        `${path} as ${format}: ${rowCount(counts[table], limit)}, ${plan.tables[table].rowMeaning}.`,
      ),
    );
  }
  terminal.notes(plan.notes);
  terminal.suggestions(plan.suggestions);
}

async function printTables(
  { plan }: Flattening,
  { format, limit }: { format: ExportFormat; limit?: number },
  terminal: Terminal,
  write: (table: number, sink: ByteSink) => Promise<number>,
): Promise<void> {
  const forPeople = format === 'table' || format === 'markdown';
  if (plan.tables.length > 1 && !forPeople) {
    throw new UsageError(`--split makes ${plural(plan.tables.length, 'table')}. Give --out with a folder for them.`);
  }
  for (const [nth, { name, columns, rowMeaning }] of plan.tables.entries()) {
    const title =
      format === 'markdown' ? `## ${name.replace(/[^\p{L}\p{N} ]/gu, (mark) => `&#${mark.codePointAt(0)};`)}\n` : name;
    if (plan.split && forPeople) await terminal.print(`${nth > 0 ? '\n' : ''}${title}\n`);
    const rows = await write(nth, terminal.output);
    if (format === 'table')
      terminal.say('table', `${rowCount(rows, limit)}, ${plural(columns.length, 'column')}, ${rowMeaning}.`);
  }
}

function rowCount(rows: number, limit: number | undefined): string {
  return `${rows === limit ? 'the first ' : ''}${plural(rows, 'row')}`;
}

function makeFolder(path: string): string {
  try {
    mkdirSync(path, { recursive: true });
    return path;
  } catch (error) {
    throw asFileError(error, path);
  }
}
