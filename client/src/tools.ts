import { LanguageModelTextPart, LanguageModelToolResult, lm, workspace } from 'vscode';
import { TOOL_REQUEST, type ToolCall, type ToolResult } from '../../server/src/protocol/tools';
import type { Services } from './services';

/** The manifest lists the tools, and the server runs them. */
export function registerTools({ context, client }: Services): void {
  // Some editors that are built on VS Code leave this API out.
  if (!lm?.registerTool) return;
  const tools: { name: string }[] = context.extension.packageJSON.contributes.languageModelTools;
  for (const { name } of tools) {
    const tool = lm.registerTool(name, {
      async invoke({ input }, token) {
        const onDisk = (workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
        const call: ToolCall = {
          name: name.replace('flatwise_', ''),
          input,
          folders: onDisk.map(({ uri }) => uri.fsPath),
        };
        await client.start();
        const { texts, isError } = await client.sendRequest<ToolResult>(TOOL_REQUEST, call, token);
        if (isError) throw new Error(texts[0]);
        return new LanguageModelToolResult(texts.map((text) => new LanguageModelTextPart(text)));
      },
    });
    context.subscriptions.push(tool);
  }
}
