import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { buildWasm } from './scripts/build-wasm.mjs';

await buildWasm();

const suite = (name, include, more = {}) => ({ test: { name, include, testTimeout: 120_000, ...more } });
const slow = { testTimeout: 900_000, hookTimeout: 900_000 };

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which on a small machine is half.
    maxWorkers: availableParallelism(),
    projects: [
      suite('unit', ['test/unit/**/*.test.ts']),
      suite('embedded', ['test/engines/embedded/**/*.test.ts'], { hookTimeout: 120_000 }),
      suite('compat', ['test/compat/**/*.test.ts']),
      suite('corpus', ['test/corpus/**/*.test.ts']),
      suite('duckdb-2', ['test/engines/duckdb-2/**/*.test.ts'], slow),
      suite('frames', ['test/engines/frames/**/*.test.ts'], slow),
      suite('usql', ['test/engines/usql/**/*.test.ts'], slow),
      suite('dbt', ['test/engines/dbt/**/*.test.ts'], slow),
      suite('tsql', ['test/engines/tsql/**/*.test.ts'], slow),
      suite('spark', ['test/engines/spark/**/*.test.ts'], slow),
      suite('warehouses', ['test/engines/warehouses/**/*.test.ts'], slow),
      // VS Code moves the focus in its own time, so a test of mouse and keyboard gets a second try.
      suite('editor', ['test/editor/**/*.test.ts'], { ...slow, fileParallelism: false, retry: 1 }),
      suite('release', ['test/release/**/*.test.ts'], slow),
    ],
  },
});
