// The tools for coding agents. The MCP server and VS Code's language model tools both serve these.
import { Cancelled, InputError, UsageError, type Host } from '../api';
import type { Task } from '../common/task';
import { clip, printAnswer } from './answer';
import { checkTool } from './check';
import { codeTool } from './code';
import { describeTool } from './describe';
import { Reader } from './reader';
import { rowsTool } from './rows';
import type { Tool } from './tool';

export const TOOLS: Tool[] = [describeTool, rowsTool, codeTool, checkTool];

export interface ToolCall {
  name: string;
  input: unknown;
  /** All that may be read, as absolute paths. */
  folders: string[];
}

export interface ToolResult {
  texts: string[];
  /** The text then says what was wrong with the call or the data. */
  isError: boolean;
}

const IDLE_MILLISECONDS = 5 * 60_000;
const ERROR_BYTES = 2000;

/** Answers one call at a time, so that memory holds one data set however many calls an agent sends. */
export class ToolRunner {
  private reader: Reader | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private idle: NodeJS.Timeout | undefined;

  constructor(private readonly host: Host) {}

  call(call: ToolCall, task?: Task): Promise<ToolResult> {
    return this.inTurn(async () => {
      clearTimeout(this.idle);
      try {
        return { texts: await this.answer(call, task), isError: false };
      } catch (error) {
        if (!(error instanceof InputError || error instanceof UsageError)) throw error;
        return { texts: [clip(error.message, ERROR_BYTES)], isError: true };
      } finally {
        this.idle = setTimeout(() => void this.inTurn(async () => this.reader?.release()), IDLE_MILLISECONDS).unref();
      }
    });
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async answer({ name, input, folders }: ToolCall, task?: Task): Promise<string[]> {
    if (task?.signal?.aborted) throw new Cancelled();
    const tool = TOOLS.find((each) => each.name === name);
    if (!tool) throw new UsageError(`There is no tool "${name}". Use ${TOOLS.map((each) => each.name).join(', ')}.`);
    if (folders.length === 0) throw new UsageError('No folder is open, and only files in the workspace may be read.');
    if (JSON.stringify(this.reader?.folders) !== JSON.stringify(folders)) {
      await this.reader?.release();
      this.reader = new Reader(this.host, folders);
    }
    return printAnswer(await tool.run(input, this.reader!, task));
  }
}
