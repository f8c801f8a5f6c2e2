// Flags that would do nothing, or do harm, are bad usage. A recipe gets only warnings, as it may be older than its data.
import { UsageError, type Plan } from '../api';
import { allFields, canonicalId, parseCondition } from '../api/recipes';
import { isWithin } from '../common/json-path';
import type { PlanFlags } from './flags';

export function refuseIdleFlags(flags: PlanFlags, { notes, tables, record }: Plan): void {
  const ids = (...lists: (string[] | false | undefined)[]): string[] =>
    lists.flatMap((paths) => paths || []).map(canonicalId);
  const exploded = ids(flags.explode, flags.pair);
  const closed = ids(flags.drop, flags.keepJson);
  const changed = ids(Object.keys({ ...flags.rename, ...flags.cast }));
  const named = [
    ...exploded,
    ...closed,
    ...changed,
    ...ids(flags.map, flags.notMap, flags.select, flags.join, flags.spread),
  ];
  const unknown = notes.find(
    ({ code, path }) => (code === 'unknown-path' || code === 'not-a-list') && named.some((own) => isWithin(own, path!)),
  );
  if (unknown) throw new UsageError(unknown.message);

  const columns = new Set(tables.flatMap((table) => table.columns.map(({ id }) => id)));
  // A column may be cast only for a condition to compare it.
  for (const condition of flags.where ?? []) columns.add(parseCondition(condition).path);
  const notColumn = changed.find((id) => !columns.has(id));
  if (notColumn) throw new UsageError(`Cannot rename or cast ${notColumn}: it is not a column of this table.`);

  const hidden = exploded.find((path) => closed.some((outer) => isWithin(path, outer)));
  if (hidden) throw new UsageError(`Cannot explode ${hidden}: it is dropped or kept as JSON.`);

  const maps = ids(flags.map);
  const notMap = allFields(record).find(({ path, kind }) => kind !== 'map' && maps.includes(path));
  if (notMap) throw new UsageError(`Cannot make a map of ${notMap.path}: it is not an object with keys.`);
}
