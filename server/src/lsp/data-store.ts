import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { openDataset, type DataInput, type Dataset, type InputOptions } from '../api';
import { Cancelled, InputError } from '../common/errors';
import { nodeHost } from '../host';
import type { Input } from '../protocol/editor';

export interface OpenData {
  dataset: Dataset;
  /** Call this in place of `dataset.close()`: the dataset of an open document is shared. */
  release(): Promise<void>;
}

type ReadOptions = Pick<InputOptions, 'task' | 'sampleBytes' | 'offset' | 'asData'>;

interface Scan {
  version: number;
  dataset: Promise<Dataset>;
  controller: AbortController;
}

/** Turns any input into a dataset. An open document is read once for each version, whoever asks. */
export class DataStore {
  readonly host = nodeHost();
  private readonly scans = new Map<string, Scan>();

  constructor(private readonly documents: TextDocuments<TextDocument>) {
    documents.onDidChangeContent(({ document }) => this.forget(document.uri));
    documents.onDidClose(({ document }) => this.forget(document.uri));
  }

  /** Broken records are skipped. If a document is edited while it is read, its new text is read instead. */
  async open(input: Input, options: ReadOptions = {}): Promise<OpenData> {
    const document = this.documentOf(input);
    const offset = input.kind === 'uris' ? input.offset : undefined;
    if (!document || options.sampleBytes || options.asData || offset) {
      const dataset = await this.read(this.dataInput(input), { ...options, offset });
      return { dataset, release: () => dataset.close() };
    }
    try {
      return { dataset: await this.current(document), release: async () => {} };
    } catch (error) {
      if (error instanceof Cancelled && !options.task?.signal?.aborted) return this.open(input, options);
      throw error;
    }
  }

  /** The data of the document's present version. Throws `Cancelled` when an edit comes first. */
  current(document: TextDocument): Promise<Dataset> {
    let scan = this.scans.get(document.uri);
    if (scan?.version !== document.version) {
      const controller = new AbortController();
      const dataset = this.read(textOf(document), { task: { signal: controller.signal } });
      scan = { version: document.version, dataset, controller };
      if (this.documents.get(document.uri)) this.scans.set(document.uri, scan);
    }
    return scan.dataset;
  }

  /** The input as the facade takes it: text where the editor has it, else paths. */
  private dataInput(input: Input): DataInput {
    if (input.kind === 'text') return { name: input.name, text: input.text, savedAt: input.uri && pathOf(input.uri) };
    const document = this.documentOf(input);
    if (document) return textOf(document);
    const paths = input.uris.map((uri) => {
      const path = pathOf(uri);
      if (path === undefined) throw new InputError('It is not on disk, so it must be open as JSON.', { file: uri });
      return path;
    });
    return { paths };
  }

  private documentOf(input: Input): TextDocument | undefined {
    return input.kind === 'uris' && input.uris.length === 1 ? this.documents.get(input.uris[0]) : undefined;
  }

  private forget(uri: string): void {
    this.scans.get(uri)?.controller.abort();
    this.scans.delete(uri);
  }

  private read(input: DataInput, options: ReadOptions): Promise<Dataset> {
    return openDataset(input, { ...options, host: this.host, skipInvalid: true });
  }
}

function textOf(document: TextDocument): DataInput {
  return { name: nameOf(document.uri), text: document.getText(), savedAt: pathOf(document.uri) };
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
