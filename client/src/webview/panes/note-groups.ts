import type { NoteInfo } from '../../../../server/src/protocol/preview';

/** Notes that are alike come together, where the first of them stood. */
export function noteGroups(notes: NoteInfo[]): NoteInfo[][] {
  const groups = new Map<string | NoteInfo, NoteInfo[]>();
  for (const note of notes) {
    const key = note.group ?? note;
    if (!groups.get(key)?.push(note)) groups.set(key, [note]);
  }
  return [...groups.values()];
}
