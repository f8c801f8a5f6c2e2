import { canonicalCell } from '../cells';
import type { Outcome } from '../engine';
import { canonicalJson, isObject, isString, parseExact } from '../exact-json';
import type { Change, LaterRecord, Row } from './change';

/** What the code is asked to do about drift: a value of `onDrift`, or the form that reports it. */
export type Policy = 'fail' | 'null' | 'rescue' | 'drift-check';

const RESCUED = '_rescued';

/** What is wrong with the outcome of a later file, if anything is. */
export function faultIn(outcome: Outcome, change: Change, policy: Policy, plan): string | undefined {
  if ('error' in outcome) return mayFail(change, policy) ? undefined : `The engine failed: ${outcome.error}`;
  if (policy === 'drift-check') return faultInReport(outcome.tables[0], change.records);

  const tables = outcome.tables.map(({ columns, rows }, index) => {
    // Engines fold the case of names, and may put `_rescued` anywhere.
    const known = [...plan.tables[index].columns.map(({ name }) => name), RESCUED];
    const names = columns.map(({ name }) => known.find((own) => own.toLowerCase() === name.toLowerCase()) ?? name);
    return rows.map((row) => Object.fromEntries(row.map((cell, at) => [names[at], cell])));
  });
  const left = change.sample.view?.(tables, plan) ?? tables[0];
  if (policy === 'rescue' && !left.every((row) => RESCUED in row)) return `There is no column ${RESCUED}.`;
  const types = new Map(plan.tables.flatMap(({ columns }) => columns.map(({ name, type }) => [name, type])));
  const unmet = [];

  for (const record of change.records) {
    const asRead = record.read && take(left, record.read, types);
    const found = asRead ?? (policy !== 'fail' && record.nulled && take(left, record.nulled, types));
    if (!found) unmet.push(record.json);
    const fault = found && policy === 'rescue' && faultInRescue(found, record, !asRead);
    if (fault) return fault;
  }
  if (unmet.length) return `No rows are right for ${unmet.join(' ')}\nThe engine gave ${JSON.stringify(left)}`;
  return left.length ? `These rows are too many: ${JSON.stringify(left)}` : undefined;
}

function mayFail({ kind }: Change, policy: Policy): boolean {
  if (kind === 'data that fits' || policy === 'drift-check') return false;
  return policy === 'fail' || kind === 'header order';
}

/** Removes the expected rows from `rows` and returns them, if all are there. */
function take(rows: Row[], expected: Row[], types): Row[] | undefined {
  const cellOf = (name: string, value: unknown) => {
    if (value === null || value === undefined) return null;
    // Each engine spaces JSON in a text column in its own way.
    const type = types.get(name).kind === 'text' ? { kind: 'mixed' } : types.get(name);
    return canonicalCell(typeof value === 'object' ? JSON.stringify(value) : String(value), type);
  };
  const found = [];
  for (const wanted of expected) {
    const isIt = (row: Row) =>
      Object.entries(wanted).every(([name, value]) => name in row && cellOf(name, row[name]) === cellOf(name, value));
    const match = rows.find((row) => !found.includes(row) && isIt(row));
    if (!match) return undefined;
    found.push(match);
  }
  for (const row of found) rows.splice(rows.indexOf(row), 1);
  return found;
}

function faultInRescue(rows: Row[], { json, drift }: LaterRecord, wasNulled: boolean): string | undefined {
  const cells = rows.map((row) => row[RESCUED] as string).filter((cell) => cell !== null);
  if (!cells.length)
    return wasNulled || drift?.problems.includes('new key') ? `Nothing is rescued of ${json}` : undefined;
  if (drift?.problems.includes('header changed')) return undefined;
  const value = drift && canonicalJson(parseExact(drift.json));
  const isRight = (cell: string) => {
    const object = parseExact(cell);
    const kept = isObject(object) && Object.keys(object).length === 1 ? object[`s${drift?.path}`] : undefined;
    if (kept === undefined) return false;
    // An engine with no JSON type keeps the value as its text.
    return [kept, isString(kept) ? parseExact(kept.slice(1)) : kept].some((each) => canonicalJson(each) === value);
  };
  const wrong = cells.find((cell) => !isRight(cell));
  return wrong && `${RESCUED} is ${wrong}, not ${drift ? `{"${drift.path}":${drift.json}}` : 'NULL'}`;
}

/** A value that can be read with nothing lost may be reported or not. All other drift must be, and nothing else. */
function faultInReport({ columns, rows }, records: LaterRecord[]): string | undefined {
  const names = columns.map(({ name }) => name.toLowerCase()).join();
  if (names !== 'path,problem,count') return `The report has the columns ${names}`;
  const isNeeded = ({ read, drift }: LaterRecord) => !read || /new key|header/.test(drift.problems[0]);
  const left = records
    .filter(({ drift }) => drift)
    .sort((one, other) => Number(isNeeded(other)) - Number(isNeeded(one)));
  const report = `The report is ${JSON.stringify(rows)}`;

  for (const [path, problem, count] of rows) {
    const isHeader = problem === 'header changed';
    const meant = left
      .filter(({ drift }) => drift.problems.includes(problem))
      .filter(({ drift }) => (isHeader ? path.startsWith(drift.path) : path === drift.path));
    // Each name that has moved may have a row of its own.
    const isFurther = isHeader && records.some(({ drift }) => drift?.problems.includes(problem));
    if (!(Number(count) > 0) || (meant.length < Number(count) && !isFurther))
      return `There are not ${count} of "${problem}" at ${path}. ${report}`;
    for (const record of meant.slice(0, Number(count))) left.splice(left.indexOf(record), 1);
  }
  const missed = left.find(isNeeded);
  return missed && `"${missed.drift.problems[0]}" at ${missed.drift.path} is not reported. ${report}`;
}
