import type { ComponentChildren, JSX } from 'preact';
import type { Activity } from '../../../../server/src/protocol/preview';
import { request } from '../bridge';
import { counted } from '../format';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';
import { noteGroups } from './note-groups';
import { NoteLine } from './notes';

/** At most one line above the grid: the thing that the user most needs to know. */
export function Banners({ activity }: { activity: Activity }): JSX.Element | null {
  const { snapshot, layout, arrange } = useWorkbench();
  if (activity.kind === 'failed') {
    return (
      <div class="banner error" role="alert">
        <Icon name="error" />
        <span class="message">{activity.message} The table is as it last was.</span>
      </div>
    );
  }
  if (snapshot.provisional) {
    const rest = activity.kind === 'stopped' ? 'The rest was not read.' : 'Columns and types may still change.';
    return (
      <div class="banner info" role="status">
        <Icon name="watch" />
        <span class="message">
          <b>Provisional:</b> the first {counted(snapshot.records, 'record')}. {rest}
        </span>
      </div>
    );
  }

  const groups = noteGroups(snapshot.remarks);
  const first = groups[0]?.[0];
  if (!first || first.kind === 'info' || first.message === layout.dismissed) return null;
  return (
    <div class={`banner brief ${first.kind}`} role="status">
      <NoteLine notes={groups[0]} />
      {snapshot.remarks.length > 1 && (
        <Button
          class="link more"
          label="Show all notes"
          onClick={() => arrange({ drawerOpen: true, drawerTab: 'notes' })}
        >
          {groups.length > 1 ? `${groups.length - 1} more` : 'List'}
        </Button>
      )}
      <Button icon="close" label="Dismiss" onClick={() => arrange({ dismissed: first.message })} />
    </div>
  );
}

export function StopButton({ activity }: { activity: Activity }): JSX.Element | null {
  if (activity.kind !== 'working' && activity.kind !== 'stopped') return null;
  const [label, method] = activity.kind === 'working' ? (['Cancel', 'stop'] as const) : (['Resume', 'resume'] as const);
  return (
    <Button class="link" label={label} onClick={() => void request(method, {})}>
      {label}
    </Button>
  );
}

interface PlaceholderProps {
  icon: string;
  title: string;
  detail?: string;
  alert?: boolean;
  children?: ComponentChildren;
}

export function Placeholder({ icon, title, detail, alert, children }: PlaceholderProps): JSX.Element {
  return (
    <div class="placeholder" role={alert ? 'alert' : 'status'}>
      <Icon name={icon} />
      <h2>{title}</h2>
      {detail && <p>{detail}</p>}
      {children}
    </div>
  );
}
