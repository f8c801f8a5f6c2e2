// Copies the definitions in server/src/tools/ to package.json, where VS Code looks for language model tools.
import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildWasm } from './build-wasm.mjs';

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const outfile = inProject('node_modules/.cache/flatwise/tools-manifest.cjs');

await buildWasm();
await build({
  entryPoints: [inProject('server/src/tools/manifest.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
});
const manifest = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
manifest.contributes.languageModelTools = createRequire(import.meta.url)(outfile).LANGUAGE_MODEL_TOOLS;
writeFileSync(inProject('package.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);
