// The licence notices of all that a build bundles, made from the files that esbuild put in it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying)/i;
const NOTICE_FILE = /^(notice|third-?party)/i;
const COMMENT = /\/\*[^]*?\*\/|(?:^[ \t]*\/\/.*\n)+/gm;
const COPYRIGHT = /copyright|©/i;
const RULE = '='.repeat(100);

const APACHE = 'node_modules/assemblyscript/LICENSE';
const BSD = 'scripts/licences/BSD-3-Clause.txt';

/** Others' work within a package, whose terms the package's own licence file leaves out. */
const EMBEDDED = {
  'hyparquet-compressors': {
    what: "Its Brotli decoder and dictionary are Google's, by way of Devon Govett's brotli.js (MIT). Google's terms:",
    terms: APACHE,
  },
  hysnappy: {
    what: "Its WebAssembly derives from snappy-c, Andi Kleen's port of Snappy. Copyright 2005 Google Inc.",
    terms: BSD,
  },
  assemblyscript: {
    what: "Its runtime and library are compiled into Flatwise's WebAssembly. The parts from V8 have these terms:",
    terms: BSD,
  },
  '@vscode/codicons': { what: 'The icon font is by Microsoft and contributors, under CC BY 4.0, and is unchanged.' },
};

/** The files with code or data in a bundle, from esbuild's metafile. */
export function bundledFiles({ outputs }) {
  return Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
}

/** `files` are paths from `root`. Throws for a package that has no licence. */
export function noticesFor(root, files) {
  const packages = new Map();
  for (const file of new Set(files)) {
    const [folder] = PACKAGE_FOLDER.exec(file) ?? [];
    if (folder) packages.set(folder, [...(packages.get(folder) ?? []), file]);
  }
  const notices = new Set([...packages].map(([folder, own]) => noticeOf(root, folder, own)));
  return `${['Flatwise includes the following software.', ...[...notices].sort()].join('\n\n\n')}\n`;
}

function noticeOf(root, folder, files) {
  const read = (...path) =>
    readFileSync(join(root, ...path), 'utf8')
      .replaceAll('\r\n', '\n')
      .trimEnd();
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  const textsOf = (pattern) =>
    readdirSync(join(root, folder), { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map((entry) => read(folder, entry.name))
      .filter(Boolean);
  const licences = textsOf(LICENCE_FILE);
  if (licences.length === 0) throw new Error(`${name} ${version} is bundled, but ${folder} has no licence file.`);

  const { what, terms } = EMBEDDED[name] ?? {};
  const sources = files.filter((file) => /\.([cm]?js|css)$/.test(file)).flatMap((file) => sourcesOf(join(root, file)));
  const headers = [...new Set(sources.flatMap(copyrightComments))].sort();
  return [
    [RULE, `${name} ${version}${typeof license === 'string' ? ` (${license})` : ''}`, RULE].join('\n'),
    ...licences,
    ...textsOf(NOTICE_FILE),
    ...(headers.length > 0 ? ['Its source files carry these notices:', ...headers] : []),
    ...(what ? [what] : []),
    ...(terms ? [read(terms)] : []),
  ].join('\n\n');
}

/** A file that is itself a bundle keeps the notices of what it holds only in its source map. */
function sourcesOf(path) {
  const map = existsSync(`${path}.map`) ? JSON.parse(readFileSync(`${path}.map`, 'utf8')) : {};
  return [readFileSync(path, 'utf8'), ...(map.sourcesContent ?? []).filter(Boolean)];
}

function copyrightComments(source) {
  if (!COPYRIGHT.test(source)) return [];
  const comments = source.replaceAll('\r\n', '\n').match(COMMENT) ?? [];
  return comments.filter((comment) => COPYRIGHT.test(comment)).map((comment) => comment.trim());
}
