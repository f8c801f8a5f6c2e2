import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { jsonLines } from './cases/write';
import { rowDifference } from './compare';
import type { Case } from './engine';
import { cleaned } from './preview';
import { recordsOf } from './records';
import type { Trial } from './verdict';

interface Remedy {
  /** How a caveat words it. */
  words: RegExp;
  /** The preview stays as it was, but for the names of files. */
  keepsRows?: boolean;
  /** It changes the recipe, so nested documents would no longer be the input's. */
  changesRecipe?: boolean;
  follow(each: Case, paths: string[], trial: Trial, named: string[]): Promise<Case> | Case;
}

const COLUMNS_KEPT = 200;
const SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d[-+.\deE]*/g;

/** What a user does on reading a caveat. */
const REMEDIES: Record<string, Remedy> = {
  clean: {
    words: /flatwise clean[^"]*" on/,
    keepsRows: true,
    async follow(each, paths, { caveats }) {
      const skipInvalid = caveats.some(({ message }) => message.includes('flatwise clean --skip-invalid'));
      const copy = async (path) => [asLines(path), await cleaned(path, { skipInvalid, encoding: each.encoding })];
      return withFiles(each, await Promise.all(paths.filter((path) => !path.endsWith('.md')).map(copy)));
    },
  },
  'replace values': {
    words: /Replace those values/,
    follow: (each, paths) => withRecords(each, paths, withoutOddValues),
  },
  'quote numbers': {
    words: /Write it as a string/,
    follow: (each, paths) => withRecords(each, paths, withQuotedOverflows),
  },
  rename: {
    words: /\bRename\b/,
    keepsRows: true,
    follow: (each, paths) => withFiles(each, paths.map(renamed)),
  },
  'drop columns': {
    words: /Drop some/,
    changesRecipe: true,
    follow(each, _, { tables }) {
      const drop = tables.flatMap(({ columns }) => columns.slice(COLUMNS_KEPT).map(({ id }) => id));
      return { ...each, recipe: { ...each.recipe, drop } };
    },
  },
  'drop the empty key': {
    words: /Drop its columns/,
    changesRecipe: true,
    follow(each, _, { tables }) {
      const ids = tables.flatMap(({ columns }) => columns.map(({ id }) => id));
      const drop = [...new Set<string>(ids.flatMap((id) => /^.*?\[''\]/s.exec(id) ?? []))];
      return { ...each, recipe: { ...each.recipe, drop } };
    },
  },
  'cast to text': {
    words: /Cast to text/,
    changesRecipe: true,
    follow(each, _, { tables }, named) {
      const columns = tables.flatMap((table) => table.columns).filter(({ name }) => named.includes(name));
      const cast = Object.fromEntries(columns.map(({ id }) => [id, 'text']));
      return { ...each, recipe: { ...each.recipe, cast: { ...each.recipe?.cast, ...cast } } };
    },
  },
};

/** The remedies that these caveats advise, going by their words. */
export function adviceIn({ caveats, job }: Trial, codes: string[]): string[] {
  const messages = caveats.filter(({ code }) => codes.includes(code)).map(({ message }) => message);
  const nests = 'tables' in job;
  return Object.entries(REMEDIES)
    .filter(([, { words, changesRecipe }]) => !(nests && changesRecipe) && messages.some((text) => words.test(text)))
    .map(([name]) => name);
}

/** The case after the first of the remedies for its files, and all those for its recipe. */
export async function followAdvice(advice: string[], each: Case, trial: Trial): Promise<Case> {
  const remedies = advice.map((name) => REMEDIES[name]);
  const forFiles = remedies.find(({ changesRecipe }) => !changesRecipe);
  let advised = each;
  for (const remedy of remedies.filter((one) => one === forFiles || one.changesRecipe)) {
    const named = trial.caveats.flatMap(({ message, columns = [] }) => (remedy.words.test(message) ? columns : []));
    advised = await remedy.follow(advised, trial.job.input.paths, trial, named);
  }
  return advised;
}

/** How the preview changed, where the advice promises the same table. */
export function lostByAdvice(advice: string[], before: Trial, after: Trial): string | undefined {
  if (!advice.every((name) => REMEDIES[name].keepsRows)) return undefined;
  // JSON has no declared types, so what was Avro or Parquet may have other columns once it is cleaned.
  if (['avro', 'parquet'].includes(before.job.input.format) && after.job.input.format === 'json') {
    const [was, is] = [before, after].map(({ tables }) => tables[0].rows.length);
    return was === is ? undefined : `The preview had ${was} rows, and has ${is}.`;
  }
  const differences = before.tables.map((table, at) => {
    const fileColumns = table.columns.filter(({ value }) => value.kind === 'file-name').map(({ name }) => name);
    return rowDifference(table, after.tables[at]?.rows ?? [], new Set(fileColumns));
  });
  return differences.find(Boolean);
}

/** The case with these files, named from the folder that holds them all, and read with no option. */
function withFiles(each: Case, files: [path: string, contents: string | Uint8Array][]): Case {
  let folder = dirname(files[0][0]);
  while (!files.every(([path]) => path.startsWith(folder + sep))) folder = dirname(folder);
  const named = files.map(([path, contents]) => [relative(folder, path), contents]);
  return {
    ...each,
    files: Object.fromEntries(named),
    folder: each.folder && '.',
    skipInvalid: undefined,
    encoding: undefined,
  };
}

function withRecords(each: Case, paths: string[], change: (json: string) => string): Case {
  const linesOf = (path) => jsonLines(recordsOf(path).map((json) => change(json).replace(/[\r\n]/g, ' ')));
  return withFiles(
    each,
    paths.map((path) => [asLines(path), linesOf(path)]),
  );
}

const asLines = (path: string) => path.replace(/(\.\w+)?(\.gz)?$/, '.jsonl');

function renamed(path: string): [string, Uint8Array] {
  const bytes = readFileSync(path);
  const plain = basename(path).replace(/^[._]+|:|\.gz$/g, '');
  return [join(dirname(path), bytes[0] === 0x1f && bytes[1] === 0x8b ? `${plain}.gz` : plain), bytes];
}

function withoutOddValues(json: string): string {
  const replace = (token: string) =>
    token[0] === '"'
      ? JSON.stringify(JSON.parse(token).toWellFormed().replaceAll('\0', ''))
      : token.replace(/NaN|-?Infinity/, 'null');
  return json.replace(SCALAR, replace);
}

function withQuotedOverflows(json: string): string {
  return json.replace(SCALAR, (token) => (Math.abs(Number(token)) === Infinity ? `"${token}"` : token));
}
