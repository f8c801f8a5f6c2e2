// Builds the extension and packs it as a VSIX. docs/publishing.md has the options.
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const MOST_BYTES = 3_000_000;
const OPTIONS = ['publisher', 'repository', 'ref', 'content-url', 'images-url'];
/** Where each host serves a repository's pages and its raw files. */
const HOSTS = { 'github.com': ['blob', 'raw'], 'gitlab.com': ['-/blob', '-/raw'] };

const root = fileURLToPath(new URL('..', import.meta.url));

/** What the Marketplace needs, which only the one who publishes knows. Undefined for a VSIX to install by hand. */
function listingOf(options) {
  const { publisher, ref = 'HEAD' } = options;
  if (Object.keys(options).length === 0) return undefined;
  if (!publisher || !options.repository) throw new Error('To publish, give both --publisher and --repository.');
  for (const name of ['repository', 'content-url', 'images-url']) {
    if (name in options && !(URL.canParse(options[name]) && options[name].startsWith('https://')))
      throw new Error(`--${name} must be an https:// address.`);
  }
  const repository = options.repository.replace(/(\.git)?\/*$/, '');
  const [pages, raw] = HOSTS[new URL(repository).host]?.map((kind) => `${repository}/${kind}/${ref}`) ?? [];
  const { 'content-url': baseContentUrl = pages, 'images-url': baseImagesUrl = raw } = options;
  if (!baseContentUrl || !baseImagesUrl)
    throw new Error('For a repository that is not on GitHub or GitLab, give --content-url and --images-url.');
  return {
    manifest: { publisher, repository: { type: 'git', url: repository }, homepage: repository },
    links: { baseContentUrl, baseImagesUrl },
  };
}

/** VS Code's page for an extension shows no picture from a relative path. */
function withPicturesInline(readme) {
  return readme.replace(
    /(!\[[^\]]*\]\()([^):]+\.png)\)/g,
    (_, start, path) => `${start}data:image/png;base64,${readFileSync(join(root, path), 'base64')})`,
  );
}

/** Packs a copy, so that the options change nothing in the checkout. */
async function pack(manifest, listing, packagePath) {
  const copy = mkdtempSync(join(tmpdir(), 'flatwise-package-'));
  try {
    const files = await listFiles({ cwd: root, packageManager: PackageManager.None });
    for (const file of [...files, '.vscodeignore']) cpSync(join(root, file), join(copy, file));
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, ...listing?.manifest }, undefined, 2));
    if (!listing)
      writeFileSync(join(copy, 'README.md'), withPicturesInline(readFileSync(join(root, 'README.md'), 'utf8')));
    const links = listing?.links ?? { allowMissingRepository: true, rewriteRelativeLinks: false };
    await createVSIX({ cwd: copy, packagePath, dependencies: false, ...links });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

try {
  const options = Object.fromEntries(OPTIONS.map((name) => [name, { type: 'string' }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const listing = listingOf(values);
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const packagePath = resolve(positionals[0] ?? join(root, `${manifest.name}-${manifest.version}.vsix`));

  execFileSync(process.execPath, [join(root, 'scripts', 'build.mjs')], { stdio: 'inherit' });
  await pack(manifest, listing, packagePath);
  const { size } = statSync(packagePath);
  if (size > MOST_BYTES) throw new Error(`${packagePath} has ${size} bytes, more than the ${MOST_BYTES} allowed.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
