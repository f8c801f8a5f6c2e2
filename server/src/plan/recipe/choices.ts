import type { DataType } from '../../common/data-type';
import { formatPath, parsePath } from '../../common/json-path';
import type { Hint } from '../../schema/hints';
import { parseCastType } from '../columns/casts';
import type { Accepted, Recipe } from './recipe';

/** A recipe with each path in its one canonical spelling, ready for look-ups. */
export interface Choices {
  root?: string;
  explode?: string[];
  pair: string[][];
  inner: boolean;
  index: boolean;
  split: boolean;
  fileColumn: boolean;
  shortNames: boolean;
  separator: string;
  keepJson: Set<string>;
  maps: Map<string, boolean>;
  drop: Set<string>;
  rename: Map<string, string>;
  cast: Map<string, DataType>;
  accept: Accepted[];
  keys: Map<string, string | null>;
  tables: Map<string, string>;
  orderBy: Map<string, string>;
}

export function readChoices(recipe: Recipe): Choices {
  const byId = <T>(entries: Record<string, T> = {}): Map<string, T> =>
    new Map(Object.entries(entries).map(([id, value]) => [canonicalId(id), value]));
  return {
    root: recipe.root === undefined ? undefined : canonicalId(recipe.root),
    explode: recipe.explode?.map(canonicalId),
    pair: (recipe.pair ?? []).map((group) => group.map(canonicalId)),
    inner: recipe.inner ?? false,
    index: recipe.index ?? false,
    split: recipe.split ?? false,
    fileColumn: recipe.fileColumn ?? false,
    shortNames: recipe.names === 'short',
    separator: recipe.separator ?? '_',
    keepJson: new Set(recipe.keepJson?.map(canonicalId)),
    maps: byId(recipe.maps),
    drop: new Set(recipe.drop?.map(canonicalId)),
    rename: byId(recipe.rename),
    cast: new Map([...byId(recipe.cast)].map(([id, name]) => [id, parseCastType(name)])),
    accept: (recipe.accept ?? []).map((accepted) => ({
      ...accepted,
      path: canonicalId(accepted.path),
      ...(accepted.kind === 'header-rows' && { header: canonicalId(accepted.header) }),
    })),
    keys: new Map([...byId(recipe.keys)].map(([table, column]) => [table, column && canonicalId(column)])),
    tables: byId(recipe.tables),
    orderBy: byId(recipe.orderBy),
  };
}

/** A `#` outside quotes starts the part of a column's id that is not a path. */
const ID_PARTS = /^((?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^'"])*?)(?:(#(?:key|index|id|file))|#link:(.*))?$/s;

export function canonicalId(id: string): string {
  const [, path = id, role = '', parent] = ID_PARTS.exec(id) ?? [];
  return formatPath(parsePath(path)) + (parent === undefined ? role : `#link:${canonicalId(parent)}`);
}

/** What inference must look into for these choices. */
export function hintsFor({ accept, maps }: Choices): Hint[] {
  const hints = accept.flatMap((accepted): Hint[] => {
    const { path } = accepted;
    switch (accepted.kind) {
      case 'json-string':
        return [{ kind: 'parse', path }];
      case 'name-value':
        return [{ kind: 'by-name', path, nameKey: accepted.nameKey, valueKey: accepted.valueKey }];
      case 'header-rows':
        return [
          { kind: 'by-position', path: `${path}[*]` },
          { kind: 'header', path: accepted.header },
        ];
      default:
        return [];
    }
  });
  for (const [path, isMap] of maps) if (!isMap) hints.push({ kind: 'keep-keys', path });
  return hints;
}
