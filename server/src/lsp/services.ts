import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Settings } from '../protocol/editor';
import { DataStore } from './data-store';
import { Recipes } from './recipes';

/** What the editor features and the preview share, so that they agree. */
export interface Services {
  documents: TextDocuments<TextDocument>;
  store: DataStore;
  recipes: Recipes;
  settings(): Settings;
}

export function createServices(documents: TextDocuments<TextDocument>, settings: () => Settings): Services {
  const store = new DataStore(documents);
  return { documents, store, recipes: new Recipes(store.host, settings), settings };
}
