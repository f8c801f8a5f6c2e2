import { useEffect, useRef, useState } from 'preact/hooks';
import type { Profile, Snapshot } from '../../../../server/src/protocol/preview';
import { request } from '../bridge';
import { indexes } from './geometry';

/** Each request is a pass over all rows, so it takes in the neighbours of the columns in view. */
const BLOCK = 16;
/** With more rows than this, an old profile stands in for long enough to be read. */
const QUICK_ROWS = 100_000;

export interface KnownProfile extends Profile {
  /** It is of an earlier table, or of the first records only. */
  provisional: boolean;
}

/** The profile of each column that has been in view, by id. Old ones stand in until new ones come. */
export function useProfiles(snapshot: Snapshot, drawn: number[]): (id: string) => KnownProfile | undefined {
  const { tableRevision, columns, totalRows } = snapshot;
  const known = useRef(new Map<string, { tableRevision: number; profile: Profile }>()).current;
  const [, redraw] = useState({});
  const blocks = [...new Set(drawn.map((at) => at - (at % BLOCK)))];

  useEffect(() => {
    const missing = blocks
      .flatMap((first) => indexes({ first, end: Math.min(columns.length, first + BLOCK) }))
      .filter((at) => known.get(columns[at].id)?.tableRevision !== tableRevision);
    if (!totalRows || missing.length === 0) return undefined;
    const asking = new AbortController();
    const settle = (profiles: Profile[] | null): void => {
      missing.forEach((at, index) => {
        if (profiles) known.set(columns[at].id, { tableRevision, profile: profiles[index] });
        else known.delete(columns[at].id);
      });
      redraw({});
    };
    // What fails a profile fails the cells too, and they say why.
    request('profiles', { tableRevision, columns: missing }, asking.signal).then(settle, () => settle(null));
    return () => asking.abort();
  }, [tableRevision, totalRows, blocks.join()]);

  return (id) => {
    const found = totalRows === 0 ? undefined : known.get(id);
    if (!found) return undefined;
    const outdated = found.tableRevision !== tableRevision;
    const slow = outdated && (totalRows ?? Infinity) > QUICK_ROWS;
    return {
      ...found.profile,
      ...(slow && { summary: 'summarising…' }),
      provisional: outdated || snapshot.provisional,
    };
  };
}
