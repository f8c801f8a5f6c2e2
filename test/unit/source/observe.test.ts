import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';
import { flatten } from '../../support/flatten';

const parquet = (data) => new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'a', type: 'STRING', data }] }));
/** More than is looked at when a file is opened. */
const many = (text) => Array(9000).fill(text);
const padding = 'x'.repeat(400);

it('finds a key in the JSON of the last row of a Parquet file', async () => {
  const bytes = parquet([...many(`{"pad":"${padding}"}`), '{"late":7}']);
  const { names, rows } = await flatten(bytes, { acceptKinds: ['json-string'] });
  expect([names, rows.at(-1)]).toEqual([
    ['a_pad', 'a_late'],
    [null, '7'],
  ]);
});

it('accepts no reading that only the first rows fit', async () => {
  const { rows } = await flatten(parquet([...many(`{"pad":"${padding}"}`), 'plain']), { acceptKinds: ['all'] });
  expect(rows.at(-1)).toContain('plain');
});

it('looks at every row for a reading, when the footer made a sample the whole', async () => {
  const bytes = parquet([...many(`{"pad":"${padding}"}`), '{"late":7}']);
  const { names, dataset } = await flatten(bytes, { acceptKinds: ['json-string'] }, { sampleBytes: 1000 });
  expect([dataset.partial, names]).toEqual([false, ['a_pad', 'a_late']]);
});
