import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExportFormat } from '../../../../server/src/protocol/preview';
import { counted } from '../format';
import { useAnswer } from '../hooks';
import { Picker } from '../widgets/picker';
import { useWorkbench } from '../workbench';
import { CheckField, Dialog } from './dialog';

const FORMATS: [ExportFormat, string][] = [
  ['csv', 'CSV'],
  ['tsv', 'TSV'],
  ['jsonl', 'JSON Lines'],
  ['markdown', 'Markdown'],
  ['parquet', 'Parquet'],
  ['xlsx', 'Excel workbook (xlsx)'],
];

export function ExportDialog(): JSX.Element {
  const { snapshot, run } = useWorkbench();
  const { query, options, rowCount, tables } = snapshot;
  const [format, setFormat] = useState<ExportFormat>('csv');
  const [guard, setGuard] = useState(true);
  const [marked, setMarked] = useState(false);
  const [shown, setShown] = useState(false);
  const delimited = format === 'csv' || format === 'tsv';
  const choice = { format, raw: !guard, shown, byteOrderMark: delimited && marked };
  const check = useAnswer('checkExport', choice, snapshot.revision);
  const refusal = check.pending ? undefined : check.error;
  const narrowed = options.split || query.sort || query.search || query.filters.length > 0;
  return (
    <Dialog
      title="Export"
      verb="Export…"
      disabled={check.pending || refusal !== undefined}
      onSubmit={() => run('exportTable', choice)}
    >
      <Picker label="Format" value={format} options={FORMATS} onPick={setFormat} />
      {delimited && (
        <>
          <CheckField
            label="Put ' before text that a spreadsheet would run as a formula"
            checked={guard}
            onChange={setGuard}
          />
          <CheckField
            label="Start with a byte-order mark, so that Excel reads UTF-8"
            checked={marked}
            onChange={setMarked}
          />
        </>
      )}
      {narrowed && (
        <CheckField
          label={`Only the ${counted(rowCount, 'row')} on show, in this order`}
          checked={shown}
          onChange={setShown}
        />
      )}
      {options.split && !shown && (
        <p class="hint">Writes {counted(tables.length, 'file')} to a folder, one for each table.</p>
      )}
      {refusal && (
        <p class="failed" role="alert">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
