import { canonicalCell } from './cells';
import { rowDifference } from './compare';
import type { EngineTable } from './engine';
import { preview } from './preview';

// Each chain costs a pass over the data, and a wide plan has hundreds.
const MOST_CHAINS = 4;

/** For the longest chains of split tables: the positions of the tables, and the flat table that they must join to. */
export async function flatTablesOf(dataset, { tables, recipe }) {
  // A condition on a child removes its parent from the flat table, but not from the parent's own.
  if (recipe.where?.some((condition) => condition.includes('[*]'))) return [];
  // No flat table holds the records of one kind alone.
  if (tables.some(({ path }) => path.includes('[?'))) return [];
  const chainTo = (index) => {
    const { parent } = tables[index];
    return parent ? [...chainTo(tables.findIndex(({ name }) => name === parent.table)), index] : [index];
  };
  const chains = [...tables.keys()]
    .filter((index) => index > 0 && !tables.some(({ parent }) => parent?.table === tables[index].name))
    .map(chainTo)
    .sort((first, second) => second.length - first.length)
    .slice(0, MOST_CHAINS);
  const flats = [];
  for (const chain of chains) {
    const explode = [tables[chain.at(-1)].path];
    const flat = await preview(dataset, { ...recipe, split: false, inner: false, index: true, pair: [], explode });
    flats.push({ chain, flat: flat.tables[0] });
  }
  return flats;
}

/** Left-joins an engine's split tables by the plan's links. Says how the result differs from the flat table. */
export function joinDifference(tables, actual: EngineTable[], { chain, flat }, ignored: Set<string>) {
  const keyOf = (table, row, names) =>
    JSON.stringify(
      names.map((name) => {
        const position = table.columns.findIndex((column) => column.name === name);
        return canonicalCell(row[position], table.columns[position].type);
      }),
    );

  let joined = actual[chain[0]].rows.map((row) => [row]);
  for (const [depth, index] of chain.slice(1).entries()) {
    const table = tables[index];
    const own = table.parent.link.map(({ column }) => column);
    const parents = table.parent.link.map(({ parentColumn }) => parentColumn);
    const children = new Map();
    for (const row of actual[index].rows) {
      const key = keyOf(table, row, own);
      if (!children.has(key)) children.set(key, []);
      children.get(key).push(row);
    }
    joined = joined.flatMap((rows) => {
      const matches = rows[depth] && children.get(keyOf(tables[chain[depth]], rows[depth], parents));
      return (matches ?? [undefined]).map((row) => [...rows, row]);
    });
  }

  // The flat table also holds the arrays off the chain, as JSON text; those are in other split tables.
  const shared = flat.columns.flatMap((column, flatPosition) => {
    const depth = chain.findIndex((index) => tables[index].columns.some(({ id }) => id === column.id));
    if (depth < 0) return [];
    const { columns } = tables[chain[depth]];
    const position = columns.findIndex(({ id }) => id === column.id);
    return ignored.has(columns[position].name) ? [] : [{ column, flatPosition, depth, position }];
  });
  const expected = {
    name: `The join down to ${tables[chain.at(-1)].name}`,
    columns: shared.map(({ column }) => column),
    rows: flat.rows.map((row) => shared.map(({ flatPosition }) => row[flatPosition])),
  };
  return rowDifference(
    expected,
    joined.map((rows) => shared.map(({ depth, position }) => rows[depth]?.[position] ?? null)),
  );
}
