// What the header and the tree do to fields and columns. Edits that depend on the data's shape come from the server.
import type { ColumnInfo, RecipeEdit } from '../../../server/src/protocol/preview';
import { request } from './bridge';
import { selectCell } from './grid/selection';
import { columnsOf, subtreeAt } from './tree/lines';
import type { MenuItem } from './widgets/menu';
import type { Renaming, Workbench } from './workbench';

/** An action on one of the chosen fields is an action on them all. */
export function targetsWith({ chosen }: Workbench, path: string): string[] {
  return chosen.includes(path) ? chosen : [path];
}

export function toggled(paths: string[], path: string): string[] {
  return paths.includes(path) ? paths.filter((each) => each !== path) : [...paths, path];
}

export function keepOnly(bench: Workbench, paths: string[]): void {
  bench.edit({ kind: 'select', paths });
  bench.select(selectCell({ row: 0, column: 0 }));
}

export function dropAll(bench: Workbench, paths: string[]): void {
  bench.edit({ kind: 'many', edits: paths.map((path) => ({ kind: 'drop', path })) });
  bench.select(selectCell(bench.selection.focus));
}

/** Restores these fields, and all within them that is left out. */
export function restoring({ snapshot: { outline } }: Workbench, paths: string[]): RecipeEdit[] {
  const within = outline.flatMap((node, index) => (paths.includes(node.path) ? subtreeAt(outline, index) : []));
  return within.filter(({ included }) => included === 'none').map(({ path }) => ({ kind: 'restore', path }));
}

/** Without `before`, to the end. */
export function moveBefore(bench: Workbench, paths: string[], before: string | undefined): void {
  const columns = columnsOf(bench.snapshot, paths).map(({ id }) => id);
  if (columns.length > 0) bench.edit({ kind: 'move', columns, before });
}

export async function columnMenu(bench: Workbench, { id }: ColumnInfo): Promise<MenuItem[]> {
  const { sort } = bench.snapshot.query;
  const sortItem = (label: string, icon: string, descending: boolean): MenuItem => {
    const checked = sort?.column === id && sort.descending === descending;
    const run = (): void => bench.changeQuery({ sort: checked ? undefined : { column: id, descending } });
    return { label, icon, checked, run };
  };
  const sorts = [sortItem('Sort ascending', 'arrow-up', false), sortItem('Sort descending', 'arrow-down', true)];
  return [...(targetsWith(bench, id).length > 1 ? [] : sorts), ...(await fieldMenu(bench, id, 'header'))];
}

export async function fieldMenu(
  bench: Workbench,
  path: string,
  place: Renaming['place'] = 'tree',
): Promise<MenuItem[]> {
  const paths = targetsWith(bench, path);
  const columns = columnsOf(bench.snapshot, paths);
  const areColumns = columns.length === paths.length && columns.every(({ id }) => paths.includes(id));
  const offered = await request('actions', { path, others: paths.filter((each) => each !== path) });
  const when = (applies: boolean, item: MenuItem): MenuItem[] => (applies ? [item] : []);
  const canBeKept = bench.snapshot.outline.every((node) => node.included !== undefined || !paths.includes(node.path));
  const isOne = areColumns && paths.length === 1;
  return [
    ...when(isOne, { label: 'Filter…', icon: 'filter', run: () => bench.openDialog({ kind: 'filter', column: path }) }),
    'separator',
    ...when(isOne, { label: 'Rename', icon: 'edit', keys: 'F2', run: () => bench.rename({ id: path, place }) }),
    ...when(areColumns, {
      label: 'Change type…',
      icon: 'symbol-ruler',
      run: () => bench.openDialog({ kind: 'cast', columns }),
    }),
    ...(columns.length > 0 ? placeItems(bench, columns) : []),
    'separator',
    ...offered.map(({ label, icon, edit }) => ({ label, icon, run: () => bench.edit(edit) })),
    ...when(path !== '$' && canBeKept, {
      label: `Keep only ${paths.length > 1 ? 'these' : 'this'}`,
      icon: 'checklist',
      run: () => keepOnly(bench, paths),
    }),
  ];
}

function placeItems(bench: Workbench, columns: ColumnInfo[]): MenuItem[] {
  const ids = columns.map(({ id }) => id);
  const others = bench.layout.pinned.filter((id) => !ids.includes(id));
  const arePinned = ids.every((id) => bench.layout.pinned.includes(id));
  const firstOther = bench.snapshot.columns.find(({ id }) => !ids.includes(id));
  return [
    { label: 'Move to the start', icon: 'arrow-left', run: () => moveBefore(bench, ids, firstOther?.id) },
    {
      label: arePinned ? 'Unpin' : 'Pin',
      icon: 'pin',
      run: () => bench.arrange({ pinned: arePinned ? others : [...others, ...ids] }),
    },
  ];
}
