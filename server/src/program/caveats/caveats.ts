import { listed } from '../../common/wording';
import { CAVEATS, type CaveatCode } from './table';

/** A way in which an engine does not return the plan's table, and what to do about it. */
export interface Caveat {
  code: CaveatCode;
  /** Plain text, which may quote the data. */
  message: string;
  /** The names, as in the plan, of the only columns whose values may differ. Absent when anything may. */
  columns?: string[];
}

/** The caveat about these columns, files or tables; none when there are none. */
export function caveatOn(code: CaveatCode, engine: string, subjects: string[], detail = ''): Caveat[] {
  return subjects.length ? [caveat(code, engine, [...new Set(subjects)], detail)] : [];
}

export function caveatIf(applies: boolean, code: CaveatCode, engine: string, detail: string | number = ''): Caveat[] {
  return applies ? [caveat(code, engine, [], String(detail))] : [];
}

/** A caveat on a column that a filter tests is one on the whole table. */
export function reachingRows(caveat: Caveat, filtered: string[]): Caveat {
  const { code, message, columns } = caveat;
  const isTested = columns?.some((name) => filtered.includes(name));
  return isTested ? { code, message: `${message} The filter may then keep other rows.` } : caveat;
}

export function namesOf(items: { name: string }[]): string[] {
  return items.map(({ name }) => name);
}

function caveat(code: CaveatCode, engine: string, subjects: string[], detail: string): Caveat {
  const [reach, text] = CAVEATS[code];
  const words: Record<string, string> = { engine, names: listed(subjects), detail };
  const message = text.replace(/\{(\w+)\}/g, (_, word: string) => words[word]).trim();
  return reach === 'table' ? { code, message } : { code, message, columns: reach === 'columns' ? subjects : [] };
}
