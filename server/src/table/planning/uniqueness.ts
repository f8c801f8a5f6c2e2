import { hashOf, repeatsIn, withRoom } from '../../common/hashes';
import type { Task } from '../../common/task';
import type { Answers } from '../../plan/inquiry';
import type { Rows } from '../rows';

/**
 * For each column, whether its values are all present and differ, even to an engine that ignores case and trailing
 * spaces. Keeps a hash of each value, so a rare collision only costs a column its claim to be a key.
 */
export async function findUnique(rows: Rows, task?: Task): Promise<Answers['uniqueness']> {
  const { columns } = rows.table;
  let hashes: (Float64Array | undefined)[] = columns.map(() => new Float64Array(1024));
  let count = 0;
  let nextCheck = 1000;
  const dropRepeating = (): void => {
    hashes = hashes.map((values) => (values && repeatsIn(values.subarray(0, count)).next().done ? values : undefined));
  };
  for await (const batch of rows.batches(task)) {
    hashes = hashes.map((values, column) => {
      if (!values || batch.some((row) => row[column] === null)) return undefined;
      const room = withRoom(values, count + batch.length);
      batch.forEach((row, nth) => (room[count + nth] = hashOf(asCompared(row[column]!))));
      return room;
    });
    count += batch.length;
    // Most columns that repeat do so early, which spares reading the rest.
    if (count >= nextCheck) {
      dropRepeating();
      nextCheck = count * 16;
    }
    if (hashes.every((values) => !values)) break;
  }
  dropRepeating();
  return hashes.map((values) => ({ isUnique: values !== undefined, rows: count }));
}

function asCompared(cell: string): string {
  return cell === '-0' ? '0' : cell.toLowerCase().trimEnd();
}
