// Compiles each folder of AssemblyScript to a module that holds its WebAssembly. Does nothing when up to date.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../server/src', import.meta.url));
/** `shared` is what the folder's `assembly/` imports from outside. */
const MODULES = [
  { name: 'scanner', folder: join(root, 'read/json'), shared: ['tokens.ts', '../../common/limits.ts'] },
  { name: 'kernels', folder: join(root, 'table/export'), shared: ['kernel-codes.ts'] },
];

export async function buildWasm() {
  for (const module of MODULES) await buildModule(module);
}

async function buildModule({ name, folder, shared }) {
  const output = join(folder, `${name}.generated.ts`);
  const sources = [
    fileURLToPath(import.meta.url),
    ...shared.map((path) => join(folder, path)),
    ...readdirSync(join(folder, 'assembly')).map((file) => join(folder, 'assembly', file)),
  ];
  const builtAt = statSync(output, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (sources.every((path) => statSync(path).mtimeMs < builtAt)) return;

  const { default: compiler } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  // Node 20 inlines no WebAssembly calls, so the small functions of the hot loop are inlined here.
  const inline = {
    afterCompile(module) {
      module.setFeatures(module.getFeatures() | binaryen.Features.SIMD128);
      binaryen.setOptimizeLevel(3);
      binaryen.setShrinkLevel(0);
      binaryen.setAlwaysInlineMaxSize(120);
      module.optimize();
    },
  };
  let binary;
  const flags = ['--optimizeLevel', '3', '--runtime', 'stub', '--enable', 'simd', '--initialMemory', '32'];
  const { error, stderr } = await compiler.main(
    ['assembly/index.ts', '--baseDir', folder, '--outFile', 'out.wasm', ...flags],
    {
      transforms: [inline],
      writeFile: (_name, bytes) => void (binary = bytes),
    },
  );
  if (error) throw new Error(`${folder}/assembly does not compile.\n${stderr}`);
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(
    output,
    `// Made from assembly/ by scripts/build-wasm.mjs.\nexport const ${name.toUpperCase()}_WASM: string = '${base64}';\n`,
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildWasm();
