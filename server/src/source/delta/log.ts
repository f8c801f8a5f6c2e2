// Replays a table's log, from its newest whole checkpoint, to the present version.
import { InputError } from '../../common/errors';
import type { Files } from '../host';
import { percentDecoded } from '../partitions';
import { actionsIn, type FileAction, type Metadata, type Protocol } from './actions';

export interface Snapshot {
  protocol: Protocol;
  metadata: Metadata;
  live: FileAction[];
}

const COMMIT = /^(\d{20})\.json$/;
/** One file, one of several numbered parts, or one named by a UUID. */
const CHECKPOINT = /^(\d{20})\.checkpoint(?:\.\d{10}\.(\d{10})|\.([\da-f-]{36}))?\.(parquet|json)$/;

export async function readSnapshot(files: Files, log: string): Promise<Snapshot> {
  const names = await files.list(log);
  const checkpoint = newestCheckpoint(names);
  const commits = names.filter((name) => COMMIT.test(name) && parseInt(name) > checkpoint.version);
  const gap = commits.findIndex((name, nth) => parseInt(name) !== checkpoint.version + 1 + nth);
  if (gap >= 0) {
    const reason = `The Delta log lacks version ${checkpoint.version + 1 + gap}, so the table's live files are not known.`;
    throw new InputError(reason, { file: log });
  }

  const found: Partial<Snapshot> = {};
  const live = new Map<string, FileAction>();
  const replay = async (path: string, isCommit: boolean): Promise<void> => {
    for await (const { add, remove, metaData, protocol, sidecar } of actionsIn(await files.open(path))) {
      if (add?.path) live.set(identityOf(add), essentials(add));
      if (remove?.path && isCommit) live.delete(identityOf(remove));
      if (metaData?.schemaString) found.metadata = metaData;
      if (protocol?.minReaderVersion) found.protocol = protocol;
      if (sidecar?.path && !isCommit && !path.includes('_sidecars'))
        await replay(files.join(log, '_sidecars', percentDecoded(sidecar.path.replace(/.*\//, ''))), false);
    }
  };
  for (const name of checkpoint.names) await replay(files.join(log, name), false);
  for (const name of commits) await replay(files.join(log, name), true);

  const { metadata, protocol } = found;
  if (!metadata || !protocol) throw new InputError('The Delta log does not describe a table.', { file: log });
  return { metadata, protocol, live: [...live.values()] };
}

/** A writer may have stopped before the last part of one. */
function newestCheckpoint(names: string[]): { version: number; names: string[] } {
  const parts = new Map<string, string[]>();
  let newest = { version: -1, names: [] as string[] };
  for (const name of names) {
    const [, version, count = '1', id, format] = CHECKPOINT.exec(name) ?? [];
    if (!version) continue;
    const key = [version, count, id, format].join();
    parts.set(key, [...(parts.get(key) ?? []), name]);
    if (parts.get(key)!.length === Number(count)) newest = { version: Number(version), names: parts.get(key)! };
  }
  return newest;
}

/** A commit that deletes rows removes a file and adds it again, in either order, with another deletion vector. */
function identityOf({ path, deletionVector: vector }: FileAction): string {
  return JSON.stringify([percentDecoded(path), vector?.pathOrInlineDv ?? '', vector?.offset ?? 0]);
}

/** Without the statistics, which are most of an action's size. */
function essentials({ path, partitionValues, deletionVector }: FileAction): FileAction {
  return { path, partitionValues, deletionVector: deletionVector?.storageType ? deletionVector : undefined };
}
