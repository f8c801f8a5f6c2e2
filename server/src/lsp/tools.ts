import type { CancellationToken, Connection } from 'vscode-languageserver';
import type { Host } from '../api';
import { TOOL_REQUEST, type ToolCall } from '../protocol/tools';
import { ToolRunner } from '../tools';
import { onDemand } from './guards';

export function registerTools(connection: Connection, host: Host): void {
  const runner = new ToolRunner(host);
  connection.onRequest(TOOL_REQUEST, (call: ToolCall, token: CancellationToken) =>
    onDemand(connection, token, undefined, (task) => runner.call(call, task)),
  );
}
