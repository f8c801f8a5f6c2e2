// The pass over all the files that finds the schema, and where each record lies.
import { TEXT } from '../common/data-type';
import type { Declared } from '../common/declared';
import { InputError } from '../common/errors';
import { checkpoint, type Task } from '../common/task';
import type { Fault } from '../read/container';
import { factsOfOutline, type DataFile } from '../read/data-file';
import type { FileFacts } from '../read/file-facts';
import type { Outline } from '../read/json/outline';
import type { ChunkSizes } from '../read/json/run-reader';
import { withSpareTape } from '../read/json/tape';
import { TOP } from '../read/json/tokens';
import { LineIndex } from '../read/lines';
import { parquetLines } from '../read/parquet';
import type { ParquetFile } from '../read/parquet-file';
import { mergeDeclared, nodeFromDeclared } from '../schema/from-declared';
import type { Hint } from '../schema/hints';
import { Inference } from '../schema/infer';
import { settle } from '../schema/merge';
import { childNodes, type SchemaNode } from '../schema/node';
import { addObservations } from './observe';
import { FAULTS_KEPT, type OpenFile, type ReadOptions } from './open';
import { isRetyped } from './retyped';
import { scanJson } from './scan-json';
import { hasDuplicateKeys, inferredGroups, type FileGroup } from './small-files';
import type { Source } from './source';

/** Of Parquet's rows as text. Enough for suggestions, and little enough that a large file still opens at once. */
const GLANCE_BYTES = 256 * 1024;

/** What one pass over all the files found. */
export interface Survey {
  files: DataFile[];
  record: SchemaNode;
  depth: number;
  faults: Fault[];
  skipped: number;
  /** After some fault, no further record could be found in its file. */
  restUnread: boolean;
  partial: boolean;
}

export interface SurveyOptions extends ReadOptions {
  chunkSizes?: ChunkSizes;
}

export interface SurveyRequest {
  hints: Hint[];
  /** Look at every value of a file that declares its schema. Otherwise the first do, unless there are hints. */
  thorough?: boolean;
  task?: Task;
}

export function survey(
  source: Source,
  opened: OpenFile[],
  options: SurveyOptions,
  request: SurveyRequest,
): Promise<Survey> {
  return new Surveyor(opened, options, request).run(source);
}

export function declaredSurvey(shape: Declared, rows: number): Survey {
  const record = nodeFromDeclared(shape, rows);
  return { ...emptySurvey(record), depth: depthOf(record) };
}

function emptySurvey(record: SchemaNode): Survey {
  return { files: [], record, depth: 0, faults: [], skipped: 0, restUnread: false, partial: false };
}

class Surveyor {
  private readonly inference: Inference;
  private readonly found: Survey;
  private readonly total: number;
  /** The position in the data set of the next file's first byte. */
  private base = 0;
  /** How much text of Parquet's rows has been inferred. */
  private glanced = 0;

  constructor(
    private readonly opened: OpenFile[],
    private readonly options: SurveyOptions,
    private readonly request: SurveyRequest,
  ) {
    this.inference = new Inference(request.hints);
    this.found = emptySurvey(this.inference.record);
    this.total = opened.reduce((sum, { source }) => sum + source.size, 0);
  }

  async run(source: Source): Promise<Survey> {
    const { found } = this;
    let shape: Declared | undefined;
    for await (const [file, outline] of this.filesInOrder()) {
      if (file.shape && !source.declare)
        shape = shape ? mergeDeclared(shape, file.shape, file.source.name) : file.shape;
      if ('parquet' in file.records) await this.addBlocks(file, file.records.parquet);
      else if (outline) await this.addOutline(file, outline);
      else await this.addJson(file);
      this.base += file.source.size;
      if (found.partial) break;
    }
    if (source.declare) shape = source.declare(this.opened.flatMap((file) => file.shape ?? []));
    else if (shape) this.markRetyped(shape);
    shape ??= this.headerAlone();
    if (!shape) this.refuseNoRecords();
    this.inference.limitPaths();
    settle(found.record);
    if (!shape) return found;

    const record = nodeFromDeclared(
      shape,
      found.files.reduce((sum, { facts }) => sum + facts.records, 0),
    );
    addObservations(record, found.record, this.request.hints);
    return { ...found, record, depth: depthOf(record) };
  }

  /** With its outline, each file whose records have been inferred already. */
  private async *filesInOrder(): AsyncGenerator<[OpenFile, Outline?]> {
    const { opened, options } = this;
    const settings = { hints: this.request.hints, sizes: options.chunkSizes, threads: options.host.threads };
    const groups: AsyncIterable<FileGroup> | FileGroup[] =
      options.sampleBytes === undefined ? inferredGroups(opened, settings) : [{ files: opened }];
    for await (const { files, inferred } of groups) {
      this.progress(0);
      if (inferred) this.inference.addSchema(inferred.record);
      for (const [nth, file] of files.entries()) yield [file, inferred?.outlines[nth]];
    }
  }

  private async addJson(file: OpenFile): Promise<void> {
    const { base, options } = this;
    const { source } = file;
    const { outline, record } = await scanJson(source, {
      hints: this.request.hints,
      base,
      recover: options.skipInvalid ?? false,
      stopAt: (options.sampleBytes ?? Infinity) - base,
      sizes: options.chunkSizes,
      threads: options.host.threads,
      onProgress: (position) => this.progress(position),
    });
    const { quirks } = await this.addOutline(file, outline);
    if (hasDuplicateKeys(record)) quirks.push('duplicate-keys');
    if (hasDuplicatesInStrings(record)) quirks.push('duplicates-in-strings');
    const verbatim = file.verbatimKey && record.fields?.get(file.verbatimKey);
    if (verbatim) Object.assign(verbatim.strings, { form: 0, numbers: undefined, timePatterns: [] });
    this.inference.addSchema(record);
  }

  private async addOutline(file: OpenFile, outline: Outline): Promise<FileFacts> {
    const { found, base, options } = this;
    const { source } = file;
    const lines = new LineIndex(source, file.linesOnly);
    found.faults.push(...file.faults.slice(0, FAULTS_KEPT - found.faults.length));
    for (const { reason, at } of outline.faults.slice(0, FAULTS_KEPT - found.faults.length)) {
      found.faults.push({ reason, place: await lines.placeOf(at) });
    }
    found.skipped += file.skipped + outline.faultCount;
    found.restUnread ||= outline.restUnread;
    if (found.skipped > 0 && !options.skipInvalid) this.refuseFault();

    const facts = factsOf(file, factsOfOutline(outline));
    found.files.push({ facts, source, content: { outline }, lines, base });
    found.depth = Math.max(found.depth, outline.depth);
    found.partial ||= file.partial || outline.stoppedEarly;
    return facts;
  }

  private async addBlocks(file: OpenFile, parquet: ParquetFile): Promise<void> {
    const { source } = file;
    this.progress(0);
    const facts = factsOf(file, { layout: 'lines', quirks: [], records: parquet.records, largestRecord: 0 });
    this.found.files.push({ facts, source, content: { parquet }, lines: new LineIndex(source), base: this.base });

    const { hints, thorough } = this.request;
    // Only its values say what a VARIANT holds.
    const needsAll = thorough || hints.some(({ kind }) => kind !== 'keep-keys') || facts.features?.includes('variant');
    const most = needsAll ? (this.options.sampleBytes ?? Infinity) : GLANCE_BYTES;
    try {
      const isWhole = await this.inferBlocks(file, parquet, most);
      if (needsAll && !isWhole) this.found.partial = true;
    } catch (error) {
      // The schema and the code need only the footer. Whoever reads the rows is told of the damage.
      if (needsAll || !(error instanceof InputError)) throw error;
    }
  }

  /** Returns whether it reached the end. */
  private inferBlocks({ source }: OpenFile, parquet: ParquetFile, most: number): Promise<boolean> {
    return withSpareTape(async (tape) => {
      for (const [nth, block] of parquet.blocks.entries()) {
        if (this.glanced >= most) return false;
        for await (const bytes of parquetLines(source, block)) {
          if (this.glanced >= most) return false;
          this.progress((source.size * nth) / parquet.blocks.length);
          tape.reserve(bytes.length).set(bytes);
          tape.scanWhole(TOP);
          this.inference.addValues(tape, this.glanced, []);
          this.glanced += bytes.length;
        }
      }
      return true;
    });
  }

  private progress(position: number): void {
    checkpoint(this.request.task, (this.base + position) / this.total, 'Reading');
  }

  private markRetyped(table: Declared): void {
    for (const [nth, { facts }] of this.found.files.entries()) {
      if (isRetyped(this.opened[nth].shape!, table)) facts.isRetyped = true;
    }
  }

  /** A header with no rows below it is an empty table of text. */
  private headerAlone(): Declared | undefined {
    const { files, skipped } = this.found;
    const keys = new Set(files.flatMap(({ facts }) => facts.delimited?.columns ?? []));
    if (keys.size === 0 || skipped > 0 || files.some(({ facts }) => facts.records > 0)) return undefined;
    return { kind: 'object', fields: [...keys].map((key) => ({ key, shape: { kind: 'value', type: TEXT } })) };
  }

  private refuseNoRecords(): void {
    const { files, faults, partial } = this.found;
    if (files.some(({ facts }) => facts.records > 0 || facts.layout === 'array')) return;
    if (faults.length > 0) this.refuseFault();
    if (partial) return;
    const reason = this.total === 0 ? 'The file is empty.' : 'The file is empty but for space or comments.';
    throw new InputError(reason, { file: this.opened[0].source.name, line: 1, column: 1 });
  }

  private refuseFault(): never {
    const [{ reason, place }] = this.found.faults;
    throw new InputError(reason, place);
  }
}

function factsOf(file: OpenFile, found: ReturnType<typeof factsOfOutline>): FileFacts {
  const quirks = new Set([...(file.quirks ?? []), ...found.quirks]);
  if (file.skipped > 0) quirks.add('invalid-records');
  const { name, size } = file.source;
  return { name, size, ...file.saved, ...file.facts, ...found, quirks: [...quirks] };
}

function hasDuplicatesInStrings(node: SchemaNode): boolean {
  return (node.parsed !== undefined && hasDuplicateKeys(node.parsed)) || childNodes(node).some(hasDuplicatesInStrings);
}

function depthOf(node: SchemaNode): number {
  return childNodes(node).reduce((deepest, child) => Math.max(deepest, depthOf(child) + 1), 0);
}
