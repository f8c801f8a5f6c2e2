import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { dropAll, fieldMenu, moveBefore, restoring, targetsWith, toggled } from '../column-actions';
import { clamp } from '../format';
import { offsetShowing, ROW_HEIGHT, visibleRows } from '../grid/geometry';
import { handleKey, useReorder, useSize } from '../hooks';
import { below } from '../widgets/menu';
import { useWorkbench } from '../workbench';
import { FieldLine } from './field-line';
import { columnsOf, type Line } from './lines';

interface Props {
  lines: Line[];
  /** Once every box has been cleared: those ticked since, in place of what the table has. */
  ticked?: string[];
  onTickAfresh(paths: string[]): void;
}

/** Draws only the lines in view. */
export function SchemaTree({ lines, ticked, onTickAfresh }: Props): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, layout, chosen, renaming } = bench;
  const ref = useRef<HTMLDivElement>(null);
  const { height } = useSize(ref);
  const [top, setTop] = useState(0);
  const [activePath, setActivePath] = useState('');
  const indexOf = (path?: string): number => lines.findIndex(({ node }) => node.path === path);
  const active = Math.max(0, indexOf(activePath));
  const { first, end } = visibleRows(top, height, lines.length);
  const reorder = useReorder(({ clientY }) => {
    const y = clientY - ref.current!.getBoundingClientRect().top + ref.current!.scrollTop;
    return clamp(Math.round(y / ROW_HEIGHT), 0, lines.length);
  });

  const moveTo = (index: number): void => {
    setActivePath(lines[index].node.path);
    ref.current!.scrollTop = offsetShowing(top, height, index * ROW_HEIGHT, (index + 1) * ROW_HEIGHT);
  };
  const activate = (wanted: number, paths?: string[]): void => {
    const index = clamp(wanted, 0, lines.length - 1);
    const { node } = lines[index];
    const [firstBelow] = columnsOf(snapshot, [node.path]);
    const column = node.column ?? (firstBelow && { id: firstBelow.id, table: snapshot.table });
    moveTo(index);
    if (column) bench.showColumn(column);
    bench.mark(paths ?? [node.path]);
  };
  const pathsOf = (some: Line[]): string[] => some.filter((line) => !line.context).map(({ node }) => node.path);
  const extendTo = (wanted: number): void => {
    const [from, to] = [Math.max(0, indexOf(chosen[0])), clamp(wanted, 0, lines.length - 1)];
    activate(to, pathsOf(from <= to ? lines.slice(from, to + 1) : lines.slice(to, from + 1).reverse()));
  };
  const fold = ({ node, open }: Line): void => bench.arrange({ opened: { ...layout.opened, [node.path]: !open } });
  const tick = ({ node: { path, included } }: Line): void => {
    const paths = targetsWith(bench, path);
    if (ticked) onTickAfresh(paths);
    else if (included === 'all') dropAll(bench, paths);
    else if (included) bench.edit({ kind: 'many', edits: restoring(bench, paths) });
  };
  const dropAt = (paths: string[], gap: number): void => {
    const moved = new Set(columnsOf(snapshot, paths));
    const stays = ({ node }: Line): string | undefined =>
      columnsOf(snapshot, [node.path]).find((each) => !moved.has(each))?.id;
    const next = lines.slice(gap).find(stays);
    moveBefore(bench, paths, next && stays(next));
  };
  const press = (event: PointerEvent, index: number): void => {
    const { path } = lines[index].node;
    const paths = targetsWith(bench, path);
    if (event.shiftKey) return extendTo(index);
    if (event.ctrlKey || event.metaKey) return activate(index, toggled(chosen, path));
    activate(index, paths);
    if (event.button === 0)
      reorder.begin(event, { onDrop: (gap) => dropAt(paths, gap), onClick: () => bench.mark([path]) });
  };

  useEffect(() => {
    if (renaming?.place !== 'tree') return;
    // The next column may be folded away, and its header is then the place.
    if (indexOf(renaming.id) < 0) bench.rename({ ...renaming, place: 'header' });
    else moveTo(indexOf(renaming.id));
  }, [renaming]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const line = lines[active];
    if (!line || event.target !== ref.current) return;
    const { node, open, depth } = line;
    const parent = lines.findLastIndex((each, index) => index < active && each.depth < depth);
    const openMenu = (): void =>
      bench.openMenu(below(document.getElementById(`field-${active}`) ?? ref.current!), fieldMenu(bench, node.path));
    const paths = targetsWith(bench, node.path);
    const isSibling = (each: Line, index: number): boolean => index !== active && each.depth <= depth;
    const previous = lines.slice(0, active).findLastIndex(isSibling);
    const next = lines.findIndex((each, index) => index > active && isSibling(each, index));
    const afterNext = lines.findIndex((each, index) => index > next && isSibling(each, index));
    handleKey(event, {
      ArrowDown: () => activate(active + 1),
      ArrowUp: () => activate(active - 1),
      'Shift+ArrowDown': () => extendTo(active + 1),
      'Shift+ArrowUp': () => extendTo(active - 1),
      'Alt+ArrowUp': () => previous >= 0 && dropAt(paths, previous),
      'Alt+ArrowDown': () => next >= 0 && dropAt(paths, afterNext < 0 ? lines.length : afterNext),
      'Mod+a': () => bench.mark(pathsOf(lines)),
      Home: () => activate(0),
      End: () => activate(Infinity),
      ArrowRight: () => (open === false ? fold(line) : open && activate(active + 1)),
      ArrowLeft: () => (open ? fold(line) : parent >= 0 && activate(parent)),
      ' ': () => tick(line),
      Enter: openMenu,
      'Shift+F10': openMenu,
      ContextMenu: openMenu,
      F2: node.column && (() => bench.rename({ id: node.column!.id, place: 'tree' })),
      Delete: () => dropAll(bench, paths),
    });
  };

  return (
    <div
      ref={ref}
      class="tree"
      role="tree"
      aria-label="Schema"
      aria-multiselectable
      aria-activedescendant={`field-${active}`}
      tabIndex={0}
      onScroll={(event) => setTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: `${lines.length * ROW_HEIGHT}px` }}>
        {lines.slice(first, end).map((line, offset) => (
          <FieldLine
            key={line.node.path}
            line={line}
            index={first + offset}
            active={first + offset === active}
            included={
              line.node.included && (!ticked ? line.node.included : ticked.includes(line.node.path) ? 'all' : 'none')
            }
            onPress={(event) => press(event, first + offset)}
            onFold={() => fold(line)}
            onTick={() => tick(line)}
          />
        ))}
        {reorder.gap !== undefined && <div class="drop-line across" style={{ top: `${reorder.gap * ROW_HEIGHT}px` }} />}
      </div>
    </div>
  );
}
