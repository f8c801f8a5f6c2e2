import type { SchemaNode } from '../schema/node';
import { resolveRecord } from '../schema/resolve';
import type { Choices } from './recipe/choices';
import { findRoot, type Context } from './context';
import { FieldIndex } from './field-index';
import { finishTable } from './tables/finish-table';
import { buildFlatTable } from './tables/flat-table';
import { cleanName } from './tables/names';
import { noteOrigin, noteSchema, noteUnknownPaths } from './tables/notes';
import type { Note, Origin, Plan } from './plan';
import type { Accepted } from './recipe/recipe';
import { reinterpret } from './readings/reinterpret';
import { shapeOf } from './shape';
import { buildSplitTables, type KeyFacts, type SplitTable } from './tables/split-tables';
import { suggest } from './readings/suggestions';

/** What is known of the data. */
export interface Subject {
  /** Names the table of records. */
  name: string;
  record: SchemaNode;
  origin: Origin;
  notes: Note[];
}

export interface Planned {
  plan: Plan;
  /** The plan's tables again, with what nesting and the search for keys need. Empty unless split. */
  splitTables: SplitTable[];
  /** What the recipe accepts but could not be applied. */
  unfit: Accepted[];
}

export function makePlan(subject: Subject, choices: Choices, keyFacts: KeyFacts = new Map()): Planned {
  const { origin } = subject;
  const notes = [...subject.notes];
  const { record, unfit } = reinterpret(resolveRecord(subject.record, choices.maps), choices, notes);
  const fields = new FieldIndex(record);
  const context: Context = { fields, choices, notes, ...findRoot(fields, choices.root) };

  const splitTables = choices.split ? buildSplitTables(context, subject.name, keyFacts) : [];
  const tables = splitTables.map(({ table }) => table);
  if (!choices.split) {
    const { expansions, columns } = buildFlatTable(context);
    tables.push(finishTable(context, cleanName(choices.tables.get('$') ?? subject.name), expansions, columns));
  }

  noteOrigin(context, origin);
  noteSchema(context, tables);
  noteUnknownPaths(context, tables);
  for (const { accepted, reason } of unfit) {
    const message = `${accepted.path} is left as it is, because ${reason}.`;
    notes.push({ code: 'unfit', severity: 'warning', path: accepted.path, message });
  }
  notes.sort((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'));
  const suggestions = suggest(context, tables);
  const plan: Plan = {
    origin,
    tables,
    split: choices.split,
    shape: shapeOf(record, tables),
    record,
    notes,
    suggestions,
  };
  return { plan, splitTables, unfit: unfit.map(({ accepted }) => accepted) };
}
