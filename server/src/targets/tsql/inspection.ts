// `_rescued` and the drift check: both are rows of a path, and of the value or the problem that it has.
import type { Ref } from '../../plan/plan';
import type { Inspection } from '../../program/expression';
import { parenthesized } from '../text/layout';
import type { Walker } from './context';
import { isAmong } from './guards';
import { containerAt, isObject } from './handles';
import { AS_USUAL, EXACTLY, inQuotes, literal, LONG_TEXT, unionAll, type Selected } from './syntax';

export const NEVER = '1 = 0';

const MEMBER_JSON = `CASE type WHEN 0 THEN 'null' WHEN 1 THEN ${inQuotes('value')} ELSE value END`;

/** JSON text of all that the row loses. `jsonAt` gives the JSON of a misfit. */
export function rescued(inspection: Inspection, walk: Walker, jsonAt: (ref: Ref) => string): string {
  const [first, ...others] = findings(inspection, walk, ({ ref }) => jsonAt(ref), MEMBER_JSON);
  if (!first) return `CAST(NULL AS ${LONG_TEXT})`;
  // The values may come from columns of several collations.
  const cells = [first.cells[0], `${first.cells[1]} ${AS_USUAL}`];
  return parenthesized([
    `SELECT '{' + STRING_AGG(${inQuotes('path')} + ':' + json ${AS_USUAL}, ',') + '}'`,
    `FROM ${parenthesized([unionAll(['path', 'json'], [{ ...first, cells }, ...others])])} AS found`,
  ]);
}

/** The columns and the last join of a query that has a row for each problem. */
export function problems(inspection: Inspection, walk: Walker): { columns: string[][]; join: string } {
  const rows = findings(inspection, walk, ({ problem }) => literal(problem), literal('new key'));
  const none = { cells: ["''", "''"], where: NEVER };
  return {
    // Paths that differ only in case are counted apart.
    columns: [[`found.path ${EXACTLY}`, 'AS path'], ['found.problem']],
    join: `CROSS APPLY ${parenthesized([unionAll(['path', 'problem'], rows.length ? rows : [none])])} AS found`,
  };
}

/** Counts the rows of every level's query. */
export function countProblems(levels: string[], ordered: boolean): string {
  return [
    'SELECT path, problem, COUNT_BIG(*) AS count',
    `FROM ${parenthesized([levels.join('\nUNION ALL\n')])} AS problems`,
    'GROUP BY path, problem',
    ...(ordered ? ['ORDER BY path, problem'] : []),
  ].join('\n');
}

function findings(
  { checks, objects }: Inspection,
  { spell, at }: Walker,
  ofCheck: (check: Inspection['checks'][number]) => string,
  ofNewKey: string,
): Selected[] {
  const misfits = checks.flatMap((check) => {
    const where = spell(check.test);
    return where === NEVER ? [] : { cells: [literal(check.path), ofCheck(check)], where };
  });
  const newKeys = objects.flatMap(({ path, ref, known }) => {
    const handle = at(ref);
    // A store gives its columns only by name.
    if (handle.reader.isStore && !handle.path.length) return [];
    const json = containerAt(handle, true);
    return {
      cells: [`${literal(`${path}.`)} + [key]`, ofNewKey],
      from: `OPENJSON(CASE WHEN ${isObject(json)} THEN ${json} END) AS member`,
      where: known.length ? isAmong(known, true, true) : undefined,
    };
  });
  return [...misfits, ...newKeys];
}
