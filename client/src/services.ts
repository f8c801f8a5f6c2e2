import type { ExtensionContext, Memento } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Drafts } from './drafts';
import type { LastTarget } from './last-target';
import type { Recent } from './recent';

/** What the commands and the previews share. */
export interface Services {
  context: ExtensionContext;
  client: LanguageClient;
  /** In place of the context's `globalState`. */
  storage: Memento;
  drafts: Drafts;
  lastTarget: LastTarget;
  recent: Recent;
}
