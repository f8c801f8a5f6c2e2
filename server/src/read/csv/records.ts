import { CsvError, Parser } from 'csv-parse';
import { InputError } from '../../common/errors';
import { MAX_VALUE_BYTES } from '../../common/limits';
import { formatMebibytes, listed, plural } from '../../common/wording';
import type { FileNote, Opening } from '../container';
import type { Delimited, Quirk } from '../file-facts';
import type { ByteSource, Spool } from '../source';
import { wholeLines } from '../text-lines';
import { holdsJson, isValue, lineBreaksIn, parserOptions, type Dialect } from './dialect';
import { nullFinder, type Cells } from './empty-cells';

interface Row {
  record: string[];
  /** As it is written. */
  raw: string;
}

const UNCLOSED = 'A cell of this row has no closing quote, or the file is cut off.';

/** Rewrites a file's rows as JSON Lines, each on the line where the row starts. */
export class CsvRecords {
  readonly delimited: Delimited;
  /** Each key as JSON, with its colon. Empty until the header is read. */
  private keys: string[] = [];
  private header: Cells = [];
  private readonly withNulls: ReturnType<typeof nullFinder>;
  private hasHeader = true;
  private hasQuotedCells = false;
  private repeatedHeaders = 0;
  private emptyRows = 0;
  /** The columns up to the last that has a name or a value. Those after it are only trailing separators. */
  private usedColumns = 0;
  /** Where the next row starts. */
  private line = 1;

  constructor(
    private readonly source: ByteSource,
    private readonly dialect: Dialect,
    private readonly opening: Opening,
  ) {
    const { separator, quote, escape, linesSkipped } = dialect;
    this.withNulls = nullFinder(dialect);
    this.delimited = {
      separator,
      quote,
      escape,
      linesSkipped,
      columns: [],
      isHeaderExact: true,
      hasLineBreaksInCells: false,
    };
  }

  async write(spool: Spool): Promise<void> {
    const encoder = new TextEncoder();
    const rows: Row[] = [];
    const parser = new Parser({
      ...parserOptions(this.dialect),
      max_record_size: MAX_VALUE_BYTES,
      raw: true,
      on_record: (row) => void rows.push(row as unknown as Row),
    });
    // Each failure also reaches the callback of the write that caused it.
    parser.on('error', () => undefined);
    const feed = async (push: (done: (error?: Error | null) => void) => void): Promise<void> => {
      const error = await new Promise<Error | null | undefined>(push);
      const lines = rows.splice(0).map((row) => this.convert(row));
      await spool.write(encoder.encode(lines.join('')));
      if (error) this.report(error);
    };
    for await (const { bytes } of wholeLines(this.source, this.opening.partial)) {
      await feed((done) => parser.write(bytes, done));
    }
    if (!this.opening.partial) await feed((done) => parser.end(done));
  }

  quirks(): Quirk[] {
    const quirks: Quirk[] = this.hasHeader ? [] : ['no-header'];
    return this.dialect.isSpaced || this.emptyRows > 0 ? [...quirks, 'padded-csv'] : quirks;
  }

  notes(): FileNote[] {
    const renamed = this.delimited.columns.filter(
      (key, nth) => nth < this.usedColumns && key !== this.header[nth]?.trim(),
    );
    const { linesSkipped } = this.dialect;
    const { name } = this.source;
    const { emptyRows, repeatedHeaders } = this;
    const values = this.header.filter((cell) => isValue(cell ?? '')) as string[];
    const messages = {
      'title-skipped': linesSkipped > 0 && `Passed over ${plural(linesSkipped, 'line')} above the header of ${name}.`,
      'empty-rows': emptyRows > 0 && `Passed over ${plural(emptyRows, 'row')} of ${name} with no value in any cell.`,
      'no-header': !this.hasHeader && `${name} starts with data, so its columns are numbered.`,
      'header-doubtful':
        values.length > 0 && `The header of ${name} has ${listed(values)}. If that row is data, add a header above it.`,
      'header-renamed':
        renamed.length > 0 && `Empty or repeated names in the header of ${name} became ${listed(renamed)}.`,
      'header-repeated':
        repeatedHeaders > 0 && `${name} has ${plural(repeatedHeaders, 'row')} the same as its header, read as data.`,
    };
    return Object.entries(messages).flatMap(([code, message]) =>
      message ? { code, severity: 'warning', message } : [],
    );
  }

  private noteQuotes(raw: string): void {
    const { separator, quote } = this.dialect;
    if (this.hasQuotedCells || !quote || !raw.includes(quote)) return;
    this.hasQuotedCells = raw.trimStart().startsWith(quote) || raw.includes(separator + quote);
    this.delimited.hasBareQuotes = !this.hasQuotedCells || undefined;
  }

  private convert({ record: cells, raw }: Row): string {
    const { line } = this;
    const breaks = lineBreaksIn(cells);
    if (breaks > 0 && this.ranOn(cells, raw))
      throw new InputError(UNCLOSED, { file: this.source.name, line, column: 1 });
    this.line += breaks + 1;
    this.noteQuotes(raw);
    if (breaks > 0) this.delimited.hasLineBreaksInCells = true;
    return this.record(this.withNulls(cells, raw), line) + '\n'.repeat(breaks + 1);
  }

  /** A cell with no closing quote runs on to a later row's opening quote, and the parser then keeps its own. */
  private ranOn(cells: Cells, raw: string): boolean {
    const { quote, escape } = this.dialect;
    const keptQuote = cells.some((cell) => cell?.startsWith(quote) && lineBreaksIn([cell]) > 0);
    return keptQuote && !raw.includes(quote + escape + quote);
  }

  private record(cells: Cells, line: number): string {
    const isBlank = cells.length === 1 && (cells[0] === null || (this.keys.length !== 1 && cells[0].trim() === ''));
    if (line <= this.dialect.linesSkipped || isBlank) return '';
    if (this.keys.length === 0) {
      this.hasHeader = !cells.some((cell) => holdsJson(cell ?? ''));
      this.readHeader(this.hasHeader ? cells : cells.map((_, nth) => `column${nth + 1}`));
      if (this.hasHeader) return '';
    }
    const { keys, header } = this;
    const filled = cells.findLastIndex((cell) => cell !== null) + 1;
    if (filled === 0) {
      this.emptyRows++;
      return '';
    }
    if (cells.length < this.usedColumns || filled > keys.length) {
      const reason = `The row has ${plural(cells.length, 'cell')}, but the header has ${keys.length}.`;
      this.opening.skip({ reason, place: { file: this.source.name, line, column: 1 } });
      return '';
    }
    if (header.every((name, nth) => name === cells[nth])) this.repeatedHeaders++;
    this.usedColumns = Math.max(this.usedColumns, filled);
    const members = keys.slice(0, this.usedColumns).map((key, nth) => key + JSON.stringify(cells[nth]));
    return `{${members.join(',')}}`;
  }

  private readHeader(cells: Cells): void {
    const names = cells.map((cell) => cell?.trim() ?? '');
    const { columns } = this.delimited;
    const [stated, taken] = [new Set(names), new Set<string>()];
    for (const [nth, name] of names.entries()) {
      const stem = name || `column${nth + 1}`;
      let key = stem;
      for (let count = 2; taken.has(key) || (key !== name && stated.has(key)); count++) key = `${stem}_${count}`;
      taken.add(key);
      columns.push(key);
    }
    this.header = cells;
    this.delimited.isHeaderExact = columns.every((key, nth) => key === cells[nth]);
    this.usedColumns = names.findLastIndex((name) => name !== '') + 1;
    this.keys = columns.map((key) => `${JSON.stringify(key)}:`);
  }

  /** The parser cannot go on after these, so they are never skipped. */
  private report(error: Error): never {
    if (!(error instanceof CsvError)) throw error;
    const reason =
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? `One row is larger than the limit of ${formatMebibytes(MAX_VALUE_BYTES)}, or a closing quote is missing.`
        : UNCLOSED;
    throw new InputError(reason, { file: this.source.name, line: this.line, column: 1 });
  }
}
