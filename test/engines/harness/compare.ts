import type { Renamed } from '../../../server/src/targets/target';
import { canonicalCell } from './cells';
import type { Engine, EngineCell, EngineTable, SourceTable } from './engine';

const SHOWN = 3;
const cut = (text: string) => (text.length > 400 ? `${text.slice(0, 400)}…` : text);

/** How an engine's tables differ from the preview's, if they do, leaving out the values of the `ignored` columns. */
export function tablesDifference(
  expected: SourceTable[],
  actual: EngineTable[],
  engine: Engine,
  renamed: Renamed[],
  ignored?: Set<string>,
) {
  if (actual.length !== expected.length) return `There are ${actual.length} tables, not ${expected.length}`;
  for (const [index, table] of expected.entries()) {
    const found =
      headerDifference(table, actual[index], engine, renamed) ?? rowDifference(table, actual[index].rows, ignored);
    if (found) return found;
  }
  return undefined;
}

/** The names of the columns whose values differ, taking each column by itself. */
export function changedColumns(expected: SourceTable[], actual: EngineTable[]): string[] {
  const names = expected.flatMap(({ columns, rows }, index) => {
    if (actual[index]?.columns.length !== columns.length) return [];
    const hasChanged = ({ type }, position) => {
      const cellsOf = (some) => some.map((row) => canonicalCell(row[position], type));
      return unmatched(cellsOf(rows), cellsOf(actual[index].rows)).missing.length > 0;
    };
    return columns.filter(hasChanged).map(({ name }) => name);
  });
  return [...new Set(names)];
}

/** How an engine's column names and types differ from the preview's, if they do. */
function headerDifference(expected: SourceTable, actual: EngineTable, engine: Engine, renamed: Renamed[]) {
  const newName = (name) => renamed.find(({ table, from }) => table === expected.name && from === name)?.to ?? name;
  const names = JSON.stringify(expected.columns.map(({ name }) => newName(name)));
  const actualNames = JSON.stringify(actual.columns.map(({ name }) => name));
  const fold = (text) => (engine.ignoresCase ? text.toLowerCase() : text);
  if (fold(names) !== fold(actualNames))
    return `${expected.name} has the columns ${cut(actualNames)}, not ${cut(names)}`;
  for (const [index, { name, type }] of expected.columns.entries()) {
    const wanted = engine.typeName(type);
    const found = actual.columns[index].type;
    const same = typeof wanted === 'string' ? wanted.toLowerCase() === found.toLowerCase() : wanted.test(found);
    if (!same) return `${expected.name}.${name} has the type ${found}, not ${wanted}`;
  }
  return undefined;
}

/** How the rows differ as multisets, if they do, leaving out the columns named in `ignored`. */
export function rowDifference(expected: SourceTable, actual: EngineCell[][], ignored = new Set<string>()) {
  const compared = [...expected.columns.entries()].filter(([, { name }]) => !ignored.has(name));
  const cellsOf = (row) => compared.map(([index, { type }]) => canonicalCell(row[index], type));
  const textOf = (row) => JSON.stringify(cellsOf(row));
  const { missing, extra } = unmatched(expected.rows.map(textOf), actual.map(textOf));
  if (!missing.length && !extra.length) return undefined;

  const [lost, gained] = [missing, extra].map((rows) => rows.map((row) => JSON.parse(row)));
  const lines = compared.flatMap(([, { name }], position) => {
    const cells = unmatched(...[lost, gained].map((rows) => rows.map((row) => JSON.stringify(row[position]))));
    return cells.missing.length || cells.extra.length ? [`  ${name}: ${describeUnmatched(cells)}`] : [];
  });
  return [
    `${expected.name} has ${actual.length} rows and the preview ${expected.rows.length}`,
    ...(lines.length ? lines.slice(0, SHOWN) : [`  ${describeUnmatched({ missing, extra })}`]),
  ].join('\n');
}

/** The items of each list that the other lacks, counting repeats. */
export function unmatched(expected: string[], actual: string[]) {
  const counts = new Map<string, number>();
  for (const item of expected) counts.set(item, (counts.get(item) ?? 0) + 1);
  const extra = actual.filter((item) => {
    const left = counts.get(item) ?? 0;
    if (left) counts.set(item, left - 1);
    return !left;
  });
  return { missing: [...counts].flatMap(([item, count]) => Array(count).fill(item)), extra };
}

export function describeUnmatched({ missing, extra }): string {
  const list = (items) => items.slice(0, SHOWN).map(cut).join(', ') || 'nothing';
  return `expected ${list(missing)}; the engine gave ${list(extra)}`;
}
