import { basename } from 'node:path';
import type { Note, Plan, Suggestion } from '../../api';
import { groupNotes, isQuestion } from '../../api/editing';
import type { Place } from '../../common/errors';
import { formatCount, plural } from '../../common/wording';
import type { NoteInfo } from '../../protocol/preview';
import { describeMisfit } from '../planned';
import type { SavedRecipe } from '../recipes';
import { acceptAction } from './actions';
import type { Shown } from './shown';

const MOST_FAULTS = 20;

const warning = (message: string): NoteInfo => ({ kind: 'warning', message });

/** The most pressing first. */
export function notesOn(shown: Shown, saved: SavedRecipe): NoteInfo[] {
  const { dataset, flattening, misfits } = shown;
  // The start of a file cannot show that a recipe does not fit.
  const settled = flattening.plan.notes.filter(({ code }) => !dataset.partial || code !== 'unknown-path');
  const notes = grouped([...dataset.notes, ...settled]);
  return [
    ...(saved.failure ? [warning(saved.failure)] : []),
    ...faults(shown),
    ...(dataset.partial ? [] : misfits.map(describeMisfit).map(warning)),
    ...notes.filter(({ kind }) => kind === 'warning'),
    ...suggestions(flattening.plan),
    ...notes.filter(({ kind }) => kind === 'info'),
  ];
}

function grouped(notes: Note[]): NoteInfo[] {
  return groupNotes(notes).flatMap(({ summary, notes: alike }) =>
    alike.map(({ severity, message }) => ({ kind: severity, message, group: summary })),
  );
}

function faults({ dataset }: Shown): NoteInfo[] {
  const where = ({ file, line }: Required<Place>): string =>
    dataset.files.length > 1 ? `${basename(file)}, line ${line}` : `Line ${line}`;
  const notes = dataset.faults
    .slice(0, MOST_FAULTS)
    .map(({ reason, place }) => ({ ...warning(`${where(place)}: ${reason}`), place }));
  return notes.map((note) => ({
    ...note,
    group: `Skipped ${plural(dataset.skipped, 'broken record')}. ${notes[0].message}`,
  }));
}

/** What follows the count of suggestions that are alike. */
const SUMMARIES: Partial<Record<Suggestion['kind'], string>> = {
  'typed-string': 'text columns hold only numbers, dates or booleans. Give them their types.',
  time: 'columns hold dates or times. Read them as such.',
  'json-string': 'columns hold JSON in strings. Flatten that too.',
  'name-value': 'lists are of names and values. Make a column of each name.',
};

/** The plan lists the most useful kind first. Within a kind, the leftmost column comes first. */
function suggestions({ suggestions: all, tables }: Plan): NoteInfo[] {
  const columns = new Map(tables.flatMap((table) => table.columns).map(({ id, name }, at) => [id, { name, at }]));
  const positionOf = ({ path }: Suggestion): number => columns.get(path)?.at ?? -1;
  // Beside the grid, a column's name is quicker to find than its path.
  const wordsOf = ({ path, message }: Suggestion): string =>
    path === '$' ? message : message.replace(path, () => columns.get(path)?.name ?? path);
  // Day or month first is a question about each column: its answers stay together, and no one click gives them all.
  const familyOf = ({ kind }: Suggestion): string => (isQuestion(kind) ? 'question' : kind);
  return [...new Set(all.map(familyOf))].flatMap((family) => {
    const alike = all.filter((each) => familyOf(each) === family).sort((a, b) => positionOf(a) - positionOf(b));
    const summary = SUMMARIES[alike[0].kind];
    const group = summary
      ? `${formatCount(alike.length)} ${summary}`
      : `${wordsOf(alike[0])} ${formatCount(alike.length - 1)} more like this.`;
    return alike.map((each): NoteInfo => ({
      kind: 'suggestion',
      message: wordsOf(each),
      group: alike.length > 1 && family !== 'question' ? group : undefined,
      action: { ...acceptAction(each), label: 'Accept' },
    }));
  });
}
