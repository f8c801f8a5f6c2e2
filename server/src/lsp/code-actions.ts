import type { CodeAction } from 'vscode-languageserver';
import { fieldAt, targets } from '../api';
import { isList, type ListField } from '../api/editing';
import { Commands, type CodeCommand } from '../protocol/editor';
import type { Cursor } from './cursor';
import { oneLine } from './wording';

export const ACTION_KIND = 'refactor.flatwise';

/** Titles and arguments only: the code is generated when an action is chosen. */
export function actionsAt(cursor: Cursor, defaultTarget: string): CodeAction[] {
  const { input, schema } = cursor;
  const list = listAt(cursor);
  const rows = list && { input, explode: list.path };

  if (schema?.kind === 'u-sql') {
    return ['pyspark', 'spark-scala'].flatMap((target) => [
      action(`Write ${titleOf(target)} that reads this EXTRACT`, Commands.writeCode, { input, target }),
      ...(rows ? [action(`Write ${titleOf(target)} ${withRows(list)}`, Commands.writeCode, { ...rows, target })] : []),
    ]);
  }

  const target = defaultTarget;
  const subject = schema ? 'schema' : 'file';
  const actions = [
    action(`Write ${titleOf(target)} that flattens this ${subject}`, Commands.writeCode, { input, target }),
  ];
  if (rows) actions.push(action(`Write ${titleOf(target)} ${withRows(list)}`, Commands.writeCode, { ...rows, target }));
  actions.push(
    action(`Write code for another engine${list ? `, ${withRows(list)}` : ''}…`, Commands.writeCode, rows ?? { input }),
    action('Build these documents from tables…', Commands.buildDocuments, { input }),
  );
  return actions;
}

/** In place of the usual actions on a schema that cannot be used. */
export function refusedAction(reason: string, input: CodeCommand['input']): CodeAction {
  return { ...action('Write flattening code…', Commands.writeCode, { input }), disabled: { reason } };
}

/** The innermost array or map that is at the cursor or holds it. */
function listAt({ plan, segments }: Cursor): ListField | undefined {
  for (let length = segments.length; length >= 0; length--) {
    const field = fieldAt(plan, segments.slice(0, length));
    if (field && isList(field)) return field;
  }
  return undefined;
}

function action(title: string, command: string, argument: CodeCommand): CodeAction {
  return { title, kind: ACTION_KIND, command: { title, command, arguments: [argument] } };
}

/** Without a list of products, as in "T-SQL (SQL Server, Azure SQL)". */
function titleOf(id: string): string {
  return targets.find((target) => target.id === id)?.title.replace(/ \(.*,.*/, '') ?? id;
}

function withRows(list: ListField): string {
  return `with one row per ${list.kind === 'map' ? 'entry' : 'element'} of ${oneLine(list.label || list.path, 40)}`;
}
