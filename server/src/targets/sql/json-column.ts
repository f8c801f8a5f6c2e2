// What the dialects share that hold each record as one JSON value in a table's column.
import type { Encoding, Step } from '../../plan/plan';
import type { Profile, Reading } from '../../program/profile';
import { aliasMaker } from '../../program/names';
import { textOfName, type Program } from '../../program/program';
import { selectClause } from '../text/layout';
import { dbtSource, dotted } from '../text/names';
import type { Dialect, Records, Syntax } from './dialect';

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
  parse(handle: JsonHandle, inBase64: boolean, loose: boolean): string;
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

export function jsonSteps(moves: JsonMoves): Dialect<JsonHandle>['steps'] {
  return (loose) => ({
    key: ({ base, path }, { key }) => ({ base, path: [...path, key] }),
    index: ({ base, path }, { index }) => ({ base, path: [...path, index] }),
    parse: (handle, { encoding }) => handleOf(moves.parse(handle, isBase64(encoding), loose)),
    // A key of anything but an object is NULL already.
    only: (handle, { form }) => ({ ...handle, scalarOnly: form === 'scalar' }),
    find: (handle, step) => ({ base: moves.find(handle, step), path: [step.valueKey] }),
  });
}

export function readsJsonColumn(own: Omit<Reading, 'formats' | 'inOrder' | 'knowsFiles'>): Profile['reading'] {
  return () => ({ formats: ['json'], ...own, inOrder: false, knowsFiles: false });
}

/** The table and the column of a program that reads one. */
export function columnOf(syntax: Syntax, { scan: { source }, dbt }: Program): { table: string; column: string } {
  if (source.from !== 'column') throw new Error(`This dialect does not read from a ${source.from}.`);
  const table = dbt ? dbtSource(source.table) : dotted(syntax, source.table);
  return { table, column: dotted(syntax, [source.column]) };
}

export interface JsonColumn {
  /** The column as text that can be sorted. */
  sortable(column: string): string;
  /** A clause for `FROM` that makes the engine unpack each record once, as `alias.doc`. */
  unpack?(column: string, alias: string): string;
}

export function scanColumn(syntax: Syntax, program: Program, name: string, json: JsonColumn): Records<JsonHandle> {
  const { table, column } = columnOf(syntax, program);
  const { numbered, kept, loose } = program.scan;
  const names = kept.map((each) => dotted(syntax, [each]));
  const rows = (from: string, own: string): Records<JsonHandle> => ({
    taken: ['src', 'record'],
    loose,
    from: `${from} AS src${json.unpack ? `\n${json.unpack(own, 'record')}` : ''}`,
    record: handleOf(json.unpack ? 'record.doc' : own),
    kept: names.map((each) => `src.${each}`),
  });
  if (!numbered && !program.dbt?.base) return rows(table, `src.${column}`);

  const unused = aliasMaker(kept.map(textOfName), syntax.isReserved);
  const [doc, number] = [unused('doc'), unused('record_number')];
  // Each table's query numbers the records anew, and only an order makes them agree.
  const numbering = numbered ? [`row_number() OVER (ORDER BY ${json.sortable(`src.${column}`)}) AS ${number}`] : [];
  const select = selectClause([...names.map((each) => `src.${each}`), ...numbering, `src.${column} AS ${doc}`]);
  return { ...rows(name, `src.${doc}`), query: `${select}\nFROM ${table} AS src`, number: `src.${number}` };
}
