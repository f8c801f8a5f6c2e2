import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';
import { pythonWith } from '../../support/tools';
import type { Job, Outcome } from '../harness';

const REQUIREMENTS = ['zetasql==0.1.5', 'wasmtime==51.0.0', 'protobuf==7.37.1', 'sqlglot==30.41.0'];

export const python = () => pythonWith('warehouses', REQUIREMENTS);

/** A process that starts on first use and must end when its input does. Call it outside a test. */
export function lazyProcess(command: () => string[]) {
  let child;
  let lines;
  afterAll(async () => {
    if (child?.exitCode !== null || child.signalCode) return;
    child.stdin.end();
    await once(child, 'close');
  });
  /** Sends a line, and resolves to the next line that the process prints. */
  return async (line: string): Promise<string> => {
    if (!child) {
      const [program, ...args] = command();
      child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
      lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    }
    child.stdin.write(`${line}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error(`${child.spawnfile} stopped.`);
    return value;
  };
}

/** An engine's `run`, by a script that answers each line of `{ statements, records }` with an outcome. */
export function pythonRunner(script: string) {
  const ask = lazyProcess(() => [python(), '-B', '-X', 'utf8', join(import.meta.dirname, script)]);
  return async (jobs: Job[]): Promise<Outcome[]> => {
    const outcomes = [];
    for (const { code, input } of jobs) {
      const request = { statements: statementsOf(code), records: rowsOf(input) };
      outcomes.push(JSON.parse(await ask(JSON.stringify(request))));
    }
    return outcomes;
  };
}

/** Warehouses take one statement at a time. No string or name in generated code spans lines. */
export function statementsOf(script: string): string[] {
  const statements = [''];
  for (const line of script.split('\n')) {
    const ends = line.endsWith(';') && !line.startsWith('--');
    statements.push(`${statements.pop()}${ends ? line.slice(0, -1) : line}\n`);
    if (ends) statements.push('');
  }
  return statements.filter((statement) => statement.trim());
}

/** The rows of `my_table`: two columns to keep, and the record. */
export function rowsOf(input) {
  return input.records().map(({ row_key, batch, json }) => [row_key?.toString() ?? null, batch ?? null, json]);
}
