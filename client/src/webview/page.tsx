import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Activity, Snapshot } from '../../../server/src/protocol/preview';
import type { Layout } from '../preview/layout';
import { request } from './bridge';
import { Dialogs } from './dialogs/dialogs';
import { clamp, classes } from './format';
import { Grid } from './grid/grid';
import { HEADER_ROW, selectCell, selectedHeaders, within } from './grid/selection';
import { handleKey, useSize } from './hooks';
import { Banners } from './panes/banners';
import { Drawer } from './panes/drawer';
import { QueryChips } from './panes/query-chips';
import { StatusBar, type Notice } from './panes/status-bar';
import { TableTabs } from './panes/table-tabs';
import { Toolbar } from './panes/toolbar';
import { ColumnPicker } from './tree/column-picker';
import { useLayout } from './use-layout';
import { Menu, type OpenMenu } from './widgets/menu';
import { Sash } from './widgets/sash';
import { WorkbenchContext, type DialogRequest, type Renaming, type Workbench } from './workbench';

/** Below this width the tree opens over the grid. */
const NARROW = 640;
/** Below this width the tree starts closed, and below it or this height the code starts folded. */
const ROOMY = { width: 860, height: 560 };

interface Props {
  snapshot: Snapshot;
  activity: Activity;
  remembered: Partial<Layout>;
}

export function Page({ snapshot, activity, remembered }: Props): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const size = useSize(root);
  const [layout, arrange] = useLayout(remembered);
  const [selection, select] = useState(selectCell({ row: 0, column: 0 }));
  const [marked, mark] = useState<string[]>([]);
  const [renaming, rename] = useState<Renaming>();
  const [wanted, setWanted] = useState<{ id: string; table: string }>();
  const [menu, setMenu] = useState<OpenMenu>();
  const [dialog, openDialog] = useState<DialogRequest>();
  const [notice, setNotice] = useState<Notice>();

  const fail = (error: Error): void => setNotice({ text: error.message, failed: true });
  const run: Workbench['run'] = (method, params) => {
    setNotice(undefined);
    request(method, params).then((answer) => typeof answer === 'string' && setNotice({ text: answer }), fail);
  };
  const fitted = within(selection, snapshot.rowCount, snapshot.columns.length);
  const workbench: Workbench = {
    snapshot,
    layout,
    arrange,
    selection: fitted,
    select(next) {
      select(next);
      mark([]);
    },
    chosen: marked.length > 0 ? marked : selectedHeaders(fitted, snapshot.columns).map(({ id }) => id),
    mark,
    renaming,
    rename,
    run,
    openDialog,
    edit: (edit) => run('edit', { edit }),
    changeQuery: (change) => run('query', { query: { ...snapshot.query, ...change } }),
    openMenu: (at, items) => void Promise.resolve(items).then((ready) => setMenu({ at, items: ready }), fail),
    showColumn(column) {
      setWanted(column);
      if (column.table !== snapshot.table) run('showTable', { path: column.table });
    },
  };

  useEffect(() => {
    if (wanted?.table !== snapshot.table) return;
    select(selectCell({ row: HEADER_ROW, column: snapshot.columns.findIndex(({ id }) => id === wanted.id) }));
    setWanted(undefined);
  }, [wanted, snapshot]);

  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (document.querySelector('dialog[open]')) return;
      const typing = event.target instanceof HTMLInputElement;
      const redo = typing ? undefined : () => run('redo', {});
      handleKey(event, {
        'Mod+z': typing ? undefined : () => run('undo', {}),
        'Mod+y': redo,
        'Mod+Shift+z': redo,
        'Mod+s': () => run('saveRecipe', {}),
        'Mod+f': () => document.querySelector<HTMLInputElement>('.toolbar [type=search]')?.select(),
      });
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, []);

  const narrow = size.width < NARROW;
  const treeOpen = layout.treeOpen ?? size.width >= ROOMY.width;
  const drawerOpen = layout.drawerOpen ?? (size.width >= ROOMY.width && size.height >= ROOMY.height);
  const treeWidth = clamp(layout.treeWidth, 160, size.width - 120);
  return (
    <WorkbenchContext.Provider value={workbench}>
      <div ref={root} class={classes('page', narrow && 'narrow')}>
        <Toolbar treeOpen={treeOpen} narrow={narrow} />
        <Banners activity={activity} />
        <div class="middle">
          {treeOpen && (
            <aside class="side" style={{ width: `${treeWidth}px` }}>
              <ColumnPicker />
              <Sash
                edge="right"
                label="Width of the columns pane"
                size={treeWidth}
                onSize={(px) => arrange({ treeWidth: px })}
              />
            </aside>
          )}
          <main class="main">
            <TableTabs />
            <QueryChips />
            <Grid stale={activity.kind === 'failed'} />
            <Drawer open={drawerOpen} pageHeight={size.height} />
          </main>
        </div>
        <StatusBar activity={activity} notice={notice} />
      </div>
      {menu && <Menu {...menu} onClose={() => setMenu(undefined)} />}
      {dialog && <Dialogs dialog={dialog} />}
    </WorkbenchContext.Provider>
  );
}
