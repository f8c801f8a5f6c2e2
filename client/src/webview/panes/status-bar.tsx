import type { JSX } from 'preact';
import type { Activity, Snapshot } from '../../../../server/src/protocol/preview';
import { classes, counted, formatCount } from '../format';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';
import { StopButton } from './banners';

/** The outcome of the user's last action. */
export interface Notice {
  text: string;
  failed?: boolean;
}

function describeRows({ rowCount, totalRows, provisional }: Snapshot): string {
  if (totalRows === undefined || provisional) return `${formatCount(rowCount)}+ rows`;
  return rowCount === totalRows
    ? counted(totalRows, 'row')
    : `${formatCount(rowCount)} of ${counted(totalRows, 'row')}`;
}

function describeSource({ format, records, files, provisional }: Snapshot): string {
  if (format === 'schema' || provisional) return '';
  return `from ${counted(records, 'record')}${files > 1 ? ` in ${counted(files, 'file')}` : ''}`;
}

export function StatusBar({ activity, notice }: { activity: Activity; notice?: Notice }): JSX.Element {
  const { snapshot, run, arrange } = useWorkbench();
  const reset = (): void => {
    run('discardDraft', {});
    arrange({ opened: {}, widths: {}, pinned: [], dismissed: undefined });
  };
  return (
    <footer class="status">
      <span class="size" role="status">
        {describeRows(snapshot)} × {counted(snapshot.columns.length, 'column')}
      </span>
      <span class="source clip">{describeSource(snapshot)}</span>
      {snapshot.skipped > 0 && (
        <Button
          class="link"
          icon="warning"
          label="Show the notes"
          onClick={() => arrange({ drawerOpen: true, drawerTab: 'notes' })}
        >
          {`${counted(snapshot.skipped, 'broken record')} skipped`}
        </Button>
      )}
      <span class={classes('notice', notice?.failed && 'failed')} role="status">
        {notice?.text}
      </span>
      {activity.kind === 'working' && (
        <>
          <span class="clip">{activity.label}</span>
          <progress aria-label={activity.label} value={activity.fraction} />
        </>
      )}
      <StopButton activity={activity} />
      {snapshot.recipeFile && (
        <span class="recipe clip" title="The recipe in use">
          <Icon name="beaker" /> {snapshot.recipeFile}
        </span>
      )}
      {snapshot.unsaved && (
        <>
          <span title="Your changes are in no recipe file yet.">Draft</span>
          <Button
            class="link"
            label={snapshot.recipeFile ? 'Go back to the saved recipe' : 'Discard your changes'}
            onClick={reset}
          >
            Reset
          </Button>
        </>
      )}
    </footer>
  );
}
