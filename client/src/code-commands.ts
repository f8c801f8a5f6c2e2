import { Uri, window } from 'vscode';
import { Commands, draftKey, urisIn } from '../../server/src/protocol/editor';
import type {
  CodeChoice,
  CodeCommand,
  CodeParams,
  CodeResult,
  Input,
  Job,
  TargetChoice,
} from '../../server/src/protocol/editor';
import { codeLanguage, copyCode, insertCode, openCode, takesFragment } from './code-editor';
import { baseName, inputOf, openDataFiles, pickData } from './inputs';
import { request } from './language-client';
import { choiceFor } from './last-target';
import { pickEngine, pickTarget } from './pick-target';
import { commandInput } from './preview/subject';
import { registerCommand, withoutLinks } from './register-command';
import type { Services } from './services';

export const INSERT_CODE = 'flatwise.insertCode';

/** Commands take a `CodeCommand` from a code action, the clicked files from a menu, or nothing from the palette. */
export function registerCodeCommands({ context, client, drafts, lastTarget, recent }: Services): void {
  const targetsFor = async (job: Job): Promise<TargetChoice[]> =>
    (await request(client, 'flatwise/targets', { job })) ?? [];
  const draftChoice = (input: Input, target: string): CodeChoice =>
    choiceFor(target, drafts.get(draftKey(urisIn(input))).layout?.code);

  async function generate(params: CodeParams): Promise<CodeResult | undefined> {
    const code = await request(client, 'flatwise/code', params);
    if (code?.warnings.length) void window.showWarningMessage(withoutLinks(code.warnings.join(' ')));
    return code;
  }

  function register(id: string, run: (command: CodeCommand) => Promise<void>): void {
    registerCommand(context, id, async (first?: CodeCommand | Uri, selected?: unknown) => {
      const given = asCodeCommand(first);
      const input = given?.input ?? (await commandInput(recent, first instanceof Uri ? first : undefined, selected));
      if (input) await run({ ...given, input });
    });
  }

  const write =
    (job: Job) =>
    async (command: CodeCommand): Promise<void> => {
      const { input, target } = command;
      const named = target !== undefined && (job === 'flatten' ? draftChoice(input, target) : { target });
      const picked = named || (await pickTarget(await targetsFor(job), lastTarget.id));
      if (!picked) return;
      if (!named && job === 'flatten') lastTarget.set(picked.target);
      const code = await generate({ ...command, ...picked, job });
      if (code) await openCode(code);
    };
  register(Commands.writeCode, write('flatten'));
  register(Commands.buildDocuments, write('nest'));

  register('flatwise.copyCode', async (command) => {
    const targets = await targetsFor('flatten');
    const choice = draftChoice(command.input, command.target ?? lastTarget.among(targets));
    const code = await generate({ ...choice, ...command, target: choice.target, job: 'flatten' });
    if (code) await copyCode(code, describe(choice, targets, command.input));
  });

  registerCommand(context, INSERT_CODE, async (first?: (Partial<CodeCommand> & { ask?: boolean }) | Uri) => {
    const editor = window.activeTextEditor;
    if (!editor) throw new Error('Put the cursor in a SQL, Python or Scala file, or in a notebook cell.');
    const given = asCodeCommand(first);
    const input = given?.input ?? (await dataToInsert(given?.ask));
    if (!input) return;
    const language = codeLanguage(editor.document);
    const targets = await targetsFor('flatten');
    const fitting = targets.filter((target) => !language || target.language === language);
    const choice = draftChoice(input, given?.target ?? lastTarget.among(fitting));
    const code = await generate({
      ...choice,
      fragment: takesFragment(editor),
      ...given,
      target: choice.target,
      input,
      job: 'flatten',
    });
    if (!code) return;
    await insertCode(editor, code);
    window.setStatusBarMessage(`$(check) Inserted ${describe(choice, targets, input)}`, 6000);
  });

  async function dataToInsert(ask = false): Promise<Input | undefined> {
    const open = openDataFiles();
    const obvious = ask ? undefined : (recent.data ?? (open.length === 1 ? open : undefined));
    const uris = obvious ?? (await pickData(recent.data));
    return uris && inputOf(uris);
  }

  registerCommand(context, 'flatwise.chooseTarget', async () => {
    const picked = await pickEngine(await targetsFor('flatten'), lastTarget.id);
    if (picked) lastTarget.set(picked.id);
  });
}

function asCodeCommand<Command>(argument?: Command | Uri): Command | undefined {
  return argument instanceof Uri ? undefined : argument;
}

/** With no question asked, the status bar says what was taken. */
function describe({ target }: CodeChoice, targets: TargetChoice[], input: Input): string {
  const [uri] = urisIn(input);
  const title = targets.find(({ id }) => id === target)?.title ?? target;
  return `${title} code for ${uri === undefined ? 'the selection' : baseName(Uri.parse(uri))}`;
}
