// The docs are run as a reader would run them, and held against the product.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { targets } from '../../server/src/targets';
import { builtCli } from '../support/cli';
import { projectRoot } from '../support/files';

const cli = builtCli();
const read = (path) => readFileSync(join(projectRoot, path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const pages = readdirSync(join(projectRoot, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name.replaceAll('\\', '/')}`)
  .concat('README.md');

const BLOCK = /(?:<!-- output: (?<command>.*) -->\n+)?^```(?<language>\w*)\n(?<text>[^]*?)^```$/gm;
const blocksOf = (page) => [...read(page).matchAll(BLOCK)].map(({ groups }) => groups);
const proseOf = (page) => read(page).replace(BLOCK, '');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

function anchorsOf(page) {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  return matches(proseOf(page), /^#+ (.*)$/gm).map(slug);
}

/** Runs a line in a folder that has the examples both at its top and under `examples/`. */
function shellFor(page) {
  const cwd = join(cli.folder, page.replaceAll('/', '-'));
  for (const to of [cwd, join(cwd, 'examples')]) cpSync(join(projectRoot, 'examples'), to, { recursive: true });
  const env = { ...process.env, NODE: process.execPath, CLI: cli.script };
  // The embedded suite runs DuckDB's scripts.
  const functions = 'flatwise() { "$NODE" "$CLI" "$@"; }; duckdb() { cat; }; set -o pipefail';
  return (line) => {
    const { status, stdout, stderr } = spawnSync('bash', ['-c', `${functions}; ${line}`], { cwd, env });
    expect(status, `${line}\n${stderr}`).toBe(0);
    return String(stdout);
  };
}

describe.each(pages)('%s', (page) => {
  const blocks = blocksOf(page);
  const linesOf = ({ language, text }) => (language === 'sh' ? matches(text, /^(flatwise .*)$/gm) : []);

  if (blocks.some((block) => block.command || linesOf(block).length > 0)) {
    test('its commands run, and print what it shows', () => {
      const run = shellFor(page);
      for (const block of blocks) {
        linesOf(block).forEach(run);
        if (block.command) expect(run(block.command)).toContain(block.text);
      }
    });
  }

  test('all that it points to exists', () => {
    const prose = proseOf(page);
    const links = matches(prose, /\]\((?!https:)([^)]+)\)/g).filter((link) => {
      const [file, anchor] = link.split('#');
      const path = file ? join(dirname(page), file) : page;
      return !existsSync(join(projectRoot, path)) || (anchor && !anchorsOf(path).includes(anchor));
    });
    const paths = matches(prose, /`((?:server|client|test|scripts|syntaxes|docs)\/[\w./-]*)`/g);
    const scripts = matches(read(page), /npm run ([\w:]+)/g);
    expect({
      links,
      paths: paths.filter((path) => !existsSync(join(projectRoot, path))),
      scripts: scripts.filter((name) => !manifest.scripts[name]),
      codeWithNoCommand: blocks.filter(({ command, language }) => !command && /^(sql|python|scala)$/.test(language)),
    }).toEqual({ links: [], paths: [], scripts: [], codeWithNoCommand: [] });
  });
});

test('the README leads to every page', () => {
  const index = read('README.md') + read('docs/targets.md').replaceAll('(targets/', '(docs/targets/');
  expect(pages.filter((page) => page !== 'README.md' && !index.includes(`(${page}`))).toEqual([]);
});

test('the command line’s page has every command and flag, and no other', () => {
  const help = (...command) => execFileSync(process.execPath, [cli.script, ...command, '--help'], { encoding: 'utf8' });
  const commands = matches(help(), /^ {2}(\w+) \[(?:options|folder)/gm);
  const flagsIn = (text) => [...new Set(text.match(/--[a-z][\w-]+/g))].sort();
  const page = proseOf('docs/command-line.md');
  expect(matches(page, /^\| `flatwise (\w+)/gm)).toEqual(commands);
  expect(flagsIn(page)).toEqual(flagsIn(help() + commands.map((command) => help(command)).join('')));
});

test('the editor’s page has every command, and every setting with its default', () => {
  const page = read('docs/editor.md').replace(/ +/g, ' ');
  const { commands, configuration } = manifest.contributes;
  const rows = [
    ...commands.map(({ title }) => `| ${title} |`),
    ...Object.entries(configuration.properties).map(
      ([name, setting]) => `| \`${name}\` | \`${JSON.stringify(setting.default)}\` |`,
    ),
  ];
  expect(rows.filter((row) => !page.includes(row))).toEqual([]);
});

test('the table of targets has each one’s sources, and says which nest', () => {
  const listed = matches(read('docs/targets.md'), /^(\| \[`.*)$/gm).map((row) => {
    const [, id, , sources, nests] = row.split('|').map((cell) => cell.trim());
    return [matches(id, /`(.*)`/g)[0], { sources: matches(sources, /`(\w+)`/g), nests: nests !== '' }];
  });
  const real = targets.map(({ id, flatten, nest }) => [id, { sources: flatten?.sources ?? [], nests: Boolean(nest) }]);
  expect(Object.fromEntries(listed)).toEqual(Object.fromEntries(real));
});
