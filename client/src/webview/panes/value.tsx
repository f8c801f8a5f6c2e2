import type { JSX } from 'preact';
import { formatCount } from '../format';
import { CellText } from '../grid/cell';
import { HEADER_ROW } from '../grid/selection';
import { useAnswer } from '../hooks';
import { hasPlaces } from '../menus';
import { Button } from '../widgets/button';
import { Highlighted } from '../widgets/highlighted';
import { useWorkbench } from '../workbench';

/** The focused cell, in full. */
export function ValuePane(): JSX.Element {
  const { snapshot, selection, run } = useWorkbench();
  const { focus } = selection;
  const column = focus.row === HEADER_ROW ? undefined : snapshot.columns[focus.column];
  const { answer, error } = useAnswer('cell', column && { revision: snapshot.revision, ...focus });
  if (error || !column) return <p class="hint">{error ?? 'Select a cell to see all of it here.'}</p>;

  const text = answer?.text;
  return (
    <>
      <div class="value-bar">
        <span class="clip">
          <b>{column.name}</b>, row {formatCount(focus.row + 1)}
        </span>
        <Button icon="copy" label="Copy value" disabled={!text} onClick={() => run('copyText', { text: text! })} />
        {hasPlaces(snapshot) && (
          <Button icon="go-to-file" label="Go to source" onClick={() => run('revealCell', focus)} />
        )}
      </div>
      <pre class="value">
        {answer?.indented ? (
          <Highlighted text={answer.indented} language="json" />
        ) : (
          text || <CellText cell={text} search="" />
        )}
      </pre>
    </>
  );
}
