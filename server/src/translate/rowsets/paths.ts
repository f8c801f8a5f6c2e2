import { refuse } from '../../schema/text/usql/cursor';
import { FILE_SET_PLACE } from '../../schema/text/usql/parameters';
import type { Node } from '../../schema/text/usql/syntax';
import type { Expression } from '../../targets/spark/expression';
import { escapePattern, fn, helper, sqlFn, term, variable } from '../program/code';
import { escapeGlob } from '../program/print';
import type { Path } from '../program/program';
import { TEXT_OF } from '../program/routines';
import type { Translation } from '../translation';
import { parsed } from '../values/conversions';
import { describe, isIntegral } from '../values/types';
import { castTo, constantIn } from '../values/value';
import { lowerScalar, type Column } from './rowset';

const URL_START = /^[a-z][a-z\d+.-]+:\/\/[^/]*/i;

/** The fields of a date in a path, from the year to the second. */
const DATE_FIELDS: Record<string, [field: number, digits: string]> = {
  yyyy: [0, '\\d{4}'],
  MM: [1, '\\d{2}'],
  M: [1, '\\d{1,2}'],
  dd: [2, '\\d{2}'],
  d: [2, '\\d{1,2}'],
  HH: [3, '\\d{2}'],
  H: [3, '\\d{1,2}'],
  mm: [4, '\\d{2}'],
  m: [4, '\\d{1,2}'],
  ss: [5, '\\d{2}'],
  s: [5, '\\d{1,2}'],
};
const EARLIEST = [1, 1, 1, 0, 0, 0];

/** Spark gives the path as a URL, in which `+` stands for itself. */
export const decodedPath = helper('decoded_path(url)', "A file's path, from the URL that Spark gives.", (url) =>
  fn('url_decode', fn('replace', url, '+', '%2B')),
);

const groupOf = helper(
  'group_of(path, pattern, number)',
  "What one place of a file set holds in a file's path.",
  (path, pattern, number) => sqlFn('regexp_extract', path, pattern, number),
);

/** A path as the script writes it. What is known before the program runs is text. */
export function lowerPath(node: Node, read: boolean, translation: Translation): Path {
  const value = lowerScalar(node, translation);
  if (!['string', 'unknown'].includes(value.type.name))
    refuse(`A path is a string, not ${describe(value.type)}.`, node);
  const values = value.pieces ?? [value];
  const pieces: Path['pieces'] = [];
  for (const piece of values) {
    // An external variable stays one, unless it holds a file set.
    const isFixed = typeof piece.constant === 'string' && (!piece.onFixed || piece.constant.includes('{'));
    if (!isFixed) pieces.push({ kind: 'apply', callee: TEXT_OF, args: [piece.code] });
    else pieces.push((typeof pieces.at(-1) === 'string' ? (pieces.pop() as string) : '') + String(constantIn(piece)));
  }
  const start = typeof pieces[0] === 'string' ? pieces[0] : String(values[0]?.constant ?? '');
  const rooted = !URL_START.test(start);
  if (/^(adl|swebhdfs):/i.test(start))
    translation.warn('Data Lake Storage Gen1 is retired. Change this URL to where the data is.', node);
  if (rooted && !/^[\\/]/.test(start))
    pieces.unshift(typeof pieces[0] === 'string' ? `/${pieces.shift() as string}` : '/');
  const slashed = pieces.map((piece) => (typeof piece === 'string' ? piece.replaceAll('\\', '/') : piece));
  return { kind: 'path', rooted, read, pieces: slashed };
}

/** Undefined for a path that is computed when the program runs. */
export function knownText({ pieces }: Path): string | undefined {
  return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : undefined;
}

export interface FileSet {
  glob: Path;
  /** Matches the paths of its files, of which the glob may find more. */
  pattern: Expression;
  /** The virtual columns, given a file's path. */
  values: Map<string, (path: Expression) => Expression>;
}

export function fileSetOf(path: Path, columns: Column[], translation: Translation): FileSet {
  const groups = new Map<string, number>();
  const virtual = new Set<Column>();
  const placePattern = (name: string, format = ''): string => {
    if (name === '*') return '[^/]*';
    const column =
      columns.find((each) => each.name === name) ?? refuse(`The file set names ${name}, which is no column.`);
    const isDate = column.type.name === 'DateTime';
    if (isDate ? !Object.hasOwn(DATE_FIELDS, format) : format && format !== '*')
      refuse(`{${name}:${format}} is not a pattern of a file set.`);
    virtual.add(column);
    const key = isDate ? `${name}:${DATE_FIELDS[format][0]}` : name;
    if (groups.has(key)) return `(?:\\${groups.get(key)})`;
    groups.set(key, groups.size + 1);
    return `(${isDate ? DATE_FIELDS[format][1] : isIntegral(column.type) ? '-?\\d+' : '[^/]*'})`;
  };

  let pattern = '';
  const pieces = path.pieces.map((piece) => {
    if (typeof piece !== 'string') return ((pattern += '.*'), piece);
    // Splitting leaves plain text, then each place's name and format.
    const parts = piece.split(FILE_SET_PLACE);
    let glob = '';
    for (let at = 0; at < parts.length; at += 3) {
      const hasPlace = at + 1 < parts.length;
      pattern +=
        escapePattern(at ? parts[at] : parts[at].replace(URL_START, '')) +
        (hasPlace ? placePattern(parts[at + 1], parts[at + 2]) : '');
      glob += escapeGlob(parts[at]) + (hasPlace && (parts[at] || !at) ? '*' : '');
    }
    return glob;
  });
  // An earlier translated script leaves a folder where U-SQL left a file.
  pattern += '(?:/part-[^/]*)?$';

  const own = virtual.size ? translation.newName('file_set') : '';
  if (own) translation.add({ kind: 'value', name: own, code: term(pattern), keep: false });

  const valueOf = ({ name, type }: Column, file: Expression): Expression => {
    const group = (key: string): Expression | undefined =>
      groups.has(key) ? groupOf(file, variable(own), groups.get(key)!) : undefined;
    if (type.name !== 'DateTime') return parsed(group(name)!, type);
    const fields = EARLIEST.map((earliest, field) => {
      const digits = group(`${name}:${field}`);
      return digits ? castTo(digits, 'int') : term(earliest);
    });
    return fn('make_timestamp', ...fields);
  };
  const values = new Map([...virtual].map((column) => [column.name, (file: Expression) => valueOf(column, file)]));
  return { glob: { ...path, pieces }, pattern: variable(own), values };
}
