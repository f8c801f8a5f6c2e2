import type { JSX } from 'preact';
import type { OutlineNode } from '../../../../server/src/protocol/preview';
import { fieldMenu } from '../column-actions';
import { classes } from '../format';
import { ROW_HEIGHT } from '../grid/geometry';
import { Icon } from '../widgets/button';
import { below, contextPoint } from '../widgets/menu';
import { NameInput } from '../widgets/name-input';
import { useWorkbench } from '../workbench';
import type { Line } from './lines';

const TAGS: Partial<Record<OutlineNode['role'], string>> = { rows: 'rows', table: 'table', json: 'JSON' };
const CHECKED = { all: 'true', some: 'mixed', none: 'false' } as const;

interface Props {
  line: Line;
  index: number;
  active: boolean;
  included: OutlineNode['included'];
  onPress(event: PointerEvent): void;
  onFold(): void;
  onTick(): void;
}

const stop = (event: Event): void => event.stopPropagation();

export function FieldLine({
  line: { node, label, depth, open },
  index,
  active,
  included,
  onPress,
  onFold,
  onTick,
}: Props): JSX.Element {
  const bench = useWorkbench();
  const { column, path, role } = node;
  const { renaming } = bench;
  return (
    <div
      id={`field-${index}`}
      role="treeitem"
      class={classes('field', node.kind, active && 'active', (included ? included === 'none' : !column) && 'left-out')}
      style={{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px`, '--depth': depth }}
      title={column ? `${column.name}\n${path}` : path}
      aria-label={[label, node.type, TAGS[role]].filter(Boolean).join(', ')}
      aria-level={depth + 1}
      aria-expanded={open}
      aria-selected={bench.chosen.includes(path)}
      aria-checked={included && CHECKED[included]}
      onPointerDown={onPress}
      onDblClick={() => (column ? bench.rename({ id: column.id, place: 'tree' }) : open !== undefined && onFold())}
      onContextMenu={(event) => bench.openMenu(contextPoint(event), fieldMenu(bench, path))}
    >
      {open === undefined ? (
        <span class="twisty" />
      ) : (
        <span class="twisty" onPointerDown={stop} onDblClick={stop} onClick={onFold}>
          <Icon name={open ? 'chevron-down' : 'chevron-right'} />
        </span>
      )}
      {included && path !== '$' && (
        <span class={`tick ${included}`} onPointerDown={stop} onDblClick={stop} onClick={onTick}>
          {included !== 'none' && <Icon name={included === 'all' ? 'check' : 'dash'} />}
        </span>
      )}
      {column && !included && <Icon name="key" />}
      {column && renaming?.place === 'tree' && renaming.id === column.id ? (
        <NameInput id={column.id} name={column.name} />
      ) : (
        <>
          <span class="label clip">
            {label}
            {column?.renamed && column.name !== label && <span class="renamed"> → {column.name}</span>}
          </span>
          {TAGS[role] && <span class="tag">{TAGS[role]}</span>}
          {bench.layout.pinned.includes(path) && <Icon name="pinned" />}
          <span class="type clip">{node.type}</span>
          <button
            type="button"
            class="button"
            tabIndex={-1}
            aria-label={`Menu of ${label}`}
            onPointerDown={stop}
            onClick={(event) => bench.openMenu(below(event.currentTarget), fieldMenu(bench, path))}
          >
            <Icon name="ellipsis" />
          </button>
        </>
      )}
    </div>
  );
}
