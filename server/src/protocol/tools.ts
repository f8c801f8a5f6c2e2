import type { ToolCall, ToolResult } from '../tools';

/** Runs one of the tools for coding agents. */
export const TOOL_REQUEST = 'flatwise/tool';

export type { ToolCall, ToolResult };
