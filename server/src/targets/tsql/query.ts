import type { Ref } from '../../plan/plan';
import { Visitor } from '../../program/drift/expectations';
import type { Expression } from '../../program/expression';
import { aliasMaker } from '../../program/names';
import type { Output, Program, Query } from '../../program/program';
import { spellQuery } from '../../program/spell';
import { alignedList, call, whereClause } from '../text/layout';
import type { Level, Setting, Walker } from './context';
import { expressionSpellings } from './expressions';
import { Guard } from './guards';
import { problems } from './inspection';
import { Joins } from './readers';
import { stepSpellings } from './steps';
import { isReserved, LONG_TEXT, named } from './syntax';
import { applyUnnest } from './unnest';

/** The aliases of sources and of subqueries. */
const FIXED_ALIASES = [
  'source',
  'line',
  'numbered',
  'element',
  'pair',
  'encoded',
  'member',
  'found',
  'piece',
  'unmarked',
  'whole',
];

/** The SELECT statement of one table. It is written only when asked, since tables may share a rowset. */
export function buildQuery(query: Query, setting: Setting): () => string {
  const { program, opener, decode, identity, finish = String } = setting;
  const { scan } = program;
  const { loose } = scan;
  const [alias, escapedKeys] = [aliasMaker(FIXED_ALIASES, isReserved), new Set(scan.escapedKeys)];
  const levels: Level[] = [];
  const levelOf = new Map<number, Level>();
  const addLevel = (subject: string, scopes: number[]): Joins => {
    const joins = new Joins(alias, escapedKeys);
    levels.push({ joins, guard: new Guard(joins, subject) });
    for (const scope of scopes) levelOf.set(scope, levels.at(-1)!);
    return joins;
  };
  const failuresOf = (some: Level[]): string[] => some.flatMap(({ guard }) => guard.failure() ?? []);

  const records = opener.open(addLevel('record', [0]), query.numbered);
  const visitor = visitorOf(query, program);
  const passed: string[] = [];
  const expressions = expressionSpellings({
    ...{ setting, records, passed },
    visit: (ref) => visitor.at(ref),
    unnamed: (): Walker => walkFor(''),
    last: () => levels.at(-1)!,
    guardOf: ({ scope }: Ref) => levelOf.get(scope)!.guard,
  });

  // A row that an inner join drops would never reach the WHERE clause, so the join reads the guards before it.
  let firstUnread = 0;
  const { walk } = spellQuery(
    { ...query, outputs: [], filter: [], guards: [] },
    {
      record: { reader: records.reader, path: [] },
      steps: stepSpellings(decode, loose),
      expressions,
      unnest(unnest, sources) {
        const due = unnest.keepEmpty ? [] : levels.slice(firstUnread);
        firstUnread += due.length;
        const scopes = unnest.lists.map(({ scope }) => scope);
        return applyUnnest(unnest, sources, {
          ...{ joins: addLevel(unnest.lists[0].alias, scopes), loose, identity },
          elementsOf: ({ scope }) => visitor.at({ scope, steps: [] }),
          guarded: (json) =>
            after(
              failuresOf(due).map((each) => `CAST(${each} AS ${LONG_TEXT})`),
              json,
            ),
        });
      },
    },
  );
  const walkFor = (name: string, output?: Output): Walker => {
    return { ...walk, name, output, spell: (node) => spell(node, name) };
  };
  const spell = (node: Expression, name = '', output?: Output): string =>
    expressions[node.kind](node as never, walkFor(name, output));

  // The filter comes first, since a strict cast reads only the rows that have passed it so far.
  const hasCast = (test: Expression): number => Number(JSON.stringify(test).includes('"cast"'));
  for (const test of query.filter.toSorted((one, other) => hasCast(one) - hasCast(other))) passed.push(spell(test));
  const found = query.inspection && problems(query.inspection, walkFor(''));
  const columns =
    found?.columns ?? query.outputs.map((each) => named(finish(spell(each.value, each.name, each), each), each.name));
  for (const { scope, test, message } of query.guards) {
    const { guard } = levelOf.get(scope)!;
    if (test.kind !== 'misshapen') {
      guard.refuse(spell(test), message);
      continue;
    }
    for (const ref of test.refs) {
      guard.expect(walk.at(ref), visitor.at(ref).path, test.form, ref.steps.at(-1)?.kind === 'only');
    }
  }

  return () => {
    const spaced = scan.objectKeys.some((keys) => keys.some((key) => key.endsWith(' ')));
    const clauses = levels.flatMap(({ joins, guard }, nth) => [
      ...joins.clauses.map((clause) => clause()),
      ...guard.clause(spaced, failuresOf(levels.slice(0, nth)).length > 0),
    ]);
    const failures = failuresOf(levels.slice(firstUnread));
    // The filter is part of the same test, or the engine could apply it first and hide a misfit.
    const passes = passed.length ? `CASE WHEN ${passed.join('\n  AND ')} THEN 1 END` : '1';
    const tests = failures.length ? [`${after(failures, passes)} = 1`] : passed;
    const select = ['SELECT', alignedList(columns), ...clauses, ...(found ? [found.join] : [])];
    return select.join('\n') + whereClause([...records.where, ...tests]);
  };
}

/** The value, once each guard has been read. */
function after(failures: string[], value: string): string {
  return failures.length ? call('COALESCE', [...failures, value]) : value;
}

function visitorOf({ name, meaning, unnests }: Query, { scan }: Program): Visitor {
  const table = { name, path: '$', rowMeaning: meaning, expansions: unnests, columns: [], key: [] };
  return new Visitor(table, scan.shape, scan.isJson);
}
