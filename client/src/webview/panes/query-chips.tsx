import type { ComponentChildren, JSX } from 'preact';
import type { Filter, FilterTest } from '../../../../server/src/protocol/preview';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';

export const FILTER_TESTS: Record<FilterTest, string> = {
  contains: 'contains',
  '=': '=',
  '!=': '≠',
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
  null: 'is NULL',
  'not-null': 'is not NULL',
};

export function takesValue(test: FilterTest): boolean {
  return test !== 'null' && test !== 'not-null';
}

const describe = (name: string, { test, value }: Filter): string =>
  `${name} ${FILTER_TESTS[test]} ${takesValue(test) ? value || '""' : ''}`;

/** The filters and the sort in force, each with a way to remove it. */
export function QueryChips(): JSX.Element | null {
  const { snapshot, changeQuery, edit, openDialog } = useWorkbench();
  const { sort, filters: viewFilters } = snapshot.query;
  if (!sort && snapshot.filters.length + viewFilters.length === 0) return null;
  const nameOf = (id: string): string => snapshot.columns.find((column) => column.id === id)?.name ?? id;
  return (
    <div class="chips">
      {snapshot.filters.map((filter) => (
        <Chip
          icon="filter"
          removal={`Remove filter on ${filter.name}`}
          onRemove={() => edit({ kind: 'remove-filter', condition: filter.condition })}
        >
          <Button
            label={`Edit ${filter.condition}`}
            onClick={() => openDialog({ kind: 'filter', column: filter.column, replacing: filter })}
          >
            {describe(filter.name, filter)}
          </Button>
        </Chip>
      ))}
      {viewFilters.map((filter, index) => (
        <Chip
          icon="eye"
          removal={`Remove filter on ${nameOf(filter.column)}`}
          onRemove={() => changeQuery({ filters: viewFilters.toSpliced(index, 1) })}
        >
          <span class="clip">{describe(nameOf(filter.column), filter)}</span>
        </Chip>
      ))}
      {sort && (
        <Chip
          icon={sort.descending ? 'arrow-down' : 'arrow-up'}
          removal="Remove sort"
          onRemove={() => changeQuery({ sort: undefined })}
        >
          <span class="clip">{nameOf(sort.column)}</span>
        </Chip>
      )}
    </div>
  );
}

function Chip(props: { icon: string; children: ComponentChildren; removal: string; onRemove(): void }): JSX.Element {
  return (
    <span class="chip">
      <Icon name={props.icon} />
      {props.children}
      <Button icon="close" label={props.removal} onClick={props.onRemove} />
    </span>
  );
}
