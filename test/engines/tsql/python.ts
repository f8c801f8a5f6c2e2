import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll } from 'vitest';
import { pythonWith } from '../../support/tools';

const REQUIREMENTS = ['sqlglot==30.41.0', 'sqlfluff==4.5.0', 'jinja2==3.1.6', 'azure-mgmt-datafactory==10.0.0'];

/**
 * A function that sends a JSON value to a script of this folder and resolves to its answer. Call it outside a test.
 * `install` gives the Python to run, and the script's arguments.
 */
export function pythonScript(script: string, install = () => [pythonWith('tsql', REQUIREMENTS)]) {
  let child;
  let answers;
  afterAll(() => child?.stdin.end());
  return async (request) => {
    if (!child) {
      const [python, ...args] = install();
      child = spawn(python, [join(import.meta.dirname, script), ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
      answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    }
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error(`${script} stopped.`);
    return JSON.parse(value);
  };
}
