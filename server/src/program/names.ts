import { caveatOn, type Caveat } from './caveats/caveats';

/** A column that the engine forced to another name. */
export interface Renamed {
  table: string;
  from: string;
  to: string;
}

/** What an engine asks of a column's or table's name. */
export interface NameRule {
  maxLength: number;
  /** What `maxLength` counts: bytes of UTF-8, or UTF-16 units. */
  unit: 'bytes' | 'characters';
  /** Replaces what the engine forbids even in quotes. */
  legalize?: (name: string) => string;
  /** The same for tables, where their rule differs. */
  tables?: Partial<NameRule>;
}

interface Named {
  name: string;
  columns: { name: string }[];
}

export interface FittedNames {
  table(name: string): string;
  column(table: string, name: string): string;
  renamed: Renamed[];
  caveats: Caveat[];
}

const encoder = new TextEncoder();

/** The same names, changed only where the rule forces it and still unique ignoring case. */
export function fitNames(names: string[], rule: NameRule): string[] {
  const legal = names.map((name) => rule.legalize?.(name) ?? name);
  const fits = (index: number): boolean =>
    legal[index] === names[index] && measure(names[index], rule) <= rule.maxLength;
  const taken = new Set(names.filter((_, index) => fits(index)).map((name) => name.toLowerCase()));
  const lastCopy = new Map<string, number>();
  return legal.map((name, index) => {
    if (fits(index)) return name;
    const stem = shorten(name, rule.maxLength, rule);
    for (let copy = (lastCopy.get(stem) ?? 0) + 1; ; copy++) {
      lastCopy.set(stem, copy);
      const suffix = copy > 1 ? `_${copy}` : '';
      const candidate = shorten(name, rule.maxLength - suffix.length, rule) + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

/**
 * Fits the names of tables and of their columns, and says what changed. `creates` when the code gives the tables'
 * names to something. None then takes the name of `source`, which it would hide or replace.
 */
export function fitTables(
  tables: Named[],
  { names: rule, engine }: { names: NameRule; engine: string },
  { creates, source }: { creates: boolean; source?: string },
): FittedNames {
  const fitted = (items: { name: string }[], own: NameRule): Map<string, string> => {
    const names = items.map(({ name }) => name);
    return new Map(fitNames(names, own).map((name, index) => [names[index], name]));
  };
  const tableRule = { ...rule, ...rule.tables };
  const legal = (name: string): string => tableRule.legalize?.(name) ?? name;
  const unlikeSource = (name: string): string => (name.toLowerCase() === source?.toLowerCase() ? `${name}_flat` : name);
  const tableNames = fitted(tables, { ...tableRule, legalize: (name) => unlikeSource(legal(name)) });
  const columnNames = new Map(tables.map(({ name, columns }) => [name, fitted(columns, rule)]));
  const renamed = [...columnNames].flatMap(([table, names]) =>
    [...names].filter(([from, to]) => from !== to).map(([from, to]) => ({ table, from, to })),
  );
  const renamedTables = creates ? [...tableNames].filter(([from, to]) => unlikeSource(from) !== to) : [];
  const changed = [...renamed.map(({ to }) => to), ...renamedTables.map(([, to]) => to)];
  const { maxLength, unit, legalize } = renamed.length ? rule : tableRule;
  const reason = `at most ${maxLength} ${unit}${legalize ? ', and not every character' : ''}`;
  return {
    table: (name) => tableNames.get(name)!,
    column: (table, name) => columnNames.get(table)!.get(name)!,
    renamed,
    caveats: caveatOn('renamed', engine, changed, reason),
  };
}

/** Hands out aliases that differ from each other and from `taken`, ignoring case. */
export function aliasMaker(taken: Iterable<string>, isReserved: (word: string) => boolean): (wish: string) => string {
  const used = new Set([...taken].map((word) => word.toLowerCase()));
  return (wish) => {
    const word = wish.slice(0, 40);
    const base = /^\d/.test(word) ? `_${word}` : isReserved(word) ? `${word}_item` : word;
    let alias = base;
    for (let copy = 2; used.has(alias.toLowerCase()); copy++) alias = `${base}_${copy}`;
    used.add(alias.toLowerCase());
    return alias;
  };
}

function measure(text: string, { unit }: NameRule): number {
  return unit === 'bytes' && /[^ -~]/.test(text) ? encoder.encode(text).length : text.length;
}

/** Cuts the middle out, since a path's start and end say most. */
function shorten(name: string, length: number, rule: NameRule): string {
  if (measure(name, rule) <= length) return name;
  const take = (characters: string[], room: number): string[] => {
    let used = 0;
    return characters.slice(0, room).filter((character) => (used += measure(character, rule)) <= room);
  };
  // Whole words where that costs little.
  const start = take([...name], Math.floor(length / 3))
    .join('')
    .replace(/(?<=.)_[^_]{0,12}$/u, '');
  const end = take([...name].reverse(), length - measure(start, rule) - 2)
    .reverse()
    .join('');
  return `${start}__${end.replace(/^[^_]{0,12}_(?=.)/u, '')}`;
}
