import type { SchemaNode } from '../schema/node';
import { resolveRecord } from '../schema/resolve';
import type { Choices } from './recipe/choices';
import { findRoot, type Context } from './context';
import { FieldIndex } from './field-index';
import type { Ask } from './inquiry';
import { noteLayout, withLayout } from './check/layouts';
import { refuseIdleConditions } from './tables/filter';
import { buildFlatTable } from './tables/flat-table';
import { noteIdleChoices } from './tables/idle-choices';
import { tablesByKind } from './tables/record-kinds';
import { noteSelection } from './tables/selection';
import { cleanName, joinName } from './tables/names';
import { noteOrigin, noteSchema, noteUnknownPaths } from './tables/notes';
import type { Note, Origin, Plan } from './plan';
import type { Accepted } from './recipe/recipe';
import { reinterpret } from './readings/reinterpret';
import { shapeOf } from './shape';
import { buildSplitTables, type SplitTable } from './tables/split-tables';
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
  /** The plan's tables again, with what nesting needs. Empty unless split. */
  splitTables: SplitTable[];
  /** The origin as it is, whatever layout the recipe states. */
  sample: Origin;
  tested: Context['tested'];
  /** What the recipe accepts but could not be applied. */
  unfit: Accepted[];
}

export function makePlan(subject: Subject, choices: Choices, ask: Ask): Planned {
  const origin = withLayout(subject.origin, choices.layout);
  const notes = [...subject.notes];
  const { record, unfit } = reinterpret(resolveRecord(subject.record, choices.maps), choices, notes);
  const fields = new FieldIndex(record);
  const context: Context = {
    fields,
    choices,
    origin,
    ask,
    notes,
    tested: new Map(),
    ...findRoot(fields, choices.root),
  };

  const splitTables = choices.split ? buildSplitTables(context, subject.name) : [];
  const tables = splitTables.map(({ table }) => table);
  if (!choices.split) tables.push(buildFlatTable(context, flatTableName(choices, subject.name)));
  refuseIdleConditions(context);

  noteOrigin(context, origin);
  noteLayout(context, subject.origin);
  noteSchema(context, tables);
  noteUnknownPaths(context, tables);
  noteSelection(context, tables);
  noteIdleChoices(context, tables);
  const kinds = choices.accept.find(({ kind }) => kind === 'record-kinds');
  const byKind = kinds && tablesByKind(context, tables, kinds.path);
  if (typeof byKind === 'string') unfit.push({ accepted: kinds!, reason: byKind });
  for (const { accepted, reason } of unfit) {
    const message = `${accepted.path} is left as it is, because ${reason}.`;
    notes.push({ code: 'unfit', severity: 'warning', path: accepted.path, message });
  }
  notes.sort((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'));
  const suggestions = suggest(context, tables);
  const { tested } = context;
  const shown = Array.isArray(byKind) ? byKind : tables;
  const split = choices.split || shown !== tables;
  const plan: Plan = { origin, tables: shown, split, shape: shapeOf(record, shown), record, notes, suggestions };
  return { plan, splitTables, sample: subject.origin, tested, unfit: unfit.map(({ accepted }) => accepted) };
}

function flatTableName(choices: Choices, ofData: string): string {
  const given = choices.tables.get('$');
  return given === undefined ? joinName([ofData], choices) : cleanName(given);
}
