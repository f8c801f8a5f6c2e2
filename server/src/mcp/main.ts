// The tools over the Model Context Protocol. A bundle of its own, which only `flatwise mcp` loads.
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { CallToolRequestSchema, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { version } from '../../../package.json';
import { nodeHost } from '../host';
import { ToolRunner, TOOLS } from '../tools';

const PROGRESS_MILLISECONDS = 1000;

/** `folders` are absolute. Serves until standard input ends. */
export async function serveTools(folders: string[]): Promise<void> {
  const runner = new ToolRunner(nodeHost());
  const instructions =
    `Flatwise flattens nested data into tables. It reads only within ${folders.join(', ')}, and writes nothing. ` +
    'Start with describe. An answer is at most a page, and its "leftOut" says how to get the rest.';
  // The tools state and check their input as JSON Schema, which only the SDK's lower layer takes.
  const { server } = new McpServer({ name: 'flatwise', version }, { capabilities: { tools: {} }, instructions });

  server.setRequestHandler(ListToolsRequestSchema, () => ({
    tools: TOOLS.map(({ name, title, description, inputSchema }) => ({
      name,
      title,
      description,
      inputSchema: { ...inputSchema, type: 'object' as const },
      annotations: { readOnlyHint: true, idempotentHint: true, openWorldHint: false },
    })),
  }));

  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal, sendNotification }) => {
    const progressToken = params._meta?.progressToken;
    let reports = 0;
    let nextReport = 0;
    const onProgress = (fraction: number, stage: string): void => {
      if (progressToken === undefined || performance.now() < nextReport) return;
      nextReport = performance.now() + PROGRESS_MILLISECONDS;
      // Progress must only grow, and each stage starts from zero.
      const progress = { progressToken, progress: ++reports, message: `${stage}: ${Math.floor(fraction * 100)}%` };
      sendNotification({ method: 'notifications/progress', params: progress }).catch(() => undefined);
    };
    const call = { name: params.name, input: params.arguments, folders };
    const { texts, isError } = await runner.call(call, { signal, onProgress });
    return { content: texts.map((text) => ({ type: 'text', text })), isError };
  });

  await server.connect(new StdioServerTransport());
}
