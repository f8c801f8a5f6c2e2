import { formatCount } from '../../common/wording';
import type { Note } from '../plan';

export interface NoteGroup extends Pick<Note, 'code' | 'severity'> {
  /** One sentence for them all. A lone note's is its message. */
  summary: string;
  notes: Note[];
}

/** What follows the count. */
const SUMMARIES = new Map([
  ['kept-as-json', 'arrays or maps stay JSON text; explode one or split to get its rows.'],
  ['left-out', 'lists are left out, as they would be repeated on every row.'],
  ['repeated-list', 'large lists are repeated on every row.'],
  ['mixed-kinds', 'columns hold several kinds of value, and so are text.'],
  ['long-numbers', 'columns have numbers too long for any numeric type, and so are text.'],
  ['name-collision', 'names are changed, because they were taken.'],
  ['one-or-many', 'arrays are sometimes a lone value, which counts as an array of one.'],
  ['map', 'objects are read as maps of keys and values.'],
  ['duplicate-keys', 'objects have duplicate keys, of which the last wins.'],
  ['cast-loses', 'casts lose values or digits.'],
  ['unknown-path', 'choices name something that is not there.'],
  ['key-unproven', 'keys are generated, because too few rows show a column to be unique.'],
]);

/** Like notes together, in the order of the first of each. */
export function groupNotes(all: Note[]): NoteGroup[] {
  const groups = new Map<string, Note[]>();
  for (const note of all) {
    const key = `${note.severity} ${note.code}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(note);
  }
  return [...groups.values()].map((notes) => ({
    code: notes[0].code,
    severity: notes[0].severity,
    summary: summaryOf(notes),
    notes,
  }));
}

function summaryOf(notes: Note[]): string {
  const [{ code, message }] = notes;
  if (notes.length === 1) return message;
  const summary = SUMMARIES.get(code);
  return summary
    ? `${formatCount(notes.length)} ${summary}`
    : `${message} There are ${formatCount(notes.length)} notes like this.`;
}
