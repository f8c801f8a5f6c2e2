import type { JSX } from 'preact';
import { Placeholder } from '../panes/banners';
import { Button } from '../widgets/button';
import { useWorkbench } from '../workbench';

/** Says why there are no cells to see, if there are none. */
export function EmptyGrid({ error }: { error: string | undefined }): JSX.Element | null {
  const { snapshot, changeQuery, edit } = useWorkbench();
  if (error) return <Placeholder icon="error" title="These rows could not be read" detail={error} alert />;
  if (snapshot.format === 'schema') {
    const detail = 'These are the columns that the code returns for data of this schema.';
    return <Placeholder icon="symbol-structure" title="A schema with no data" detail={detail} />;
  }
  if (snapshot.rowCount > 0) return null;
  if (snapshot.totalRows) {
    return (
      <Placeholder icon="search" title="No rows match">
        <Button class="secondary" label="Show all rows" onClick={() => changeQuery({ filters: [], search: '' })}>
          Show all rows
        </Button>
      </Placeholder>
    );
  }
  if (snapshot.filters.length > 0) {
    const edits = snapshot.filters.map(({ condition }) => ({ kind: 'remove-filter' as const, condition }));
    return (
      <Placeholder icon="filter" title="No rows pass the filters">
        <Button class="secondary" label="Remove the filters" onClick={() => edit({ kind: 'many', edits })}>
          Remove the filters
        </Button>
      </Placeholder>
    );
  }
  const detail = snapshot.records === 0 ? 'The data holds no records.' : 'No record has an element to make a row of.';
  return <Placeholder icon="table" title="No rows" detail={detail} />;
}
