import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { dropAll, keepOnly, restoring } from '../column-actions';
import { formatCount } from '../format';
import { handleKey } from '../hooks';
import { Button, Icon } from '../widgets/button';
import { useWorkbench } from '../workbench';
import { columnLines, matchingLines, treeLines } from './lines';
import { SchemaTree } from './schema-tree';

/** The pane beside the grid, in which columns are found, picked, ordered and named. */
export function ColumnPicker(): JSX.Element {
  const bench = useWorkbench();
  const { snapshot, layout, chosen } = bench;
  const [search, setSearch] = useState('');
  const [flat, setFlat] = useState(false);
  // A table cannot have no columns, so clearing every box changes nothing until one is ticked.
  const [fresh, setFresh] = useState<{ tableRevision: number; ticked: string[] }>();
  const ticked = fresh?.tableRevision === snapshot.tableRevision ? fresh.ticked : undefined;
  // More boxes can be ticked before the first one's table arrives.
  const tickAfresh = (paths: string[]): void => {
    const all = [...new Set([...ticked!, ...paths])];
    setFresh({ ...fresh!, ticked: all });
    bench.edit({ kind: 'select', paths: all });
  };
  const searching = search.trim() !== '';
  const lines = useMemo(() => {
    if (flat) return columnLines(snapshot, search);
    return searching ? matchingLines(snapshot.outline, search) : treeLines(snapshot.outline, layout.opened);
  }, [snapshot.outline, layout.opened, search, flat]);

  const matches = lines.filter(({ context }) => searching && !context).map(({ node }) => node);
  const targets =
    searching && !matches.some(({ path }) => chosen.includes(path)) ? matches.map(({ path }) => path) : chosen;
  const enterTree = (): void => document.querySelector<HTMLElement>('.tree')?.focus();
  const goToMatch = (): void => {
    const column = matches.find((node) => node.column)?.column;
    if (column) bench.showColumn(column);
    if (column) bench.mark([column.id]);
  };
  return (
    <>
      <div class="pane-title">
        <h2>Columns</h2>
        <Button
          class="link"
          label="Keep every column"
          onClick={() => {
            setFresh(undefined);
            bench.edit({ kind: 'many', edits: [...restoring(bench, ['$']), { kind: 'select', paths: [] }] });
          }}
        >
          All
        </Button>
        <Button
          class="link"
          label="Clear every box, then tick the columns to keep"
          onClick={() => setFresh({ tableRevision: snapshot.tableRevision, ticked: [] })}
        >
          None
        </Button>
        <Button
          icon="list-flat"
          label="List the table's columns in order"
          pressed={flat}
          onClick={() => setFlat(!flat)}
        />
      </div>
      <label class="search">
        <Icon name="search" />
        <input
          type="search"
          placeholder="Find a column"
          aria-label="Find a column"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
          onKeyDown={(event) =>
            handleKey(event, { Escape: () => setSearch(''), Enter: goToMatch, ArrowDown: enterTree })
          }
        />
      </label>
      <SchemaTree lines={lines} ticked={ticked} onTickAfresh={tickAfresh} />
      {lines.length === 0 && <p class="hint">No field has this name.</p>}
      <div class="picker-bar">
        {ticked || targets.length === 0 ? (
          <span class="clip">{ticked ? 'Tick the columns to keep.' : 'Drag to reorder, F2 to rename.'}</span>
        ) : (
          <>
            <Button class="secondary" label="Keep only the selected fields" onClick={() => keepOnly(bench, targets)}>
              {targets.length === 1 ? 'Keep only this' : `Keep only these ${formatCount(targets.length)}`}
            </Button>
            <Button class="secondary" label="Drop the selected fields" onClick={() => dropAll(bench, targets)}>
              Drop
            </Button>
          </>
        )}
      </div>
    </>
  );
}
