import type { CodeAction } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { targets, translateScript, TRANSLATION_TARGETS } from '../api';
import { describePlace } from '../common/errors';
import { formatCount } from '../common/wording';
import { Commands, type CodeCommand, type CodeResult } from '../protocol/editor';
import { ACTION_KIND } from './code-actions';

const NOTES_SHOWN = 3;

/** Offered anywhere in a U-SQL file. The script is read only when an action is chosen. */
export function translateActions({ uri, languageId }: TextDocument): CodeAction[] {
  if (languageId !== 'usql' && !/\.usql$/i.test(uri)) return [];
  return TRANSLATION_TARGETS.map((target) => {
    const title = `Translate this script to ${targets.find(({ id }) => id === target)!.title}`;
    const argument: CodeCommand = { input: { kind: 'uris', uris: [uri] }, target, translate: true };
    return { title, kind: ACTION_KIND, command: { title, command: Commands.writeCode, arguments: [argument] } };
  });
}

/** The script as it stands in the editor, saved or not. */
export function translatedCode(document: TextDocument, target: string): CodeResult {
  const fileName = decodeURIComponent(document.uri.replace(/^.*[/:]/, ''));
  const { language, text, notes } = translateScript(document.getText(), { target, fileName });
  const errorsFirst = notes.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const warnings = errorsFirst.slice(0, NOTES_SHOWN).map(({ place, message }) => `${describePlace(place)}: ${message}`);
  if (notes.length > NOTES_SHOWN)
    warnings.push(`The program's comments have ${formatCount(notes.length - NOTES_SHOWN)} more.`);
  return { language, text, snippet: text.replace(/[\\$]/g, '\\$&'), limits: [], renamed: [], warnings };
}
