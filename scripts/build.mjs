// Bundles everything that ships into dist/. Name bundles (`node scripts/build.mjs cli worker`) to build only those;
// `--outdir FOLDER` puts them elsewhere.
import { build } from 'esbuild';
import { chmodSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildWasm } from './build-wasm.mjs';
import { bundledFiles, noticesFor } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
// jsonc-parser's CommonJS build hides its imports from bundlers, so prefer ES modules.
const node = { platform: 'node', format: 'cjs', target: 'node20', mainFields: ['module', 'main'] };

const bundles = {
  cli: { ...node, entry: 'server/src/cli/main.ts', banner: { js: '#!/usr/bin/env node' } },
  worker: { ...node, entry: 'server/src/host/worker.ts' },
  mcp: { ...node, entry: 'server/src/mcp/main.ts' },
  server: { ...node, entry: 'server/src/lsp/main.ts' },
  extension: { ...node, entry: 'client/src/extension.ts', external: ['vscode'] },
  webview: {
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    entry: 'client/src/webview/main.tsx',
    loader: { '.ttf': 'file' },
  },
};

const { values, positionals } = parseArgs({ options: { outdir: { type: 'string' } }, allowPositionals: true });
const outdir = resolve(root, values.outdir ?? 'dist');
const names = positionals.length > 0 ? positionals : Object.keys(bundles);
await buildWasm();
const results = await Promise.all(
  names.map((name) => {
    const { entry, ...options } = bundles[name];
    return build({
      absWorkingDir: root,
      entryPoints: { [name]: entry },
      outdir,
      bundle: true,
      minify: true,
      sourcemap: true,
      metafile: true,
      logLevel: 'warning',
      ...options,
    });
  }),
);
// The compiler's library reaches the bundles as WebAssembly, which esbuild cannot see into.
const files = [...results.flatMap(({ metafile }) => bundledFiles(metafile)), 'node_modules/assemblyscript/std'];
const notices = noticesFor(root, files);
if (positionals.length === 0) writeFileSync(resolve(outdir, 'THIRD-PARTY-NOTICES.txt'), notices);
if (names.includes('cli')) chmodSync(resolve(outdir, 'cli.js'), 0o755);
