import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { classes } from '../format';
import { handleKey } from '../hooks';
import { optionsMenu, rowsMenu } from '../menus';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';

export function Toolbar({ treeOpen, narrow }: { treeOpen: boolean; narrow: boolean }): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, run, edit, arrange, openMenu } = bench;
  const { rowMeaning, options, provisional } = snapshot;
  return (
    <header class="toolbar">
      <div class="group">
        <Button icon="list-tree" label="Columns" pressed={treeOpen} onClick={() => arrange({ treeOpen: !treeOpen })} />
        <Button
          class="row-meaning"
          label={`What a row stands for: ${rowMeaning}`}
          opensMenu
          onClick={(at) => openMenu(at, rowsMenu(bench))}
        >
          {rowMeaning[0].toUpperCase() + rowMeaning.slice(1)}
        </Button>
        {/* With a row for each record, there is nothing to focus on. */}
        {(snapshot.table !== '$' || options.split) && (
          <Button
            icon={options.focus ? 'screen-full' : 'screen-normal'}
            label={
              options.focus
                ? 'Show everything, in the order of the file and with full names'
                : "Focus on the row's own columns"
            }
            onClick={() => edit({ kind: 'options', options: { focus: !options.focus } })}
          >
            {!narrow && (options.focus ? 'Show everything' : 'Focus')}
          </Button>
        )}
        <Button
          icon="filter"
          label="Add a filter"
          onClick={() =>
            bench.openDialog({ kind: 'filter', column: snapshot.columns[bench.selection.focus.column].id })
          }
        />
        <Button
          icon="type-hierarchy-sub"
          label="Split into tables"
          pressed={options.split ?? false}
          onClick={() => edit({ kind: 'options', options: { split: !options.split } })}
        />
        <Button icon="settings" label="Options" opensMenu onClick={(at) => openMenu(at, optionsMenu(bench))} />
        <Button icon="discard" label="Undo" disabled={!snapshot.canUndo} onClick={() => run('undo', {})} />
        <Button icon="redo" label="Redo" disabled={!snapshot.canRedo} onClick={() => run('redo', {})} />
      </div>
      <div class="group grows">
        <SearchBox />
        <Button
          icon="save"
          class={classes(snapshot.unsaved && 'unsaved')}
          label="Save recipe"
          disabled={provisional}
          onClick={() => run('saveRecipe', {})}
        >
          {!narrow && 'Save recipe'}
        </Button>
        <Button
          class="primary"
          label="Export to a file"
          disabled={provisional || snapshot.format === 'schema'}
          onClick={() => bench.openDialog({ kind: 'export' })}
        >
          Export…
        </Button>
      </div>
    </header>
  );
}

const SEARCH_DELAY = 250;

function SearchBox(): JSX.Element {
  const bench = useWorkbench();
  const latest = useRef(bench);
  latest.current = bench;
  const { search } = bench.snapshot.query;
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(search);
  const timer = useRef(0);

  useEffect(() => {
    // The server's answer to an earlier keystroke must not undo later ones.
    if (document.activeElement !== input.current) setText(search);
  }, [search]);

  const type = (typed: string): void => {
    setText(typed);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => latest.current.changeQuery({ search: typed }), SEARCH_DELAY);
  };
  return (
    <label class="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        placeholder="Search all rows"
        aria-label="Search all rows"
        value={text}
        onInput={(event) => type(event.currentTarget.value)}
        onKeyDown={(event) =>
          handleKey(event, {
            Escape: () => type(''),
            Enter: () => document.querySelector<HTMLElement>('.grid')?.focus(),
          })
        }
      />
    </label>
  );
}
