import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import {
  CreateFile,
  MessageType,
  Position,
  ShowMessageNotification,
  TextDocumentEdit,
  TextEdit,
  type ClientCapabilities,
  type Connection,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Commands, type CodeCommand, type Input, type Job, type Language, type TargetChoice } from '../protocol/editor';
import { pathOf } from './data-store';
import { codeFor, targetChoices } from './generate';
import type { Services } from './services';

export const SERVER_COMMANDS: Record<string, Job> = {
  [Commands.writeCode]: 'flatten',
  [Commands.buildDocuments]: 'nest',
};

const EXTENSIONS: Record<Language, string> = { sql: 'sql', python: 'py', scala: 'scala', json: 'json' };

/** A code action's command for a client with no commands of its own: puts the code in a new file beside the data. */
export async function runCommand(
  connection: Connection,
  capabilities: ClientCapabilities,
  services: Services,
  job: Job,
  command: CodeCommand,
): Promise<void> {
  const target = command.target ?? (await askForTarget(connection, job));
  if (target === undefined) return;
  const code = await codeFor(services, { ...command, job, target });
  const path = unusedPath(
    command.input,
    `${command.translate ? 'spark' : job === 'nest' ? 'nest' : 'flat'}.${EXTENSIONS[code.language]}`,
  );
  const uri = URI.file(path).toString();
  const insert = TextDocumentEdit.create({ uri, version: null }, [TextEdit.insert(Position.create(0, 0), code.text)]);
  const { applied } = await connection.workspace.applyEdit({ documentChanges: [CreateFile.create(uri), insert] });
  const show = (type: MessageType, message: string): Promise<void> =>
    connection.sendNotification(ShowMessageNotification.type, { type, message });
  if (!applied) await show(MessageType.Error, `The editor refused to create ${path}.`);
  else if (capabilities.window?.showDocument?.support) await connection.window.showDocument({ uri, takeFocus: true });
  else await show(MessageType.Info, `The code is in ${path}.`);
  for (const warning of code.warnings) await show(MessageType.Warning, warning);
}

async function askForTarget(connection: Connection, job: Job): Promise<string | undefined> {
  const choices = targetChoices(job);
  const titleOf = ({ title, support }: TargetChoice): string =>
    support === 'executed' ? title : `${title}, ${support}`;
  const items = choices.map((choice) => ({ title: titleOf(choice) }));
  const picked = await connection.window.showInformationMessage('Write code for', ...items);
  return choices.find((choice) => titleOf(choice) === picked?.title)?.id;
}

function unusedPath(input: Input, ending: string): string {
  const beside = (input.kind === 'uris' ? pathOf(input.uris[0]) : undefined) ?? join(tmpdir(), 'data');
  for (let attempt = 1; ; attempt++) {
    const path = join(dirname(beside), `${parse(beside).name}${attempt > 1 ? `-${attempt}` : ''}.${ending}`);
    if (!existsSync(path)) return path;
  }
}
