import {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  languages,
  type Position,
  type TextDocument,
  type Uri,
} from 'vscode';
import type { Input } from '../../server/src/protocol/editor';
import { INSERT_CODE } from './code-commands';
import { baseName, inputOf, openDataFiles } from './inputs';
import type { Services } from './services';

const WORD = 'flatten';

/** Completes `flatten` to the code for a data file. Nothing is read or generated until an item is accepted. */
export function registerCompletion({ context, recent }: Services): void {
  const selector = [{ language: 'sql' }, { language: 'python' }, { language: 'scala' }, { pattern: '**/*.scala' }];
  const provideCompletionItems = (document: TextDocument, position: Position): CompletionList =>
    completionsAt(document, position, recent.data);
  context.subscriptions.push(languages.registerCompletionItemProvider(selector, { provideCompletionItems }));
}

function completionsAt(document: TextDocument, position: Position, recent?: Uri[]): CompletionList {
  // The code is whole statements, so it is offered only where one can start.
  const typed = document.lineAt(position).text.slice(0, position.character).trimStart();
  if (!WORD.startsWith(typed.toLowerCase())) return new CompletionList();
  // Enter after `f` or `flat`, which is what the code calls its result, must stay a line break.
  if (typed !== '' && typed.length <= 'flat'.length) return new CompletionList([], true);
  const items = [...openDataFiles(recent).map((uri) => item(baseName(uri), inputOf([uri]))), item('a file…')];
  return new CompletionList(items, true);
}

function item(name: string, input?: Input): CompletionItem {
  const completion = new CompletionItem(
    { label: `${WORD} ${name}`, description: 'Flatwise' },
    CompletionItemKind.Snippet,
  );
  completion.insertText = '';
  completion.sortText = `${WORD} ${input ? 0 : 1} ${name}`;
  completion.detail = `Insert the code that flattens ${name}`;
  completion.command = { title: 'Insert flattening code', command: INSERT_CODE, arguments: [{ input, ask: true }] };
  return completion;
}
