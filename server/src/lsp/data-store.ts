import { readFile, stat } from 'node:fs/promises';
import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Dataset } from '../api';
import { Cancelled, InputError } from '../common/errors';
import { plural } from '../common/wording';
import type { Task } from '../common/task';
import { nodeHost, openInputs } from '../host';
import { readText } from '../host/text';
import type { Note, Plan } from '../plan/plan';
import type { Recipe } from '../plan/recipe/recipe';
import { parseRecipe, recipeFileName } from '../plan/recipe/file';
import type { Input, Settings } from '../protocol/editor';
import type { FileFacts } from '../read/file-facts';
import { bytesSource, type ByteSource } from '../read/source';
import { MAX_SCHEMA_BYTES, readSchemaText, type SchemaText } from '../schema/text';

export interface Data {
  dataset: Dataset;
  /** Set when the input was a schema as text. */
  schema?: SchemaText;
  /** About the input as a whole, which no plan knows. */
  notes?: Note[];
}

export interface OpenData extends Data {
  /** Call this in place of `dataset.close()`: the dataset of an open document is shared. */
  release(): Promise<void>;
}

export interface ReadOptions {
  task?: Task;
  /** Read only this much, for a provisional answer. */
  sampleBytes?: number;
}

const PIECE_LENGTH = 1024 * 1024;

type Encoding = Pick<FileFacts, 'encoding' | 'byteOrderMark'>;

interface Scan {
  version: number;
  data: Promise<Data>;
  controller: AbortController;
}

/** Turns any input into a dataset. An open document is read once for each version, whoever asks. */
export class DataStore {
  readonly host = nodeHost();
  private readonly scans = new Map<string, Scan>();
  private readonly encodings = new WeakMap<TextDocument, { modified: number; saved?: Encoding }>();

  constructor(
    private readonly documents: TextDocuments<TextDocument>,
    private readonly settings: () => Settings,
  ) {
    documents.onDidChangeContent(({ document }) => this.forget(document.uri));
    documents.onDidClose(({ document }) => this.forget(document.uri));
  }

  /** Broken records are skipped. If a document is edited while it is read, its new text is read instead. */
  async open(input: Input, options: ReadOptions = {}): Promise<OpenData> {
    if (input.kind === 'text') return owned(await this.readString(input.name, input.text, options));
    const document = this.documentOf(input);
    if (!document) return owned(await this.readFiles(input.uris, options));
    if (options.sampleBytes || input.offset) {
      return owned(await this.readString(nameOf(document.uri), document.getText(), options, input.offset));
    }
    try {
      return { ...(await this.current(document)), release: async () => {} };
    } catch (error) {
      if (error instanceof Cancelled && !options.task?.signal?.aborted) return this.open(input, options);
      throw error;
    }
  }

  /** The data of the document's present version. Throws `Cancelled` when an edit comes first. */
  current(document: TextDocument): Promise<Data> {
    let scan = this.scans.get(document.uri);
    if (scan?.version !== document.version) {
      const controller = new AbortController();
      const data = this.readString(nameOf(document.uri), document.getText(), { task: { signal: controller.signal } });
      scan = { version: document.version, data, controller };
      if (this.documents.get(document.uri)) this.scans.set(document.uri, scan);
    }
    return scan.data;
  }

  /** The choices that the user's settings make. */
  defaultRecipe(): Recipe {
    const { names, separator } = this.settings();
    return { ...(names === 'short' && { names }), ...(separator !== '_' && { separator }) };
  }

  /**
   * The recipe saved beside the data, else the default. Settings never change a saved recipe, so that it gives the
   * same table to everyone and on the command line. Throws InputError for one that is broken.
   */
  async recipeFor(input: Input): Promise<Recipe> {
    const path = input.kind === 'uris' && input.uris.length === 1 ? pathOf(input.uris[0]) : undefined;
    if (path === undefined) return this.defaultRecipe();
    const recipePath = recipeFileName(path);
    const text = await readFile(recipePath, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
      throw new InputError(`The recipe cannot be read (${error.code}).`, { file: recipePath });
    });
    return text === undefined ? this.defaultRecipe() : parseRecipe(text, recipePath);
  }

  /** An editor hands over decoded text, but an engine reads the file: gives the plan the file's own encoding. */
  async asSaved(plan: Plan, input: Input, task?: Task): Promise<Plan> {
    const document = this.documentOf(input);
    const saved = document && plan.origin.format === 'json' && (await this.savedEncoding(document, task));
    if (!saved) return plan;
    const files = plan.origin.files.map((file) => ({ ...file, ...saved }));
    return { ...plan, origin: { ...plan.origin, files } };
  }

  /** A legacy code page may show only late in a file, so all of it is read, once for each save. */
  private async savedEncoding(document: TextDocument, task?: Task): Promise<Encoding | undefined> {
    const path = pathOf(document.uri);
    const modified = path && (await stat(path).catch(() => undefined))?.mtimeMs;
    if (!modified) return undefined;
    if (this.encodings.get(document)?.modified !== modified) {
      try {
        const { dataset } = await this.readFiles([document.uri], { task });
        await dataset.close();
        const [facts] = dataset.origin.files;
        const saved = facts && { encoding: facts.encoding, byteOrderMark: facts.byteOrderMark };
        this.encodings.set(document, { modified, saved });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.encodings.set(document, { modified });
      }
    }
    return this.encodings.get(document)?.saved;
  }

  private documentOf(input: Input): TextDocument | undefined {
    return input.kind === 'uris' && input.uris.length === 1 ? this.documents.get(input.uris[0]) : undefined;
  }

  private forget(uri: string): void {
    this.scans.get(uri)?.controller.abort();
    this.scans.delete(uri);
  }

  private async readString(name: string, text: string, options: ReadOptions, offset?: number): Promise<Data> {
    const schema = readSchemaText(text, { fileName: name, offset });
    if (schema) return declare(schema, name);
    const wanted = options.sampleBytes ? text.slice(0, 2 * options.sampleBytes) : text;
    return this.readSources([bytesSource(name, await this.encode(wanted))], options);
  }

  /** A piece at a time, since all of a large document would hold up a hover. */
  private async encode(text: string): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let start = 0; start < text.length;) {
      const splitsPair = (text.codePointAt(start + PIECE_LENGTH - 1) ?? 0) > 0xffff;
      const end = start + PIECE_LENGTH + Number(splitsPair);
      pieces.push(Buffer.from(text.slice(start, end)));
      start = end;
      await this.host.pause();
    }
    return Buffer.concat(pieces);
  }

  private async readFiles(uris: string[], options: ReadOptions): Promise<Data> {
    const paths = uris.map((uri) => {
      const path = pathOf(uri);
      if (path === undefined) throw new InputError('It is not on disk, so it must be open as JSON.', { file: uri });
      return path;
    });
    const passedOver: string[] = [];
    const sources = await openInputs(paths, (path) => passedOver.push(path));
    const [first] = sources;
    if (sources.length === 1 && first.size <= MAX_SCHEMA_BYTES) {
      const schema = readSchemaText(await readText(first), { fileName: first.name });
      if (schema) return declare(schema, first.name);
    }
    const data = await this.readSources(sources, options);
    if (passedOver.length === 0) return data;
    const message = `Passed over ${plural(passedOver.length, 'file')} not named as JSON or Parquet, such as ${passedOver[0]}.`;
    return { ...data, notes: [{ code: 'passed-over', severity: 'warning', message }] };
  }

  private async readSources(sources: ByteSource[], options: ReadOptions): Promise<Data> {
    return { dataset: await Dataset.open(sources, { ...options, host: this.host, skipInvalid: true }) };
  }
}

export function declare(schema: SchemaText, name: string): Data {
  const { shape, notes, extract } = schema;
  return { dataset: Dataset.declare(shape, { name: schema.name ?? name, notes, extract }), schema };
}

function owned(data: Data): OpenData {
  return { ...data, release: () => data.dataset.close() };
}

/** The path of a file on disk. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

/** What messages and generated code call a document. */
export function nameOf(uri: string): string {
  return pathOf(uri) ?? URI.parse(uri).path.replace(/.*\//, '');
}
