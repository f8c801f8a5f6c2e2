import type { Task } from '../../common/task';
import { MOST_KINDS, type Answers, type Ask, type Probe } from '../../plan/inquiry';
import { makePlan, type Planned, type Subject } from '../../plan/make-plan';
import type { Table } from '../../plan/plan';
import type { Choices } from '../../plan/recipe/choices';
import type { SchemaNode } from '../../schema/node';
import type { Row, Rows } from '../rows';
import { findUnique } from './uniqueness';

const FIRST_ROWS = 20;
const ROWS_FOR_KINDS = 1000;
const ANSWERS_KEPT = 500;

const PASSES: { [Question in keyof Answers]: (rows: Rows, task?: Task) => Promise<Answers[Question]> } = {
  uniqueness: findUnique,
  'first-rows': (rows, task) => rows.page(0, FIRST_ROWS, task),
  kinds: (rows, task) => findKinds(rows.batches(task)),
  'first-kinds': async (rows, task) => findKinds([await rows.page(0, ROWS_FOR_KINDS, task)]),
};

/** Kept for as long as the schema of the data that they are about. */
const earlierAnswers = new WeakMap<SchemaNode, Map<string, unknown>>();

/** Makes the plan, reads the rows for what it asks, and makes it again until it asks nothing more. */
export async function planWithAnswers(
  subject: Subject,
  choices: Choices,
  rowsOf: (table: Table) => Rows,
  task?: Task,
): Promise<Planned> {
  const earlier = earlierAnswers.get(subject.record);
  const known = earlier && earlier.size < ANSWERS_KEPT ? earlier : new Map<string, unknown>();
  earlierAnswers.set(subject.record, known);
  for (;;) {
    const open = new Map<string, [keyof Answers, Probe]>();
    const ask: Ask = (question, probe) => {
      const rows = probe.expansions.map(({ lists, keepEmpty }) => [
        keepEmpty,
        lists.map(({ kind, source, oneOrMany }) => [kind, source, oneOrMany]),
      ]);
      const key = JSON.stringify([question, rows, probe.filter, probe.columns.map(({ value }) => value)]);
      if (!known.has(key)) open.set(key, [question, probe]);
      return known.get(key) as Answers[typeof question] | undefined;
    };
    const planned = makePlan(subject, choices, ask);
    if (open.size === 0 || subject.origin.files.length === 0) return planned;
    for (const [key, [question, probe]] of open) {
      const rows = rowsOf({ name: question, path: '$', rowMeaning: '', key: [], ...probe });
      known.set(key, await PASSES[question](rows, task));
    }
  }
}

async function findKinds(batches: AsyncIterable<Row[]> | Row[][]): Promise<Answers['kinds']> {
  const kinds: Answers['kinds'] = new Map();
  for await (const batch of batches) {
    for (const [kind, ...cells] of batch) {
      if (!kinds.has(kind)) kinds.set(kind, { rows: 0, filled: cells.map(() => 0) });
      if (kinds.size > MOST_KINDS) return kinds;
      const found = kinds.get(kind)!;
      found.rows++;
      cells.forEach((cell, column) => (found.filled[column] += Number(cell !== null)));
    }
  }
  return kinds;
}
