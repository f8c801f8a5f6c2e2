import type { Command } from 'commander';
import { createRequire } from 'node:module';
import { InputError } from '../api';
import { nodeHost } from '../host';

export function addMcpCommand(program: Command): void {
  program
    .command('mcp')
    .description('serve read-only tools to a coding agent, over the Model Context Protocol')
    .argument('[folder...]', 'the only folders that may be read (default: the current one)')
    .addHelpText('after', '\nExamples:\n  flatwise mcp\n  flatwise mcp data exports')
    .action(serve);
}

async function serve(given: string[]): Promise<void> {
  const { files } = nodeHost();
  const folders = (given.length > 0 ? given : ['.']).map(files.absolute);
  for (const folder of folders)
    if ((await files.kindOf(folder)) !== 'folder') throw new InputError('There is no such folder.', { file: folder });
  // The SDK is in a bundle of its own, so that other commands do not wait for it to load.
  const { serveTools } = createRequire(__filename)('./mcp.js') as { serveTools(folders: string[]): Promise<void> };
  await serveTools(folders);
}
