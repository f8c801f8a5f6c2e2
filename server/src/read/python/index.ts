// Dicts and lists as Python's `print`, `repr` and `pprint` write them.
import type { Container } from '../container';
import { wholeLines } from '../text-lines';
import { pythonToJson } from './literals';

/** Python quotes with `'` wherever it can, and JSON never does, so the first key or element tells them apart. */
const PYTHON_START =
  /^\s*([[(]\s*)*([[(]\s*[ub]?'|\{\s*([ub]?'|"[^"\n]*'[^"\n]*"\s*:\s*('|True|False|None)|-?\d+\s*:))/;
/** Where `pprint` may go on with the same string or call on the next line. */
const UNFINISHED = /(['"(]|\w\([^()]*)\s*$/;
const LONGEST_WAIT = 4 * 1024 * 1024;

export const python: Container = {
  format: 'json',
  kind: 'json',
  recognises: ({ text }) => PYTHON_START.test(text),
  async open(source, { rewrite, partial }) {
    const json = await rewrite(async (spool) => {
      const encoder = new TextEncoder();
      let waiting = '';
      for await (const { text } of wholeLines(source, partial)) {
        waiting += text;
        if (waiting.length < LONGEST_WAIT && UNFINISHED.test(waiting.slice(-500))) continue;
        await spool.write(encoder.encode(pythonToJson(waiting)));
        waiting = '';
      }
      await spool.write(encoder.encode(pythonToJson(waiting)));
    });
    return { records: { json }, quirks: ['python-literals'] };
  },
};
