// A table saved column by column, each an object keyed by the rows' labels, as pandas' `to_json` does by default.
import { keySegment } from '../../common/json-path';
import type { Field } from '../../schema/field';
import { hasOnlyScalars, kindsOf, presence, type SchemaNode } from '../../schema/node';
import { suggestion, type Reading, type Scene } from './reading';

const ROW_NUMBER = /^-?\d+$|^\d{4}-\d\d-\d\d/;

export const keyedColumns: Reading = {
  suggest(scene) {
    const { choices, visible } = scene;
    if (choices.split || choices.pair.length > 0 || choices.explode?.length === 0) return [];
    const frame = visible.find((field) => isFrame(field) && extendsRows(scene, field));
    if (!frame) return [];
    const { path, stats } = frame;
    const columns = [...stats.fields!.keys()].map((key) => path + keySegment(key));
    const maps = { [path]: false, ...Object.fromEntries(columns.map((column) => [column, true])) };
    const message = `The objects in ${path} have the same keys, like the columns of a table. Make a row of each key.`;
    return suggestion('keyed-columns', path, message, {
      maps,
      explode: [`${columns[0]}[*]`],
      pair: [columns.map((column) => `${column}[*]`)],
    });
  },
};

/** So that rows which are there for another reason are never given up. */
function extendsRows({ fields, tables: [table] }: Scene, frame: Field): boolean {
  const above = fields.listsAbove(frame).map(({ path }) => `${path}[*]`);
  return table.expansions.every(({ lists: [{ path }] }) => above.includes(path) || path.startsWith(frame.path));
}

/** Read from the statistics, since the frame or its columns may or may not have been taken for maps. */
function isFrame({ kind, stats }: Field): boolean {
  if ((kind !== 'object' && kind !== 'map') || stats.isDeclared || !stats.fields || stats.fields.size < 2) return false;
  const columns = [...stats.fields.values()];
  const [first] = columns;
  const isColumn = (column: SchemaNode): boolean =>
    column.counts.object === stats.counts.object && haveSameKeys(first, column);
  if (!columns.every(isColumn)) return false;
  const kinds = columns.map((column) => [...new Set(cellsOf(column).flatMap(kindsOf))]);
  const isNumbered = ({ fields }: SchemaNode): boolean =>
    !fields || [...fields.keys()].every((key) => ROW_NUMBER.test(key));
  if (isNumbered(stats)) return false;
  if (isNumbered(first)) return true;
  // With names for labels, only the types tell columns from rows: each column has one, and they differ.
  const areTyped = kinds.every(({ length }) => length <= 1) && new Set(kinds.flat()).size > 1;
  return (
    stats.counts.object === 1 && areTyped && first.fields!.size > 1 && columns.flatMap(cellsOf).every(hasOnlyScalars)
  );
}

function cellsOf({ fields, entries }: SchemaNode): SchemaNode[] {
  return entries ? [entries] : [...(fields?.values() ?? [])];
}

function haveSameKeys(first: SchemaNode, other: SchemaNode): boolean {
  if (first.entries && other.entries) return presence(first.entries) === presence(other.entries);
  const [own, others] = [first.fields, other.fields];
  if (!own?.size || own.size !== others?.size) return false;
  return [...own].every(([key, node]) => others.has(key) && presence(others.get(key)!) === presence(node));
}
