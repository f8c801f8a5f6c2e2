// Declared integers that count a unit of time.
import { allFields, type Field } from '../../schema/field';
import type { Note } from '../plan';
import type { Choices } from '../recipe/choices';
import { suggestion, type Reading } from './reading';

export const duration: Reading = {
  suggest: ({ uncast }) =>
    uncast.flatMap(({ path, stats: { unit } }) => {
      if (!unit || unit === 'seconds' || unit === 'months') return [];
      const message = `${path} is a duration in ${unit}. Read it as seconds.`;
      return suggestion('duration', path, message, { cast: { [path]: `duration(${unit})` } });
    }),
};

/** A bare count does not say what it counts. */
export function noteDurations(record: Field, { cast, drop }: Choices, notes: Note[]): void {
  for (const { path, stats } of record.stats.isDeclared ? allFields(record) : []) {
    if (!stats.unit || drop.has(path)) continue;
    const unit = cast.get(path)?.kind === 'duration' ? 'seconds' : stats.unit;
    notes.push({ code: 'duration', severity: 'info', path, message: `${path} is a duration, counted in ${unit}.` });
  }
}
