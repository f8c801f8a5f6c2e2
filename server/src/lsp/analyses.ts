import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { InputError, UsageError } from '../common/errors';
import type { Plan } from '../plan/plan';
import type { Recipe } from '../plan/recipe/recipe';
import { JSON_LANGUAGES, type Input } from '../protocol/editor';
import { isQuietFile } from '../protocol/quiet-files';
import type { Data } from './data-store';
import { Locator, type Located } from './locator';
import type { Services } from './services';

/** A document's data under its recipe. */
export interface Analysis extends Data {
  plan: Plan;
  /** Why the saved recipe was set aside. */
  recipeProblem?: string;
}

interface Entry {
  locator: Locator;
  /** Replaced when the data or the recipe changes. */
  pending?: { data: Data; recipe: string; analysis: Promise<Analysis> };
  finished?: Analysis;
  provisional?: Promise<Analysis>;
}

/** Text up to this length is read in a few milliseconds, so a request may wait for it. */
const SMALL_DOCUMENT = 256 * 1024;

/** A top-level `$schema` that names no JSON Schema dialect: the mark of a tool's configuration. */
const NAMES_ITS_SCHEMA = /^[^{["]*\{\s*"\$schema"\s*:\s*"(?![^"]*json-schema\.org)/;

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

  isQuiet(document: TextDocument): boolean {
    const { scheme, path } = URI.parse(document.uri);
    return (
      isQuietFile(scheme, path, this.services.settings().quietFiles) ||
      (isOneValue(document) && NAMES_ITS_SCHEMA.test(document.getText().slice(0, 1000)))
    );
  }

  /** Of the present text and recipe. Throws InputError when nothing can be read, and Cancelled after an edit. */
  async fresh(document: TextDocument): Promise<Analysis> {
    const entry = this.entryOf(document);
    const data = await this.services.store.current(document);
    const recipe = await this.recipeFor(document);
    const key = recipe instanceof InputError ? recipe.message : JSON.stringify(recipe);
    if (entry.pending?.data !== data || entry.pending.recipe !== key) {
      entry.pending = { data, recipe: key, analysis: this.analyse(data, recipe) };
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
    const data = await this.services.store.open(inputOf(document), { sampleBytes: SMALL_DOCUMENT });
    return this.analyse(data, await this.recipeFor(document));
  }

  private recipeFor(document: TextDocument): Promise<Recipe | InputError> {
    return this.services.store.recipeFor(inputOf(document)).catch((error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    });
  }

  private async analyse(data: Data, recipe: Recipe | InputError): Promise<Analysis> {
    try {
      if (recipe instanceof InputError) throw recipe;
      return { ...data, plan: (await data.dataset.flatten(recipe)).plan };
    } catch (error) {
      if (!(error instanceof InputError || error instanceof UsageError)) throw error;
      const { plan } = await data.dataset.flatten(this.services.store.defaultRecipe());
      return { ...data, plan, recipeProblem: error.message };
    }
  }

  private entryOf(document: TextDocument): Entry {
    if (!this.entries.has(document)) this.entries.set(document, { locator: new Locator() });
    return this.entries.get(document)!;
  }
}
