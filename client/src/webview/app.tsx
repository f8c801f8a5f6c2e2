import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Activity, Snapshot } from '../../../server/src/protocol/preview';
import type { Layout } from '../preview/layout';
import { connect, saveState } from './bridge';
import { Page } from './page';
import { Placeholder, StopButton } from './panes/banners';

export function App(): JSX.Element {
  const [snapshot, setSnapshot] = useState<Snapshot>();
  const [activity, setActivity] = useState<Activity>({ kind: 'working', label: 'Reading' });
  const [remembered, setRemembered] = useState<Partial<Layout>>();

  useEffect(() => {
    connect((message) => {
      if (message.kind === 'subject') saveState({ subject: message.subject });
      else if (message.kind === 'layout') setRemembered(message.layout);
      else if (message.kind === 'activity') setActivity(message.activity);
      else if (message.kind === 'snapshot') {
        setSnapshot(message.snapshot);
        saveState({ choices: message.snapshot.choices });
      }
    });
  }, []);

  if (snapshot && remembered) return <Page snapshot={snapshot} activity={activity} remembered={remembered} />;
  if (activity.kind === 'failed') {
    return <Placeholder icon="error" title="This cannot be shown as a table" detail={activity.message} alert />;
  }
  return (
    <Placeholder
      icon={activity.kind === 'stopped' ? 'debug-pause' : 'loading'}
      title={activity.kind === 'stopped' ? 'Stopped' : 'Reading…'}
    >
      <StopButton activity={activity} />
    </Placeholder>
  );
}
