// The menus of a cell and of the toolbar.
import {
  TILE_CELL_LENGTH,
  type Cell,
  type Filter,
  type RecipeOptions,
  type Snapshot,
} from '../../../server/src/protocol/preview';
import { areaOf, selectCell, type Position } from './grid/selection';
import type { MenuItem } from './widgets/menu';
import type { Workbench } from './workbench';

export function copySelection(bench: Workbench, header: boolean): void {
  bench.run('copyArea', { area: areaOf(bench.selection, bench.snapshot.rowCount), header });
}

export function openValue(bench: Workbench, at: Position): void {
  bench.select(selectCell(at));
  bench.arrange({ drawerOpen: true, drawerTab: 'value' });
}

/** Whether the values stand in lines of text that an editor can show. */
export const hasPlaces = ({ format }: Snapshot): boolean => format === 'json' || format === 'csv';

export function cellMenu(bench: Workbench, at: Position, cell: Cell | undefined): MenuItem[] {
  const { snapshot } = bench;
  const { id: column, look } = snapshot.columns[at.column];
  const filter: Filter = { column, test: cell === null ? 'null' : '=', value: cell ?? '' };
  return [
    { label: 'Copy', icon: 'copy', run: () => copySelection(bench, false) },
    { label: 'Copy with column names', run: () => copySelection(bench, true) },
    'separator',
    {
      label: 'Open value',
      icon: 'eye',
      keys: 'Enter',
      run: () => openValue(bench, at),
    },
    {
      label: 'Go to source',
      icon: 'go-to-file',
      keys: 'F12',
      disabled: !hasPlaces(snapshot),
      run: () => bench.run('revealCell', at),
    },
    {
      label: 'Filter by this value',
      icon: 'filter',
      disabled: cell === undefined || filter.value.length > TILE_CELL_LENGTH || (cell !== null && look === 'json'),
      run: () => bench.run('filter', { filters: [filter] }),
    },
  ];
}

export function rowsMenu(bench: Workbench): MenuItem[] {
  const { rowChoices, options } = bench.snapshot;
  return [
    ...rowChoices.map(({ label, chosen, edit }) => ({ label, checked: chosen, run: () => bench.edit(edit) })),
    'separator',
    optionItem(bench, 'A table for each array', options.split, { split: !options.split }),
  ];
}

const LAYOUTS: [RecipeOptions['layout'], string][] = [
  [undefined, 'Code expects files like this one'],
  ['lines', 'Code expects a record on each line'],
  ['array', 'Code expects one array in a file'],
  ['single', 'Code expects one record in a file'],
  ['concatenated', 'Code expects records run together'],
];

export function optionsMenu(bench: Workbench): MenuItem[] {
  const { options, format } = bench.snapshot;
  const { inner, index, fileColumn, filePath, names, separator, joinWith, layout } = options;
  const snake = options.case === 'snake';
  const layouts = LAYOUTS.map(([each, label]) => optionItem(bench, label, layout === each, { layout: each }));
  return [
    optionItem(bench, 'Drop parents with no elements', inner, { inner: !inner }),
    optionItem(bench, "Add each element's position", index, { index: !index }),
    optionItem(bench, 'Add the file name', fileColumn && !filePath, {
      fileColumn: filePath || !fileColumn,
      filePath: false,
    }),
    optionItem(bench, "Add the file's path", filePath, { filePath: !filePath, fileColumn: false }),
    { label: 'Join lists with…', keys: joinWith ?? ',', run: () => bench.openDialog({ kind: 'join-with' }) },
    'separator',
    optionItem(bench, 'Short column names', names === 'short', { names: names === 'short' ? 'path' : 'short' }),
    optionItem(bench, 'Names in snake_case', snake, { case: snake ? undefined : 'snake' }),
    { label: 'Name separator…', keys: separator, run: () => bench.openDialog({ kind: 'separator' }) },
    'separator',
    ...(format === 'json' || format === 'schema' ? layouts : []),
    'separator',
    { label: 'Reset all choices', icon: 'clear-all', run: () => bench.edit({ kind: 'reset' }) },
  ];
}

function optionItem(bench: Workbench, label: string, checked: boolean | undefined, options: RecipeOptions): MenuItem {
  return { label, checked: checked ?? false, run: () => bench.edit({ kind: 'options', options }) };
}
