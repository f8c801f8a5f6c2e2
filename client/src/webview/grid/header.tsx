import type { CSSProperties, JSX } from 'preact';
import type { ColumnInfo } from '../../../../server/src/protocol/preview';
import { columnMenu } from '../column-actions';
import { classes, counted, formatShare } from '../format';
import { drag } from '../hooks';
import { Icon } from '../widgets/button';
import { below, contextPoint } from '../widgets/menu';
import { NameInput } from '../widgets/name-input';
import { useWorkbench } from '../workbench';
import { Distribution, FilterButton } from './distribution';
import { HEADER_ROW } from './selection';
import type { KnownProfile } from './use-profiles';
import { wordsOf } from './widths';

export const cellId = (row: number, column: number): string => `cell-${row + 1}-${column}`;

interface Props {
  index: number;
  width: number;
  /** Where it stands in its row. */
  style: CSSProperties;
  pinned: boolean;
  profile: KnownProfile | undefined;
  onPress(event: PointerEvent): void;
  /** Without a width, the column goes back to its own. */
  onResize(width?: number): void;
}

export function ColumnHeader({ index, width, style, pinned, profile, onPress, onResize }: Props): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, selection, renaming } = bench;
  const column = snapshot.columns[index];
  const sort = snapshot.query.sort?.column === column.id ? snapshot.query.sort : undefined;
  const focused = selection.focus.row === HEADER_ROW && selection.focus.column === index;
  const nulls =
    profile &&
    profile.nulls > 0 &&
    `${profile.nulls === profile.rows ? 'all' : formatShare(profile.nulls, profile.rows)} null`;
  return (
    <div
      id={cellId(HEADER_ROW, index)}
      role="columnheader"
      class={classes('header', focused && 'focused', pinned && 'pinned', profile?.provisional && 'provisional')}
      style={style}
      aria-selected={bench.chosen.includes(column.id)}
      aria-colindex={index + 2}
      aria-label={[column.name, column.type, nulls].filter(Boolean).join(', ')}
      aria-sort={sort && (sort.descending ? 'descending' : 'ascending')}
      onPointerDown={onPress}
      onContextMenu={(event) => bench.openMenu(contextPoint(event), columnMenu(bench, column))}
    >
      <div class="title">
        {column.isKey && <Icon name="key" />}
        {pinned && <Icon name="pinned" />}
        {renaming?.place === 'header' && renaming.id === column.id ? (
          <NameInput id={column.id} name={column.name} />
        ) : (
          <span
            class="name"
            title={`${column.name}\n${column.id}`}
            onDblClick={() => bench.rename({ id: column.id, place: 'header' })}
          >
            <bdi>{wordsOf(column.name).flatMap((word) => [word, <wbr />])}</bdi>
          </span>
        )}
        {sort && <Icon name={sort.descending ? 'arrow-down' : 'arrow-up'} />}
        {snapshot.filters.some((filter) => filter.column === column.id) && <Icon name="filter-filled" />}
        <MenuButton column={column} />
      </div>
      <div class="facts">
        <span class={`type clip ${column.look}`}>{column.type}</span>
        {nulls && (
          <FilterButton
            class="nulls"
            label={`NULL: ${counted(profile.nulls, 'row')}`}
            filters={[{ column: column.id, test: 'null', value: '' }]}
          >
            {nulls}
          </FilterButton>
        )}
      </div>
      {profile && <Distribution profile={profile} />}
      <div
        class="sash right"
        onDblClick={() => onResize()}
        onPointerDown={(event) => {
          event.stopPropagation();
          drag(event, (dx) => onResize(width + dx));
        }}
      />
    </div>
  );
}

function MenuButton({ column }: { column: ColumnInfo }): JSX.Element {
  const bench = useWorkbench();
  return (
    <button
      type="button"
      class="button"
      tabIndex={-1}
      aria-label={`Menu of ${column.name}`}
      title={column.suggestion?.label}
      onClick={(event) => bench.openMenu(below(event.currentTarget), columnMenu(bench, column))}
    >
      <Icon name={column.suggestion ? 'lightbulb' : 'chevron-down'} />
    </button>
  );
}
