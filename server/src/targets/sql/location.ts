import { UsageError } from '../../common/errors';
import { blank } from '../text/blanks';
import type { CodeOptions } from '../target';
import { jinja, jinjaString } from '../text/jinja';
import type { Syntax } from './dialect';
import { isPlainWord } from '../text/reserved-words';

const PART = /"((?:[^"]|"")+)"|`([^`]+)`|([^.]+)/g;

export interface NamePart {
  name: string;
  sql: string;
}

/** The parts of a dotted name that a user typed. A plain word stays as typed, so the engine folds its case as usual. */
export function nameParts(syntax: Syntax, location: string): NamePart[] {
  return [...location.matchAll(PART)].map(([, doubleQuoted, backticked, bare]) => {
    const name = doubleQuoted?.replaceAll('""', '"') ?? backticked ?? bare;
    return { name, sql: bare && isPlainWord(bare) && !syntax.isReserved(bare) ? bare : syntax.identifier(name) };
  });
}

/** A slash in a real name comes with quotes. */
export function looksLikePath(location: string): boolean {
  return /^[^"`[]*[\\/][^"`[]*$/.test(location);
}

/** The table and column that `--location` names, as SQL; blanks to fill in without it. */
export function columnLocation(
  syntax: Syntax,
  { location, form }: CodeOptions,
): { table: string; column: string; tableName?: string; schemaPrefix?: string } {
  const parts = location ? nameParts(syntax, location) : [];
  if (location && (parts.length < 2 || looksLikePath(location))) {
    throw new UsageError(`"${location}" does not name a column. Write the location as table.column.`);
  }
  const column = parts.pop()?.sql ?? blank('payload');
  const tableName = parts.at(-1)?.name;
  if (form !== 'dbt') {
    const { schemaBlank } = syntax;
    const path = location
      ? parts.map(({ sql }) => sql)
      : [...(schemaBlank ? [schemaBlank] : []), 'my_table'].map(blank);
    const schemaPrefix = schemaBlank && [...path.slice(0, -1), ''].join('.');
    return { table: path.join('.'), column, tableName, schemaPrefix };
  }

  const argument = (part: NamePart | undefined, example: string): string =>
    part ? jinjaString(part.name) : `'${blank(example)}'`;
  const table = jinja(`source(${argument(parts.at(-2), 'my_source')}, ${argument(parts.at(-1), 'my_table')})`);
  return { table, column, tableName };
}
