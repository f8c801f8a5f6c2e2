import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SqlError } from './model/types';
import { readParquet } from './parquet';

/** A Delta table's live records, as a reader of the protocol's first version finds them. */
export async function readDelta(folder: string) {
  const actions = await actionsIn(join(folder, '_delta_log'));
  const { minReaderVersion } = actions.findLast(({ protocol }) => protocol).protocol;
  if (minReaderVersion > 1) return new SqlError(19726, `Reader version ${minReaderVersion} is not supported`);
  const live = new Map();
  for (const { add, remove } of actions) {
    if (remove) live.delete(remove.path);
    if (add) live.set(add.path, add.partitionValues ?? {});
  }
  const files = [];
  for (const [path, partition] of live) {
    const { records, typesAt } = await readParquet(join(folder, decodeURIComponent(path)));
    const members = JSON.stringify(partition).slice(1, -1);
    files.push({ typesAt, records: records.map((record) => (members ? `{${members},${record.slice(1)}` : record)) });
  }
  return files;
}

/** Those of the last checkpoint, and of each commit after it. */
async function actionsIn(log: string) {
  const names = readdirSync(log).sort();
  const checkpoints = names.filter((name) => /^\d+\.checkpoint.*\.parquet$/.test(name));
  const version = checkpoints.at(-1)?.slice(0, 20) ?? '';
  const lines = [];
  for (const name of checkpoints.filter((each) => each.startsWith(version))) {
    lines.push(...(await readParquet(join(log, name))).records);
  }
  for (const name of names.filter((each) => /^\d+\.json$/.test(each) && each.slice(0, 20) > version)) {
    lines.push(...readFileSync(join(log, name), 'utf8').trim().split('\n'));
  }
  return lines.map((line) => JSON.parse(line));
}
