import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { RecipeEdit } from '../../../../server/src/protocol/preview';
import { request } from '../bridge';
import { useWorkbench, type DialogRequest } from '../workbench';
import { CastDialog } from './cast';
import { Dialog, TextField } from './dialog';
import { ExportDialog } from './export';
import { FilterDialog } from './filter';

export function Dialogs({ dialog }: { dialog: DialogRequest }): JSX.Element {
  const { tables, table, options } = useWorkbench().snapshot;
  switch (dialog.kind) {
    case 'cast':
      return <CastDialog columns={dialog.columns} />;
    case 'filter':
      return <FilterDialog first={dialog.column} replacing={dialog.replacing} />;
    case 'export':
      return <ExportDialog />;
    case 'kept-columns':
      return <KeptColumnsDialog />;
    case 'join-with':
      return (
        <TextDialog
          title="Join lists"
          label="Text between the values of a joined list"
          initial={options.joinWith ?? ','}
          toEdit={(joinWith) => ({ kind: 'options', options: { joinWith } })}
        />
      );
    case 'rename-table':
      return (
        <TextDialog
          title="Rename table"
          label="Name"
          initial={tables.find(({ path }) => path === table)!.name}
          toEdit={(name) => ({ kind: 'rename-table', table, name })}
        />
      );
    case 'separator':
      return (
        <TextDialog
          title="Name separator"
          label="Text between the parts of a column's name"
          initial={options.separator ?? '_'}
          toEdit={(separator) => ({ kind: 'options', options: { separator } })}
        />
      );
  }
}

function KeptColumnsDialog(): JSX.Element {
  const { layout, arrange } = useWorkbench();
  const [text, setText] = useState(layout.code?.keepColumns?.join(', ') ?? '');
  const names = text
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  const keep = (): void => arrange({ code: { ...layout.code!, keepColumns: names.length > 0 ? names : undefined } });
  return (
    <Dialog title="Keep columns of the source table" verb="Apply" onSubmit={keep}>
      <TextField label="Names, with commas between" value={text} onInput={setText} />
      <p class="hint">
        The code returns them beside the flattened columns. They are not in this data, so the grid cannot show them.
      </p>
    </Dialog>
  );
}

function TextDialog(props: {
  title: string;
  label: string;
  initial: string;
  toEdit(text: string): RecipeEdit;
}): JSX.Element {
  const [text, setText] = useState(props.initial);
  return (
    <Dialog title={props.title} verb="Apply" onSubmit={() => request('edit', { edit: props.toEdit(text) })}>
      <TextField label={props.label} value={text} onInput={setText} />
    </Dialog>
  );
}
