import type { Limit, Renamed } from '../targets/target';
import { listed } from '../common/wording';

/** What an engine asks of a column's or table's name. */
export interface NameRule {
  maxLength: number;
  /** What `maxLength` counts: bytes of UTF-8, or UTF-16 units. */
  unit: 'bytes' | 'characters';
  /** Replaces what the engine forbids even in quotes. */
  legalize?: (name: string) => string;
  /** The same for tables, where their rule differs. */
  legalizeTable?: (name: string) => string;
}

interface Named {
  name: string;
  columns: { name: string }[];
}

export interface FittedNames {
  table(name: string): string;
  column(table: string, name: string): string;
  renamed: Renamed[];
  /** One limit, `renamed`, when any name changed. */
  limits: Limit[];
}

const encoder = new TextEncoder();

/** The same names, changed only where the rule forces it and still unique ignoring case. */
export function fitNames(names: string[], rule: NameRule): string[] {
  const legal = names.map((name) => rule.legalize?.(name) ?? name);
  const fits = (index: number): boolean =>
    legal[index] === names[index] && measure(names[index], rule) <= rule.maxLength;
  const taken = new Set(names.filter((_, index) => fits(index)).map((name) => name.toLowerCase()));
  return legal.map((name, index) => {
    if (fits(index)) return name;
    for (let copy = 1; ; copy++) {
      const suffix = copy > 1 ? `_${copy}` : '';
      const candidate = shorten(name, rule.maxLength - suffix.length, rule) + suffix;
      if (taken.has(candidate.toLowerCase())) continue;
      taken.add(candidate.toLowerCase());
      return candidate;
    }
  });
}

/** Fits the names of tables and of their columns, and says what changed. */
export function fitTables(tables: Named[], rule: NameRule, engine: string): FittedNames {
  const fitted = (items: { name: string }[], legalize = rule.legalize): Map<string, string> => {
    const names = items.map(({ name }) => name);
    return new Map(fitNames(names, { ...rule, legalize }).map((name, index) => [names[index], name]));
  };
  const tableNames = fitted(tables, rule.legalizeTable);
  const columnNames = new Map(tables.map(({ name, columns }) => [name, fitted(columns)]));
  const renamed = [...columnNames].flatMap(([table, names]) =>
    [...names].filter(([from, to]) => from !== to).map(([from, to]) => ({ table, from, to })),
  );
  const renamedTables = tables.length > 1 ? [...tableNames].filter(([from, to]) => from !== to) : [];
  const changed = [...new Set([...renamed.map(({ to }) => to), ...renamedTables.map(([, to]) => to)])];
  const reason = `at most ${rule.maxLength} ${rule.unit}${rule.legalize ? ', and not every character' : ''}`;
  const message = `${engine} allows names of ${reason}, so some were changed: ${listed(changed)}. Rename them to choose your own.`;
  return {
    table: (name) => tableNames.get(name)!,
    column: (table, name) => columnNames.get(table)!.get(name)!,
    renamed,
    limits: changed.length ? [{ code: 'renamed', message, columns: [] }] : [],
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
  return unit === 'bytes' ? encoder.encode(text).length : text.length;
}

/** Cuts the middle out, since a path's start and end say most. */
function shorten(name: string, length: number, rule: NameRule): string {
  if (measure(name, rule) <= length) return name;
  const take = (characters: string[], room: number): string[] => {
    let used = 0;
    return characters.filter((character) => (used += measure(character, rule)) <= room);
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
