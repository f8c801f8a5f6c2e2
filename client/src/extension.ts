import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerClean } from './clean';
import { registerCodeCommands } from './code-commands';
import { registerCompletion } from './completion';
import { Drafts } from './drafts';
import { registerExample } from './example';
import { createClient } from './language-client';
import { LastTarget } from './last-target';
import { registerPreview } from './preview';
import { Recent } from './recent';
import { registerSchemaView } from './schema-view';
import { startWhenNeeded } from './start';
import { Storage } from './storage';
import { registerTools } from './tools';

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const storage = new Storage(context.globalState);
  const drafts = new Drafts(storage);
  const lastTarget = new LastTarget(storage);
  const recent = new Recent();
  client = createClient({ context, drafts, lastTarget });
  const services = { context, client, storage, drafts, lastTarget, recent };
  context.subscriptions.push(drafts, lastTarget, recent, startWhenNeeded(services));
  registerPreview(services);
  registerCodeCommands(services);
  registerSchemaView(services);
  registerClean(services);
  registerCompletion(services);
  registerTools(services);
  registerExample(context);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
