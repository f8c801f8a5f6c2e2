import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Dataset, Plan } from '../api';
import { InputError, UsageError } from '../common/errors';
import { JSON_LANGUAGES, type Input } from '../protocol/editor';
import { isQuietFile } from '../protocol/quiet-files';
import { holdsRecords, namesItsSchema } from '../protocol/worth-offering';
import { Locator, type Located } from './locator';
import { planLeniently } from './planned';
import type { RecipeInUse } from './recipes';
import type { Services } from './services';

/** A document's data under its recipe. */
export interface Analysis {
  dataset: Dataset;
  plan: Plan;
  source: RecipeInUse['source'];
  /** Why the saved recipe was set aside. */
  recipeFailure?: string;
}

interface Entry {
  locator: Locator;
  /** Replaced when the data or the recipe changes. */
  pending?: { dataset: Dataset; recipe: string; analysis: Promise<Analysis> };
  finished?: Analysis;
  provisional?: Promise<Analysis>;
}

/** Text up to this length is read in a few milliseconds, so a request may wait for it. */
const SMALL_DOCUMENT = 256 * 1024;

export const inputOf = (document: TextDocument): Input => ({ kind: 'uris', uris: [document.uri] });

/** Whether the editor takes the document for one JSON value, and so checks its syntax itself. */
export function isOneValue(document: TextDocument): boolean {
  return document.languageId === 'json' || document.languageId === 'jsonc';
}

export function isJson(document: TextDocument): boolean {
  // Other editors give JSON Lines other names, or none.
  return JSON_LANGUAGES.includes(document.languageId) || /\.(jsonl|ndjson)$/i.test(document.uri);
}

/** What is known about each open JSON document. */
export class Analyses {
  private readonly entries = new WeakMap<TextDocument, Entry>();

  constructor(private readonly services: Services) {}

  isConfiguration(document: TextDocument): boolean {
    const { scheme, path } = URI.parse(document.uri);
    return (
      isQuietFile(scheme, path, this.services.settings().quietFiles) ||
      (isOneValue(document) && namesItsSchema(document.getText()))
    );
  }

  /** Whether to offer nothing unasked. A draft or a saved recipe shows that the user takes it for data. */
  async isQuiet(document: TextDocument): Promise<boolean> {
    if (this.isConfiguration(document)) return true;
    if (!isOneValue(document) || holdsRecords(document.getText())) return false;
    const inUse = await this.recipeFor(document);
    return !(inUse instanceof InputError) && inUse.source === 'settings';
  }

  /** Of the present text and recipe. Throws InputError when nothing can be read, and Cancelled after an edit. */
  async fresh(document: TextDocument): Promise<Analysis> {
    const entry = this.entryOf(document);
    const dataset = await this.services.store.current(document);
    const recipe = await this.recipeFor(document);
    const key = recipe instanceof InputError ? recipe.message : JSON.stringify(recipe);
    if (entry.pending?.dataset !== dataset || entry.pending.recipe !== key) {
      entry.pending = { dataset, recipe: key, analysis: this.analyse(dataset, recipe) };
    }
    const { analysis } = entry.pending;
    const finished = await analysis;
    if (entry.pending.analysis === analysis) entry.finished = finished;
    return finished;
  }

  /** Never waits for a long scan: a large document answers from its last analysis, or else from its beginning. */
  async quick(document: TextDocument): Promise<Analysis> {
    if (document.getText().length <= SMALL_DOCUMENT) return this.fresh(document);
    const entry = this.entryOf(document);
    return entry.finished ?? (entry.provisional ??= this.sample(document));
  }

  locate(document: TextDocument, analysis: Analysis, offset: number): Promise<Located> {
    const { locator } = this.entryOf(document);
    const { dataset } = analysis;
    locator.follow(document.getText(), dataset.origin.files[0]?.layout === 'lines' && dataset.records > 1);
    return locator.locate(offset);
  }

  private async sample(document: TextDocument): Promise<Analysis> {
    const { dataset } = await this.services.store.open(inputOf(document), { sampleBytes: SMALL_DOCUMENT });
    return this.analyse(dataset, await this.recipeFor(document));
  }

  private recipeFor(document: TextDocument): Promise<RecipeInUse | InputError> {
    return this.services.recipes.inUse(inputOf(document)).catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    });
  }

  private async analyse(dataset: Dataset, inUse: RecipeInUse | InputError): Promise<Analysis> {
    try {
      if (inUse instanceof InputError) throw inUse;
      const { recipe, source } = inUse;
      const { plan } =
        source === 'draft' ? (await planLeniently(dataset, recipe)).flattening : await dataset.flatten(recipe);
      return { dataset, plan, source };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof UsageError)) throw error;
      const { plan } = await dataset.flatten(this.services.recipes.fromSettings());
      return { dataset, plan, source: 'settings', recipeFailure: error.message };
    }
  }

  private entryOf(document: TextDocument): Entry {
    if (!this.entries.has(document)) this.entries.set(document, { locator: new Locator() });
    return this.entries.get(document)!;
  }
}
