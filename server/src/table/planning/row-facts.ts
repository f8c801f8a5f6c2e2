// A plan is made from the schema alone. What only the rows can tell, it asks for, and is then made again.
import type { Task } from '../../common/task';
import { makePlan, type Planned, type Subject } from '../../plan/make-plan';
import type { Column, Table } from '../../plan/plan';
import type { Choices } from '../../plan/recipe/choices';
import type { KeyFact } from '../../plan/tables/keys';
import type { SchemaNode } from '../../schema/node';
import type { Rows } from '../rows';
import { findUnique } from './uniqueness';

type RowsOf = (table: Table) => Rows;

/** Kept for as long as the schema of the data that they are about. */
const knownKeys = new WeakMap<SchemaNode, Map<string, KeyFact>>();

export async function planWithFacts(subject: Subject, choices: Choices, rowsOf: RowsOf, task?: Task): Promise<Planned> {
  const draft = makePlan(subject, choices);
  if (subject.origin.files.length === 0) return draft;
  const keys = await findKeyFacts(subject, draft, rowsOf, task);
  return keys.size > 0 ? makePlan(subject, choices, keys) : draft;
}

async function findKeyFacts(
  { record }: Subject,
  draft: Planned,
  rowsOf: RowsOf,
  task?: Task,
): Promise<Map<string, KeyFact>> {
  const known = knownKeys.get(record) ?? new Map<string, KeyFact>();
  knownKeys.set(record, known);
  const facts = new Map<string, KeyFact>();
  for (const { table, keyCandidates } of draft.splitTables) {
    const question = (column: Column): string => JSON.stringify([table.expansions, column.value]);
    const open = keyCandidates.filter((column) => !known.has(question(column)));
    if (open.length > 0) {
      // Without the filter, so that a key stays the same whichever rows are kept.
      const answers = await findUnique(rowsOf({ ...table, columns: open, filter: undefined }), task);
      open.forEach((column, nth) => known.set(question(column), answers[nth]));
    }
    for (const column of keyCandidates) facts.set(column.id, known.get(question(column))!);
  }
  return facts;
}
