import { Disposable, window, workspace, type TextDocument } from 'vscode';
import { JSON_LANGUAGES, SCHEMA_LANGUAGE, SYNCED_LANGUAGES } from '../../server/src/protocol/editor';
import { mayHoldSchema } from '../../server/src/protocol/worth-offering';
import { glanceAt, holdsData } from './inputs';
import type { Services } from './services';

const TYPING_PAUSE = 300;

/** Starts the server when a document in view has something for it. A command starts it by its first request. */
export function startWhenNeeded({ client, drafts }: Services): Disposable {
  const needsServer = (document: TextDocument, selected: string): boolean => {
    const { languageId, uri } = document;
    if (!SYNCED_LANGUAGES.includes(languageId)) return false;
    if (languageId === SCHEMA_LANGUAGE || /\.usql$/i.test(uri.path) || drafts.get(uri.toString()).choices) return true;
    if (JSON_LANGUAGES.includes(languageId)) return document.isUntitled || holdsData(document);
    return mayHoldSchema(glanceAt(document)) || mayHoldSchema(selected);
  };
  const look = (): void => {
    if (
      !window.visibleTextEditors.some(({ document, selection }) => needsServer(document, glanceAt(document, selection)))
    )
      return;
    watching.dispose();
    // The client reports a failure to start by itself.
    client.start().catch(() => undefined);
  };
  let timer: NodeJS.Timeout | undefined;
  const lookSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(look, TYPING_PAUSE);
  };
  const watching = Disposable.from(
    window.onDidChangeVisibleTextEditors(look),
    window.onDidChangeTextEditorSelection(lookSoon),
    workspace.onDidChangeTextDocument(lookSoon),
    // Also when a document's language changes.
    workspace.onDidOpenTextDocument(lookSoon),
    new Disposable(() => clearTimeout(timer)),
  );
  look();
  return watching;
}
