import type { Cell } from '../../../../server/src/protocol/preview';
import { columnMenu, dropAll, targetsWith } from '../column-actions';
import { cellMenu, copySelection, openValue } from '../menus';
import { below } from '../widgets/menu';
import type { Workbench } from '../workbench';
import { cellId } from './header';
import { HEADER_ROW, moves, selectCell } from './selection';

interface GridAccess {
  pageRows: number;
  focusedCell: Cell | undefined;
  widenColumn(by: number): void;
}

const WIDTH_STEP = 24;

/** What each key does in the grid. */
export function gridKeys(bench: Workbench, grid: GridAccess): Record<string, (() => void) | undefined> {
  const { anchor, focus } = bench.selection;
  const column = bench.snapshot.columns[focus.column];
  if (!column) return {};
  const onHeader = focus.row === HEADER_ROW;
  const openMenu = (): void => {
    const cell = document.getElementById(cellId(focus.row, focus.column));
    if (cell)
      bench.openMenu(below(cell), onHeader ? columnMenu(bench, column) : cellMenu(bench, focus, grid.focusedCell));
  };

  const keys: ReturnType<typeof gridKeys> = {
    Enter: onHeader ? openMenu : () => openValue(bench, focus),
    'Shift+F10': openMenu,
    ContextMenu: openMenu,
    F2: () => bench.rename({ id: column.id, place: 'header' }),
    F12: onHeader ? undefined : () => bench.run('revealCell', focus),
    Delete: onHeader ? () => dropAll(bench, targetsWith(bench, column.id)) : undefined,
    'Alt+ArrowLeft': () => grid.widenColumn(-WIDTH_STEP),
    'Alt+ArrowRight': () => grid.widenColumn(WIDTH_STEP),
    'Mod+a': () => bench.select({ anchor: { row: Infinity, column: Infinity }, focus: { row: HEADER_ROW, column: 0 } }),
    'Mod+c': () => copySelection(bench, onHeader || anchor.row === HEADER_ROW),
    Escape: () => bench.select(selectCell(focus)),
  };
  for (const [key, position] of Object.entries(moves(focus, grid.pageRows))) {
    keys[key] = () => bench.select(selectCell(position));
    keys[key.replace(/\w+$/, 'Shift+$&')] = () => bench.select({ anchor, focus: position });
  }
  return keys;
}
