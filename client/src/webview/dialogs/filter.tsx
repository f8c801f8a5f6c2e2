import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FilterTest, RowFilter } from '../../../../server/src/protocol/preview';
import { request } from '../bridge';
import { FILTER_TESTS, takesValue } from '../panes/query-chips';
import { Picker } from '../widgets/picker';
import { useWorkbench } from '../workbench';
import { Dialog, TextField } from './dialog';

export function FilterDialog({ first, replacing }: { first: string; replacing?: RowFilter }): JSX.Element {
  const { columns } = useWorkbench().snapshot;
  const [column, setColumn] = useState(first);
  const [pickedTest, setTest] = useState(replacing?.test);
  const [value, setValue] = useState(replacing?.value ?? '');
  const look = columns.find(({ id }) => id === column)?.look;
  const suits = (each: FilterTest): boolean =>
    each === 'contains' ? look !== 'time' : look !== 'json' || !takesValue(each);
  const test = pickedTest && suits(pickedTest) ? pickedTest : look === 'text' || look === 'json' ? 'contains' : '=';
  const tests = (Object.entries(FILTER_TESTS) as [FilterTest, string][]).filter(([each]) => suits(each));
  // A filter outlives the dropping of its column.
  const names = new Map(columns.map(({ id, name }) => [id, name]));
  if (replacing) names.set(replacing.column, replacing.name);
  return (
    <Dialog
      title="Keep the rows where"
      verb="Filter"
      onSubmit={() => request('filter', { filters: [{ column, test, value }], replacing: replacing?.condition })}
    >
      <Picker label="Column" value={column} options={[...names]} onPick={setColumn} />
      <Picker label="Test" value={test} options={tests} onPick={setTest} />
      {takesValue(test) && <TextField label="Value" value={value} onInput={setValue} />}
      <p class="hint">
        The code and the export keep the same rows. NULL passes no comparison, and only “contains” ignores case.
      </p>
    </Dialog>
  );
}
