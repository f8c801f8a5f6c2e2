import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { targets } from '../../../../server/src/api';
import { projectRoot } from '../../../support/files';
import type { Engine } from '../engine';
import { register } from '../suite';
import { KINDS, type Change, type Kind } from './change';
import { answer, type Behaviour, type Question } from './check';
import { exportChanges } from './exports';
import type { Policy } from './judge';
import { orderChanges } from './orders';
import { seededChanges } from './seeded';

interface NextFileOptions {
  /** The first cell of the engine's row in the table of `docs/production.md`. Absent: no row is checked. */
  row?: string;
  /** All four by default. */
  policies?: Policy[];
  /** Picks other misfits. */
  seed?: number;
}

const POLICIES: Policy[] = ['fail', 'null', 'rescue', 'drift-check'];
/** These happen to a file. A table's rows cannot show them, and no policy changes them. */
const OF_FILES: Kind[] = ['other layout', 'broken record'];

/** Registers a test for each kind of change and policy: code written from a sample fails or is right on later data. */
export function testNextFile(title: string, engine: Engine, options: NextFileOptions = {}): void {
  const questions = questionsFor(engine, options);
  const behaviours = new Map<string, Behaviour>();
  register(title, questions, Infinity, async (batch, judging) => {
    const verdicts = await answer(engine, batch, judging);
    for (const { name, behaviour } of verdicts) behaviours.set(name, behaviour);
    return verdicts;
  });

  if (!options.row || process.env.FLATWISE_CASE) return;
  test(`${title}: docs/production.md says what ${options.row} does`, () => {
    const wordFor = (kind: Kind) => (questions.some(({ name }) => name === kind) ? behaviours.get(kind) : 'n/a');
    const cells = [options.row, ...KINDS.map(wordFor)];
    const table = tableIn(readFileSync(join(projectRoot, 'docs', 'production.md'), 'utf8'));
    const documented = table.find(([first]) => first === options.row);
    expect(documented, `The row must be: | ${cells.join(' | ')} |`).toEqual(cells);
  });
}

export function questionsFor(engine: Engine, { policies = POLICIES, seed = 1 }: NextFileOptions = {}): Question[] {
  const all = [...orderChanges(), ...seededChanges(seed), ...exportChanges()];
  const { sources } = targets.find(({ id }) => id === engine.target).flatten;
  const from = engine.options?.({ id: 'any', paths: ['any'] } as never).from ?? sources[0];
  return policies.flatMap((policy) =>
    KINDS.filter((kind) => !OF_FILES.includes(kind) || (policy === 'fail' && from === 'file')).map((kind) => {
      const changes = all.filter((change) => change.kind === kind);
      if (policy === 'fail') return { name: kind, kind, policy, changes };
      return { name: `${kind}, ${policy}`, kind, policy, changes: together(changes) };
    }),
  );
}

/** Where no change may fail the query, those of one sample share a file. */
function together(changes: Change[]): Change[] {
  const plain = changes.filter(({ text, sample }) => !text && !sample.view);
  return [...new Set(plain.map(({ sample }) => sample))].map((sample) => {
    const own = plain.filter((change) => change.sample === sample);
    return { name: sample.file, kind: own[0].kind, sample, records: own.flatMap(({ records }) => records) };
  });
}

/** The rows of the table whose headings, after the first, are the kinds of change. */
function tableIn(page: string): string[][] {
  const cellsOf = (line: string) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim());
  const tables = page.split(/\n\s*\n/).map((block) => block.trim().split('\n').map(cellsOf));
  const table = tables.find(([headings]) => headings.slice(1).join().toLowerCase() === KINDS.join());
  expect(table, `A table needs the headings: | Target | ${KINDS.join(' | ')} |`).toBeDefined();
  return table.slice(2);
}
