// How a reader finds a folder's data, tomorrow's too. Spark itself passes over names that start with `.` or `_`.
import { escapeRegex } from '../../common/regex';
import { call, not, pattern, type Expression, type Options } from './expression';
import { escapeGlob } from './paths';

/** It also keeps Spark from making columns of `name=value` folders. */
export const AT_ANY_DEPTH: Options = { recursiveFileLookup: 'true' };

const RECIPE = '.flatwise';
/** As `endingOf` sees one. */
const EXTENSION = '[.](?!c[0-9]{3}$)[A-Za-z][A-Za-z0-9]{0,7}$';

export interface FolderReader {
  options: Options;
  /** Which files are data, where a glob cannot say. */
  filter?: Expression;
  comment?: string;
}

/** `isText` for a format that Spark unpacks, whose files may come packed tomorrow. */
export function folderReader(folder: string, given: string[], isText: boolean, sql: boolean): FolderReader {
  const plain = given.map(unpacked);
  const endings = [...new Set([...given, ...(isText ? plain.flatMap((each) => [each, `${each}.gz`]) : [])])];
  const isData = (others: string[]): Expression => {
    const modules = /\bnode_modules\b/.test(folder) ? [] : ['/node_modules/'];
    return not(call('rlike', { kind: 'file', part: 'path' }, pattern([...others, ...modules].join('|'))));
  };
  const recipes = endings.includes('.json') ? [`${escapeRegex(`${RECIPE}.json`)}$`] : [];
  if (!endings.length || endings.includes('')) {
    const unlisted = endings.filter(Boolean).map((ending) => `(?<!${escapeRegex(ending)})`);
    const filter = isData([EXTENSION + unlisted.join(''), ...recipes]);
    return { options: AT_ANY_DEPTH, filter, comment: 'A file with another extension is no data.' };
  }

  const globs = endings.map(escapeGlob);
  const options = { ...AT_ANY_DEPTH, pathGlobFilter: `*${oneOf(globs)}` };
  if (!recipes.length) return { options };
  if (!sql) return { options, filter: isData(recipes) };
  // SQL can test a file's name only after the file has been parsed.
  const names = globs.map((glob) => (glob === '.json' ? `${notEndingIn(RECIPE)}.json` : `*${glob}`));
  const comment = `The glob takes every *.json but Flatwise's recipes, *${RECIPE}.json.`;
  return { options: { ...options, pathGlobFilter: oneOf(names) }, comment };
}

export function unpacked(ending: string): string {
  return ending.replace(/\.(gz|zst)$/, '');
}

function oneOf(globs: string[]): string {
  return globs.length > 1 ? `{${globs.join(',')}}` : globs[0];
}

function notEndingIn(ending: string): string {
  const tails = [...ending].map((_, at) => ending.slice(at + 1));
  return oneOf([...tails.map((tail, at) => `*[!${ending[at]}]${tail}`), ...tails.filter(Boolean)]);
}
