// How a folder's files are told apart by their paths, in patterns that every regular-expression engine reads alike.
import { escapeRegex } from '../common/regex';

/** What Hive and Spark write for NULL. */
export const DEFAULT_PARTITION = '__HIVE_DEFAULT_PARTITION__';

/** Matches a path from the folder on, with `/`, that is no data: hidden, a writer's own, or a recipe. */
export const NOT_DATA = '(^|/)([.]|_[^/=]*(/|$)|node_modules/)|[.]flatwise[.]json$';

/** Its first group is the escaped value of the partition, in a path from the folder on. */
export function partitionPattern(name: string): string {
  const spelled = [...name].map((character) => {
    if (/[\w-]|[^\0-\x7f]/u.test(character)) return character;
    const escape = `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
    return `(?:${escapeRegex(character)}|${escape})`;
  });
  return `(?:^|/)${spelled.join('')}=([^/]*)/`;
}
