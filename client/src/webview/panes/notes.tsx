import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { NoteInfo } from '../../../../server/src/protocol/preview';
import { formatCount } from '../format';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';
import { noteGroups } from './note-groups';

const ICONS = { suggestion: 'lightbulb', warning: 'warning', info: 'info' };

/** One note, or what a group of them has in common. */
export function NoteLine({ notes }: { notes: NoteInfo[] }): JSX.Element {
  const { edit, run } = useWorkbench();
  const [{ kind, message, group, action, place }] = notes;
  const many = notes.length > 1;
  const text = many ? group : message;
  const label = many ? `Accept all ${formatCount(notes.length)}` : action?.label;
  return (
    <>
      <Icon name={ICONS[kind]} />
      <span class="message" title={text}>
        {text}
      </span>
      {action && (
        <Button
          class="link"
          label={label!}
          onClick={() => edit({ kind: 'many', edits: notes.map((note) => note.action!.edit) })}
        >
          {label}
        </Button>
      )}
      {place && (
        <Button class="link" label="Go to source" onClick={() => run('revealPlace', { place })}>
          {many ? 'Go to the first' : 'Go to source'}
        </Button>
      )}
    </>
  );
}

function Group({ notes }: { notes: NoteInfo[] }): JSX.Element {
  const [open, setOpen] = useState(false);
  const many = notes.length > 1;
  return (
    <>
      <li>
        <NoteLine notes={notes} />
        {many && (
          <Button class="link" label={open ? 'Hide these notes' : 'List these notes'} onClick={() => setOpen(!open)}>
            {open ? 'Hide' : 'List'}
          </Button>
        )}
      </li>
      {many &&
        open &&
        notes.map((note) => (
          <li class="member">
            <NoteLine notes={[note]} />
          </li>
        ))}
    </>
  );
}

export function NotesPane(): JSX.Element {
  const groups = noteGroups(useWorkbench().snapshot.remarks);
  if (groups.length === 0) return <p class="hint">There is nothing to note about this table.</p>;
  return (
    <ul class="notes">
      {groups.map((notes) => (
        <Group key={`${notes[0].kind} ${notes.at(-1)!.message}`} notes={notes} />
      ))}
    </ul>
  );
}

export function NotesTools(): JSX.Element | null {
  const { snapshot, edit } = useWorkbench();
  if (noteGroups(snapshot.remarks).filter(([{ kind }]) => kind === 'suggestion').length < 2) return null;
  return (
    <Button icon="check-all" label="Accept all suggestions" onClick={() => edit({ kind: 'accept' })}>
      Accept all
    </Button>
  );
}
