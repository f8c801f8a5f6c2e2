// Enforces which folder may import which. docs/architecture.md gives the reasons.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import typescript from 'typescript';

const STAGES = ['common', 'read', 'schema', 'source', 'plan', 'table', 'program', 'targets', 'translate'];
/** A shell reaches the stages only through the facade. */
const SHELL_USES = ['api', 'host', 'protocol', 'common'];

/** `uses` may be imported freely and `types` for types only. Without `platform`, nothing of Node, VS Code or LSP. */
const RULES = {
  common: { uses: [] },
  read: { uses: ['common'] },
  schema: { uses: ['common', 'read'] },
  plan: { uses: ['common', 'schema'], types: ['read'] },
  table: { uses: ['common', 'read', 'schema', 'plan'] },
  source: { uses: ['common', 'read', 'schema'], types: ['plan', 'table'] },
  program: { uses: ['common', 'plan'], types: ['read'] },
  targets: { uses: ['common', 'plan', 'program'], types: ['read'] },
  translate: { uses: ['common', 'schema', 'targets'], types: ['plan'] },
  api: { uses: STAGES },
  protocol: { uses: ['common'], types: [...STAGES, 'api', 'tools'] },
  host: { uses: [...STAGES, 'api'], platform: /^node:/ },
  tools: { uses: ['api', 'host', 'common'] },
  mcp: { uses: [...SHELL_USES, 'tools'] },
  lsp: { uses: [...SHELL_USES, 'tools'], platform: /^(node:|vscode-(languageserver|uri))/ },
  cli: { uses: SHELL_USES, platform: /^node:/ },
  client: { uses: ['protocol'], platform: /^(node:|vscode$|vscode-languageclient)/ },
  webview: { uses: ['protocol'], types: ['client'] },
};

function layerOf(path) {
  if (path.startsWith('client/src/')) return path.startsWith('client/src/webview/') ? 'webview' : 'client';
  return /^server\/src\/([^/]+)/.exec(path)?.[1];
}

function importsOf(path, text) {
  const source = typescript.createSourceFile(path, text, typescript.ScriptTarget.Latest);
  const typeOnly = source.statements
    .filter((statement) => statement.isTypeOnly || statement.importClause?.isTypeOnly)
    .map((statement) => statement.moduleSpecifier?.getStart(source));
  return typescript
    .preProcessFile(text)
    .importedFiles.map(({ fileName, pos }) => ({ name: fileName, isType: typeOnly.includes(pos) }));
}

/** What one file imports that it may not. `path` is from the project's root, with forward slashes. */
export function violations(path, text) {
  const layer = layerOf(path);
  if (!RULES[layer]) return [`${path}: its folder has no import rule`];
  const { uses, types = [], platform } = RULES[layer];
  const isAllowed = ({ name, isType }) => {
    if (!name.startsWith('.')) return !/^(node:|vscode)/.test(name) || platform?.test(name);
    const target = layerOf(posix.join(posix.dirname(path), name));
    return !target || target === layer || uses.includes(target) || (isType && types.includes(target));
  };
  return importsOf(path, text)
    .filter((found) => !isAllowed(found))
    .map(({ name }) => `${path}: ${layer} may not import ${name}`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const paths = ['server/src', 'client/src'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.tsx?$/.test(name))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  const found = paths.flatMap((path) => violations(path, readFileSync(join(root, path), 'utf8')));
  console.log(found.length > 0 ? found.join('\n') : `The imports of ${paths.length} files follow the rules.`);
  process.exitCode = found.length > 0 ? 1 : 0;
}
