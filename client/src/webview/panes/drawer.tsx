import type { JSX } from 'preact';
import { clamp } from '../format';
import { useAnswer } from '../hooks';
import { Button } from '../widgets/button';
import { Sash } from '../widgets/sash';
import { Tabs } from '../widgets/tabs';
import { useWorkbench } from '../workbench';
import { CodePane, CodeTools } from './code';
import { noteGroups } from './note-groups';
import { NotesPane, NotesTools } from './notes';
import { ValuePane } from './value';

/** The pane under the grid, with the code, the notes or one value. */
export function Drawer({ open, pageHeight }: { open: boolean; pageHeight: number }): JSX.Element {
  const { snapshot, layout, arrange } = useWorkbench();
  const tab = open ? layout.drawerTab : undefined;
  const height = clamp(layout.drawerHeight ?? pageHeight * 0.28, 90, pageHeight * 0.7);
  const { targets } = snapshot;
  const choice = targets.some(({ id }) => id === layout.code?.target) ? layout.code! : { target: targets[0].id };
  const code = useAnswer('code', tab === 'code' ? choice : undefined, snapshot.tableRevision);

  return (
    <section class="drawer" style={{ height: tab ? `${height}px` : 'auto' }}>
      {tab && <Sash edge="top" label="Pane height" size={height} onSize={(px) => arrange({ drawerHeight: px })} />}
      <div class="drawer-bar">
        <Tabs
          label="Panes"
          tabs={[
            { id: 'code', title: 'Code' },
            { id: 'notes', title: 'Notes', badge: noteGroups(snapshot.remarks).length },
            { id: 'value', title: 'Value' },
          ]}
          chosen={tab}
          onChoose={(drawerTab) => arrange({ drawerOpen: true, drawerTab })}
        />
        <div class="tools">
          {tab === 'code' && <CodeTools choice={choice} code={code.answer} />}
          {tab === 'notes' && <NotesTools />}
        </div>
        <Button
          class="fold"
          icon={tab ? 'chevron-down' : 'chevron-up'}
          label={tab ? 'Hide pane' : 'Show pane'}
          onClick={() => arrange({ drawerOpen: !tab })}
        />
      </div>
      {tab && (
        <div class="drawer-body" role="tabpanel" aria-label={tab} tabIndex={0}>
          {tab === 'code' && <CodePane code={code} />}
          {tab === 'notes' && <NotesPane />}
          {tab === 'value' && <ValuePane />}
        </div>
      )}
    </section>
  );
}
