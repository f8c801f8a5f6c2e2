import { assignNames } from '../plan/tables/names';
import type { Table } from '../plan/plan';

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)$/i;
/** In characters, so that even four bytes each stay within a file system's 255. */
const LONGEST_STEM = 60;

/** A file name for each table that is safe on every system, and stays within its folder whatever the data's keys. */
export function tableFileNames(tables: Table[], extension: string): string[] {
  const requests = tables.map(({ name, path }) => {
    const stem = [...name.replace(/[^\p{L}\p{M}\p{N}_-]/gu, '_')].slice(0, LONGEST_STEM).join('');
    return { id: path, parts: [RESERVED_ON_WINDOWS.test(stem) ? `${stem}_` : stem] };
  });
  return assignNames(requests, { shortNames: false, separator: '_' }).names.map((stem) => `${stem}.${extension}`);
}
