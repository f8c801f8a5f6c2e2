import type { Column, Dataset } from '../../api';
import { profileColumns } from '../../api/editing';
import type { Task } from '../../common/task';
import { TILE_CELL_LENGTH, type Profile } from '../../protocol/preview';
import { cut } from './cells';
import type { Shown } from './shown';

const LABEL_LENGTH = 80;

/** By how a column's values are found, so that a rename or a drop costs no new pass over the rows. */
const known = new WeakMap<Dataset, Map<string, Profile>>();

export async function readProfiles({ dataset, rows }: Shown, columns: number[], task: Task): Promise<Profile[]> {
  const profiles = known.get(dataset) ?? new Map<string, Profile>();
  known.set(dataset, profiles);
  const { expansions, filter, columns: all } = rows.table;
  const keyOf = (column: number): string => JSON.stringify([expansions, filter, all[column].id, all[column].value]);
  const missing = columns.filter((column) => !profiles.has(keyOf(column)));
  const found = missing.length > 0 ? await profileColumns(rows, missing, task) : [];
  found.forEach((profile, at) => profiles.set(keyOf(missing[at]), summarise(all[missing[at]], profile)));
  return columns.map((column) => profiles.get(keyOf(column))!);
}

function summarise({ id: column, type }: Column, profile: Awaited<ReturnType<typeof profileColumns>>[number]): Profile {
  const { rows, nulls, distinct, min, max, distribution } = profile;
  if (distribution.kind === 'histogram') {
    const bars = distribution.bins.map(({ from, to, count }, at, bins): Profile['bars'][number] => ({
      label: `${from} to ${to}`,
      count,
      // A round edge may be no value of the column's type, where the least and the greatest always are.
      filters: [
        at === 0 ? { column, test: '>=', value: isFinite(min) ? min : from } : { column, test: '>=', value: from },
        at === bins.length - 1 && isFinite(max) ? { column, test: '<=', value: max } : { column, test: '<', value: to },
      ],
    }));
    return { rows, nulls, distinct, bars, range: [min ?? '', max ?? ''], summary: `${min} – ${max}` };
  }
  const bars = distribution.top.map(({ value, count }): Profile['bars'][number] => ({
    label: `${cut(value, LABEL_LENGTH) || '""'}${distribution.exact ? '' : ', at least'}`,
    count,
    filters: value.length > TILE_CELL_LENGTH || type.kind === 'json' ? [] : [{ column, test: '=', value }],
  }));
  const summary = distinct === undefined ? '1,000+ distinct' : `${distinct.toLocaleString('en-US')} distinct`;
  return { rows, nulls, distinct, bars, summary: nulls === rows ? 'no values' : summary };
}

const isFinite = (cell: string | undefined): cell is string => cell !== undefined && !cell.endsWith('Infinity');
