import type { Layout } from '../../read/file-facts';
import { parseCast, type Cast } from '../columns/casts';
import { canonicalAccepted, type Accepted } from '../readings/accepted';
import { parseCondition, type StatedCondition } from './conditions';
import { canonicalId, listPath } from './ids';
import type { Recipe } from './recipe';

/** A recipe with each path in its one canonical spelling, ready for look-ups. */
export interface Choices {
  root?: string;
  focus: boolean;
  explode?: string[];
  pair: string[][];
  inner: boolean;
  index: boolean;
  split: boolean;
  fileColumn: boolean;
  filePath: boolean;
  layout?: Layout;
  shortNames: boolean;
  snakeCase: boolean;
  separator: string;
  keepJson: Set<string>;
  /** The lists themselves, with no final `[*]`. So is `spread`. */
  join: Set<string>;
  joinWith: string;
  spread: Set<string>;
  maps: Map<string, boolean>;
  drop: Set<string>;
  select?: string[];
  where: StatedCondition[];
  rename: Map<string, string>;
  cast: Map<string, Cast>;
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
    focus: recipe.focus ?? false,
    explode: recipe.explode?.map(canonicalId),
    pair: (recipe.pair ?? []).map((group) => group.map(canonicalId)),
    inner: recipe.inner ?? false,
    index: recipe.index ?? false,
    split: recipe.split ?? false,
    fileColumn: Boolean(recipe.fileColumn || recipe.filePath),
    filePath: recipe.filePath ?? false,
    layout: recipe.layout,
    snakeCase: recipe.case === 'snake',
    shortNames: recipe.names === 'short',
    separator: recipe.separator ?? '_',
    keepJson: new Set(recipe.keepJson?.map(canonicalId)),
    join: new Set(recipe.join?.map(listPath)),
    joinWith: recipe.joinWith ?? ',',
    spread: new Set(recipe.spread?.map(listPath)),
    maps: byId(recipe.maps),
    drop: new Set(recipe.drop?.map(canonicalId)),
    select: recipe.select?.length ? recipe.select.map(canonicalId) : undefined,
    where: (recipe.where ?? []).map(parseCondition),
    rename: byId(recipe.rename),
    cast: new Map([...byId(recipe.cast)].map(([id, name]) => [id, parseCast(name)])),
    accept: (recipe.accept ?? []).map(canonicalAccepted),
    keys: new Map([...byId(recipe.keys)].map(([table, column]) => [table, column && canonicalId(column)])),
    tables: byId(recipe.tables),
    orderBy: byId(recipe.orderBy),
  };
}
