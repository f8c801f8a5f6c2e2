import type { CSSProperties, JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { ColumnInfo } from '../../../../server/src/protocol/preview';
import { moveBefore, targetsWith, toggled } from '../column-actions';
import { clamp, classes, formatCount } from '../format';
import { drag, handleKey, useReorder, useSize } from '../hooks';
import { cellMenu, openValue } from '../menus';
import { contextPoint } from '../widgets/menu';
import { useWorkbench } from '../workbench';
import { CellText } from './cell';
import { EmptyGrid } from './empty-grid';
import { columnAt, columnEdges, headerHeight, indexes, offsetShowing, ROW_HEIGHT } from './geometry';
import { drawnColumns, fittingPins, verticalScale, visibleColumns, visibleRows, type Drawn } from './geometry';
import { cellId, ColumnHeader } from './header';
import { gridKeys } from './keys';
import { areaOf, contains, HEADER_ROW, selectCell, type Position } from './selection';
import { useProfiles } from './use-profiles';
import { useScroll } from './use-scroll';
import { useTiles } from './use-tiles';
import { gutterWidth, measureColumns, naturalWidth } from './widths';

/** Draws only the rows and columns in view. `stale` when they no longer match the source. */
export function Grid({ stale }: { stale: boolean }): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, layout, selection } = bench;
  const { columns, rowCount, query } = snapshot;
  const { focus } = selection;
  const ref = useRef<HTMLDivElement>(null);
  const size = useSize(ref);

  const gutter = gutterWidth(rowCount);
  const { edges, wraps } = useMemo(() => {
    const marksOf = ({ id, isKey }: ColumnInfo): number =>
      [
        isKey,
        query.sort?.column === id,
        layout.pinned.includes(id),
        snapshot.filters.some(({ column }) => column === id),
      ].filter(Boolean).length;
    const measured = measureColumns(columns, layout.widths, size.width - gutter, marksOf);
    return { ...measured, edges: columnEdges(measured.widths) };
  }, [columns, layout.widths, layout.pinned, size.width, gutter]);
  const header = headerHeight(snapshot.totalRows !== 0, wraps);
  const view = { width: size.width - gutter, height: Math.max(0, size.height - header) };
  const widthOf = (column: number): number => edges[column + 1] - edges[column];
  const scale = verticalScale(rowCount, view.height);
  const { top, left, scrollTo, onScroll, onWheel } = useScroll(ref, scale);
  const rowSpan = visibleRows(top, view.height, rowCount);
  const wantedPins = layout.pinned.map((id) => columns.findIndex((column) => column.id === id));
  const pins = fittingPins(edges, wantedPins, view.width);
  const drawn = drawnColumns(edges, visibleColumns(edges, left, view.width), pins);
  const drawnIndexes = drawn.map(({ column }) => column);
  const { cellAt, error } = useTiles(snapshot, rowSpan, drawnIndexes);
  const profileOf = useProfiles(snapshot, drawnIndexes);
  const area = areaOf(selection, rowCount);

  useOnChange(`${focus.row}:${focus.column}:${bench.renaming?.id}`, () => {
    const pinnedWidth = (side: number): number =>
      pins.reduce((sum, at) => sum + (Math.sign(at - focus.column) === side ? widthOf(at) : 0), 0);
    const [start, end] = [edges[focus.column] - pinnedWidth(-1), (edges[focus.column + 1] ?? 0) + pinnedWidth(1)];
    const y = focus.row * ROW_HEIGHT;
    scrollTo(
      focus.row === HEADER_ROW ? top : offsetShowing(top, view.height, y, y + ROW_HEIGHT),
      pins.includes(focus.column) ? left : offsetShowing(left, view.width, start, end),
    );
  });
  useEffect(() => {
    // The keyboard starts in the grid, but the page never takes the focus from an editor.
    const enter = (): void => {
      if (document.hasFocus() && document.activeElement === document.body) ref.current!.focus();
    };
    enter();
    window.addEventListener('focus', enter);
    return () => window.removeEventListener('focus', enter);
  }, []);
  useOnChange(JSON.stringify([query, snapshot.filters]), () => scrollTo(0, left));
  useOnChange(snapshot.table, () => scrollTo(0, 0));

  const resize = (column: number, width?: number): void => {
    const fitted = clamp(width ?? naturalWidth(columns[column]), 56, 2000);
    bench.arrange({ widths: { ...layout.widths, [columns[column].id]: fitted } });
  };

  // A drag outlives the render that began it, and scrolls as it goes.
  const latestTop = useRef(top);
  latestTop.current = top;
  const xOf = ({ clientX }: MouseEvent): number =>
    clientX - ref.current!.getBoundingClientRect().left - gutter + ref.current!.scrollLeft;
  const positionOf = (event: MouseEvent): Position => {
    const y = event.clientY - ref.current!.getBoundingClientRect().top - header + latestTop.current;
    // A pinned column is not where its edges say.
    const under = (event.target as Element).closest?.('.pinned')?.getAttribute('aria-colindex');
    return {
      row: Math.max(0, Math.floor(y / ROW_HEIGHT)),
      column: under ? Number(under) - 2 : columnAt(edges, xOf(event)),
    };
  };
  const press = (event: PointerEvent, at: Position): void => {
    if (event.button !== 0) {
      if (!contains(area, at.row, at.column)) bench.select(selectCell(at));
      return;
    }
    const anchor = event.shiftKey ? selection.anchor : at;
    bench.select({ anchor, focus: at });
    drag(event, (_dx, _dy, move) => bench.select({ anchor, focus: positionOf(move) }));
  };

  const reorder = useReorder((event) => {
    const column = columnAt(edges, xOf(event));
    return column + Number(xOf(event) > edges[column] + widthOf(column) / 2);
  });
  const pressHeader = (event: PointerEvent, column: number): void => {
    const [{ id }, at] = [columns[column], { row: HEADER_ROW, column }];
    const ids = event.ctrlKey || event.metaKey ? toggled(bench.chosen, id) : targetsWith(bench, id);
    if (event.shiftKey) return bench.select({ anchor: { ...selection.anchor, row: HEADER_ROW }, focus: at });
    if (!bench.chosen.includes(id)) bench.select(selectCell(at));
    bench.mark(ids);
    if (event.button !== 0 || event.ctrlKey || event.metaKey || (event.target as Element).closest('button')) return;
    reorder.begin(event, {
      onClick: () => bench.select(selectCell(at)),
      onDrop: (gap) => moveBefore(bench, ids, columns.slice(gap).find((each) => !ids.includes(each.id))?.id),
    });
  };

  const styleOf = ({ column, pin }: Omit<Drawn, 'gap'>): CSSProperties => ({
    width: `${widthOf(column)}px`,
    ...(pin && { left: `${gutter + pin.left}px`, right: `${pin.right}px` }),
  });
  // Not a margin, which would keep a pinned column from its place.
  const spaced = (draw: (each: Drawn) => JSX.Element): JSX.Element[] =>
    drawn.flatMap((each) => [
      ...(each.gap > 0
        ? [<div key={`gap ${each.column}`} role="presentation" style={{ width: `${each.gap}px` }} />]
        : []),
      draw(each),
    ]);
  const wholeColumns = focus.row === HEADER_ROW && selection.anchor.row === HEADER_ROW;
  const drawRow = (row: number): JSX.Element => (
    <div key={row} class="row" role="row" aria-rowindex={row + 2}>
      <div
        class={classes('gutter', row === focus.row && 'current')}
        role="rowheader"
        aria-colindex={1}
        onClick={(event) => {
          const from = event.shiftKey ? selection.anchor.row : row;
          bench.select({ anchor: { row: from, column: Infinity }, focus: { row, column: 0 } });
        }}
      >
        {formatCount(row + 1)}
      </div>
      {spaced(({ column, pin }) => (
        <div
          key={column}
          id={cellId(row, column)}
          role="gridcell"
          class={classes(
            'cell',
            columns[column].look,
            pin && 'pinned',
            row === focus.row && column === focus.column && 'focused',
          )}
          style={styleOf({ column, pin })}
          aria-colindex={column + 2}
          aria-selected={wholeColumns ? bench.chosen.includes(columns[column].id) : contains(area, row, column)}
          onPointerDown={(event) => press(event, { row, column })}
          onDblClick={() => openValue(bench, { row, column })}
          onContextMenu={(event) => {
            bench.openMenu(contextPoint(event), cellMenu(bench, { row, column }, cellAt(row, column)));
          }}
        >
          <CellText cell={cellAt(row, column)} search={query.search} />
        </div>
      ))}
    </div>
  );

  return (
    <div
      class={classes('grid-frame', stale && 'stale', wraps && 'two-lines')}
      style={{ '--gutter': `${gutter}px`, '--row': `${ROW_HEIGHT}px`, '--header': `${header}px` }}
    >
      <div
        ref={ref}
        class="grid"
        role="grid"
        tabIndex={0}
        aria-label={`Table, ${snapshot.rowMeaning}`}
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length + 1}
        aria-multiselectable
        aria-readonly
        aria-activedescendant={cellId(focus.row, focus.column)}
        onScroll={onScroll}
        onWheel={onWheel}
        onKeyDown={(event) => {
          if (event.target instanceof HTMLInputElement) return;
          const pageRows = Math.max(1, Math.floor(view.height / ROW_HEIGHT));
          const widenColumn = (by: number): void => resize(focus.column, widthOf(focus.column) + by);
          handleKey(event, gridKeys(bench, { pageRows, widenColumn, focusedCell: cellAt(focus.row, focus.column) }));
        }}
      >
        <div class="extent" style={{ width: `${gutter + edges.at(-1)!}px`, height: `${header + scale.height}px` }}>
          <div class="viewport" style={{ height: `${Math.min(size.height, header + scale.height)}px` }}>
            <div class="row headers" role="row" aria-rowindex={1}>
              <div class="gutter" role="columnheader" aria-colindex={1} aria-label="Row number" />
              {spaced(({ column, pin }) => (
                <ColumnHeader
                  key={columns[column].id}
                  index={column}
                  width={widthOf(column)}
                  style={styleOf({ column, pin })}
                  pinned={pin !== undefined}
                  profile={profileOf(columns[column].id)}
                  onPress={(event) => pressHeader(event, column)}
                  onResize={(width) => resize(column, width)}
                />
              ))}
            </div>
            <div role="rowgroup" style={{ marginTop: `${rowSpan.first * ROW_HEIGHT - top}px` }}>
              {indexes(rowSpan).map(drawRow)}
            </div>
            {reorder.gap !== undefined && (
              <div class="drop-line upright" style={{ left: `${gutter + edges[reorder.gap]}px` }} />
            )}
          </div>
        </div>
      </div>
      <EmptyGrid error={error} />
    </div>
  );
}

/** Like an effect, but not for the first render. */
function useOnChange(value: string, act: () => void): void {
  const last = useRef(value);
  useLayoutEffect(() => {
    if (last.current !== value) act();
    last.current = value;
  }, [value]);
}
