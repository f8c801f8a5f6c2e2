// What fails a query on data that no longer fits. A query cannot raise an error, but a cast that fails quotes its text.
import type { JsonForm } from '../../program/expression';
import { packed, parenthesized } from '../text/layout';
import { containerAt, isArray, isObject, scalarAt } from './handles';
import { type Handle, type Joins } from './readers';
import { AS_USUAL, literal, LONG_TEXT, unionAll, type Selected } from './syntax';

/** What a value must be. A `container` is an array or object, and a number is the most characters of text. */
export type Expectation = JsonForm | 'container' | number;

/** Of a row of OPENJSON without a schema. */
const UNFIT_MEMBER: Record<Exclude<Expectation, number>, string> = {
  scalar: 'type > 3',
  integer: 'type NOT IN (0, 2)',
  number: 'type NOT IN (0, 2)',
  boolean: 'type NOT IN (0, 3)',
  array: 'type NOT IN (0, 4)',
  object: 'type NOT IN (0, 5)',
  container: 'type IN (1, 2, 3)',
};

const TYPES = "-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.";

/** A store has checked its columns. A column of text holds an array or object as text, and so loses nothing. */
export function canTell({ reader, path }: Handle, expected: Expectation): boolean {
  return !reader.isStore && !(reader.isColumn && !path.length && expected === 'scalar');
}

/** Whether the value is there, and not as expected. Digits in quotes pass for a number. */
export function isUnfit(handle: Handle, expected: Expectation, scalarsOnly = false): string {
  if (expected === 'scalar') return `${containerAt(handle, true)} IS NOT NULL`;
  const scalar = scalarAt(handle, true);
  if (typeof expected === 'number')
    return isLonger(handle.reader.isColumn ? `CAST(${scalarAt(handle)} AS ${LONG_TEXT})` : scalar, expected);
  if (expected === 'container') return `${scalar} IS NOT NULL`;
  const container = containerAt(handle, true);
  if (expected === 'object') return `${scalar} IS NOT NULL OR ${isArray(container)}`;
  if (expected === 'array') return `${scalar} IS NOT NULL OR ${isObject(container)}`;
  const misread =
    expected === 'boolean'
      ? `${scalar} NOT IN ('true', 'false')`
      : `${scalar} NOT LIKE '%[0-9]' OR ${scalar} LIKE '0[0-9]%'`;
  return scalarsOnly ? misread : `${container} IS NOT NULL OR ${misread}`;
}

function isLonger(text: string, width: number): string {
  return `DATALENGTH(${text}) > 2 * ${width}`;
}

interface Members {
  /** The JSONPath of the object, and the dot after it. */
  prefix: string;
  keysByTest: Map<string, Set<string>>;
}

/** One APPLY that looks for a misfit in a record or element. Its column `failure` is NULL, or fails when it is read. */
export class Guard {
  private readonly rows = new Map<string, Selected>();
  /** By the column that holds the object. Each is opened once, however many of its keys are read. */
  private readonly objects = new Map<string, Members>();
  private quotesData = false;
  private alias?: string;

  constructor(
    private readonly joins: Joins,
    private readonly subject: string,
  ) {}

  /** `path` is the value's JSONPath. With `scalarsOnly`, an array or object in its place is no misfit. */
  expect(handle: Handle, path: string, expected: Expectation, scalarsOnly = false): void {
    const { reader, path: steps } = handle;
    if (!canTell(handle, expected)) return;
    if (!steps.length) return this.refuse(isUnfit(handle, expected, scalarsOnly), path);
    const parent = { reader, path: steps.slice(0, -1) };
    const json = containerAt(parent);
    const prefix = `${path.replace(/(\.[^.[\]]+|\[(\d+|'([^'\\]|\\.)*')\])$/, '')}.`;
    const { keysByTest } =
      this.objects.get(json) ?? this.objects.set(json, { prefix, keysByTest: new Map() }).get(json)!;
    const unfit = typeof expected === 'number' ? isLonger('value', expected) : UNFIT_MEMBER[expected];
    const test = scalarsOnly ? `type < 4 AND ${unfit}` : unfit;
    keysByTest.set(test, (keysByTest.get(test) ?? new Set()).add(String(steps.at(-1))));
  }

  /** Fails with the message, and the text if there is one, when the test is true. */
  refuse(test: string, message: string, text?: string): void {
    this.quotesData ||= text !== undefined;
    this.rows.set(test, { cells: [text ? `${literal(message)} + ${text}` : literal(message)], where: test });
  }

  /** Absent when there is nothing to guard. */
  failure(): string | undefined {
    if (this.rows.size + this.objects.size === 0) return undefined;
    return `${(this.alias ??= this.joins.alias(`${this.subject}_guard`))}.failure`;
  }

  /** `spaced` when keys may differ only in spaces at their end, which IN ignores. */
  clause(spaced: boolean, explained: boolean): string[] {
    if (!this.failure()) return [];
    const members = [...this.objects].map(([json, { prefix, keysByTest }]) => ({
      cells: [`${literal(prefix)} + [key]`],
      from: `OPENJSON(${json}) AS member`,
      where: [...keysByTest].map(([test, keys]) => `${isAmong([...keys], spaced)} AND ${test}`).join('\n   OR '),
    }));
    const [first, ...others] = [...members, ...this.rows.values()];
    const cells = [this.quotesData && others.length ? `${first.cells[0]} ${AS_USUAL}` : first.cells[0]];
    const misfits = parenthesized([unionAll(['misfit'], [{ ...first, cells }, ...others])]);
    const select = ["SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure", `FROM ${misfits} AS found`];
    const why = '-- Fails on a value that would be misread, by a cast that quotes its place.';
    return [
      ...(explained ? [] : [why, ...(members.length ? [TYPES] : [])]),
      `CROSS APPLY ${parenthesized(select)} AS ${this.alias}`,
    ];
  }
}

/** A test of the column `key`. */
export function isAmong(keys: string[], spaced: boolean, negated = false): string {
  const names = keys.map((key) => literal(spaced ? `${key}.` : key));
  const subject = spaced ? "[key] + '.'" : '[key]';
  if (names.length === 1) return `${subject} ${negated ? '<>' : '='} ${names[0]}`;
  return `${subject} ${negated ? 'NOT ' : ''}IN ${packed('(', names, ')')}`;
}
