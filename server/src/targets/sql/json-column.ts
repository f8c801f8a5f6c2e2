// What the dialects share that hold each record as one JSON value in a table's column.
import type { Encoding, Step } from '../../plan/plan';
import type { Trait } from '../../program/caveats/files';
import type { Profile } from '../../program/profile';
import type { Program } from '../../program/program';
import type { StepSpellings } from '../../program/spell';
import { selectClause } from '../text/layout';
import { dbtSource, dotted } from '../text/names';
import type { Records, Syntax } from './dialect';

/** A JSON value: an expression, then keys and positions within it. */
export interface JsonHandle {
  base: string;
  path: (string | number)[];
  /** An array or object here counts as NULL. */
  scalarOnly?: boolean;
}

/** The steps that a path cannot take. Each returns an expression for a JSON value. */
export interface JsonMoves {
  /** The JSON that the string holds, as it is or in Base64. */
  parse(handle: JsonHandle, inBase64: boolean): string;
  /** The first element of the array whose `nameKey` is `name`. */
  find(handle: JsonHandle, step: Extract<Step, { kind: 'find' }>): string;
}

export function handleOf(base: string): JsonHandle {
  return { base, path: [] };
}

/** In a JSON column, bytes are Base64 and a VARIANT is JSON text, as `flatwise clean` writes them. */
export function isBase64(encoding: Encoding | undefined): boolean {
  return encoding === 'base64' || encoding === 'bytes';
}

export function jsonSteps(moves: JsonMoves): StepSpellings<JsonHandle> {
  return {
    key: ({ base, path }, { key }) => ({ base, path: [...path, key] }),
    index: ({ base, path }, { index }) => ({ base, path: [...path, index] }),
    parse: (handle, { encoding }) => handleOf(moves.parse(handle, isBase64(encoding))),
    // A key of anything but an object is NULL already.
    only: (handle, { form }) => ({ ...handle, scalarOnly: form === 'scalar' }),
    find: (handle, step) => ({ base: moves.find(handle, step), path: [step.valueKey] }),
  };
}

/** `unreadable` is what the engine cannot hold in a record. */
export function readsJsonColumn(unreadable: Trait[]): Profile['reading'] {
  return () => ({ formats: ['json'], unreadable, inOrder: false, knowsFiles: false });
}

/** The table and the column of a program that reads one. */
export function columnOf(syntax: Syntax, { scan: { source }, form }: Program): { table: string; column: string } {
  if (source.from !== 'column') throw new Error(`This dialect does not read from a ${source.from}.`);
  const table = form === 'dbt' ? dbtSource(source.table) : dotted(syntax, source.table);
  return { table, column: dotted(syntax, [source.column]) };
}

export interface JsonColumn {
  /** The column as text that can be sorted. */
  sortable(column: string): string;
  /** The record in a form that is quick to read again, and a clause that makes the engine compute it once. */
  unpack?: { expression(column: string): string; fence: string };
}

export function scanColumn(syntax: Syntax, program: Program, name: string, json: JsonColumn): Records<JsonHandle> {
  const { table, column } = columnOf(syntax, program);
  const own = `src.${column}`;
  const { numbered } = program.scan;
  if (!numbered && !json.unpack) return { taken: ['src'], from: `${table} AS src`, record: handleOf(own) };

  // Each table's query numbers the records anew, and only an order makes them agree.
  const number = numbered ? [`row_number() OVER (ORDER BY ${json.sortable(own)}) AS record_number`] : [];
  const select = selectClause([...number, `${json.unpack?.expression(own) ?? own} AS doc`]);
  return {
    taken: ['src'],
    query: `${select}\nFROM ${table} AS src${json.unpack ? `\n${json.unpack.fence}` : ''}`,
    from: `${name} AS src`,
    record: handleOf('src.doc'),
    number: 'src.record_number',
  };
}
