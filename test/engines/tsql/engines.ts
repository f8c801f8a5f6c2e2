import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fitNames } from '../../../server/src/program/names';
import { fabricProfile, serverProfile } from '../../../server/src/targets/tsql/profiles';
import { NAME_RULE } from '../../../server/src/targets/tsql/syntax';
import type { Engine, Input, Job, NestEngine, NestJob } from '../harness';
import { convert, withoutExponent } from './model/convert';
import { Session, type ResultSet, type Storage } from './model/session';
import { BIGINT, collated, MAX_TEXT, parseType, spellType, SqlError } from './model/types';
import { addMirror, WAREHOUSE_TEXT } from './mirror';
import { pythonScript } from './python';
import { scriptDomErrors } from './scriptdom';
import { storageOf } from './storage';

const parse = pythonScript('parse.py');

const TYPES = {
  boolean: 'bit',
  date: 'date',
  time: 'time',
  timestamp: 'datetime2',
  instant: 'datetimeoffset',
  binary: 'varbinary(max)',
};

function sqlType({ kind, bits, precision, scale }): string | undefined {
  if (kind === 'integer') return { 8: 'smallint', 16: 'smallint', 32: 'int' }[bits] ?? 'bigint';
  if (kind === 'double') return bits ? 'real' : 'float';
  return kind === 'decimal' ? `decimal(${precision},${scale})` : TYPES[kind];
}

/** Parses a script and runs it in the model. A dbt model is first rendered by Jinja. */
export async function runScript(session: Session, sql: string, dbt = false): Promise<ResultSet[]> {
  const { batches, script, error } = await parse({ sql, dbt });
  if (error) throw new SqlError(102, error);
  // ScriptDom 15 does not know the OPENROWSET of Synapse.
  const [refusal] = session.serverless ? [] : await scriptDomErrors(script);
  if (refusal) throw new SqlError(102, `ScriptDom refuses the script. ${refusal}`);
  session.run(batches);
  return session.results;
}

/**
 * An engine's `run`, from a function that runs one job. Only the engine's own errors are outcomes: a gap in the model
 * must not pass for a guard that fails.
 */
const eachJob = (run) => async (jobs) => {
  const outcomeOf = (error) => (error instanceof SqlError ? { error: error.message } : Promise.reject(error));
  const outcomes = [];
  for (const job of jobs) outcomes.push(await run(job).catch(outcomeOf));
  return outcomes;
};

function cellOf(value, { name }) {
  if (value === null) return null;
  return name === 'bit' ? String(value === '1') : name === 'varbinary' ? value.toString('base64') : value;
}

/** What an application would pass: the text of the files. */
function textOf({ paths }: Input): string {
  const decode = (saved: Buffer) => new TextDecoder().decode(saved[0] === 0x1f ? gunzipSync(saved) : saved);
  return paths.map((path) => decode(readFileSync(path))).join('\n');
}

const LOCATIONS = { variable: '@payload', column: 'raw.events.body', cosmos: 'shop.orders' };

/** A serverless database has the UTF-8 collation that Microsoft advises. */
export function newSession(target: string, storage?: Storage): Session {
  return Object.assign(new Session(target !== 'tsql', storage), {
    isUtf8: target !== 'tsql',
    isWarehouse: target === 'fabric',
  });
}

/** A database that has the case's data. */
async function sessionFor(target: string, input: Input, from: string): Promise<Session> {
  const session = newSession(target, await storageOf(input));
  if (from === 'cosmos' && session.isWarehouse) addMirror(session, 'shop.orders', session.storage.container('orders'));
  if (from === 'variable') session.setVariable('payload', MAX_TEXT, textOf(input));
  if (from === 'column') {
    const text = session.isWarehouse ? WAREHOUSE_TEXT : collated(MAX_TEXT, 'Latin1_General_BIN2');
    session.addTable(
      'raw.events',
      [
        { name: 'body', type: text },
        { name: 'row_key', type: BIGINT },
        { name: 'batch', type: text },
      ],
      input.records().map(({ json, row_key, batch }) => [json, String(row_key), batch]),
    );
  }
  return session;
}

export function modelledEngine(target: 'tsql' | 'synapse' | 'fabric', options): Engine {
  const run = async ({ input, code }: Job) => {
    const session = await sessionFor(target, input, options.from);
    const tables = (await runScript(session, code, options.form === 'dbt')).map(({ columns, rows }) => ({
      columns: columns.map(({ name, type }) => ({ name, type: spellType(type) })),
      rows: rows.map((row) => row.map((value, position) => cellOf(value, columns[position].type))),
    }));
    return { tables };
  };
  // Keys of maps, names of files and primary keys have lengths of their own.
  const text = options.tight ? /^n?varchar\(\w+\)$/ : /^n?varchar\((max|4000|1024|900|450)\)$/;
  return {
    target,
    options: () => ({ location: LOCATIONS[options.from], ...options }),
    typeName: (type) => sqlType(type) ?? text,
    run: eachJob(run),
  };
}

/** Text columns, which may be keys, get the collation that `create-table` gives those. */
function loadTables(session: Session, tables: NestJob['tables']): void {
  const typeOf = (type) => {
    if (session.isWarehouse && !sqlType(type)) return WAREHOUSE_TEXT;
    // A Warehouse keeps an instant in UTC, as the preview's cells are.
    if (session.isWarehouse && type.kind === 'instant') return parseType('datetime2(6)');
    return collated(
      parseType(sqlType(type) ?? 'nvarchar(max)'),
      type.kind === 'text' ? 'Latin1_General_100_BIN2' : undefined,
    );
  };
  const stored = (cell, type) =>
    convert(cell && type.name === 'decimal' ? withoutExponent(cell) : cell, MAX_TEXT, type);
  const namesOf = (items, rule = NAME_RULE) =>
    fitNames(
      items.map(({ name }) => name),
      rule,
    );
  const { names } = session.isWarehouse ? fabricProfile : serverProfile;
  namesOf(tables, { ...names, ...names.tables }).forEach((tableName, index) => {
    const { columns, rows } = tables[index];
    const types = columns.map(({ type }) => typeOf(type));
    session.addTable(
      `dbo.${tableName}`,
      namesOf(columns).map((name, position) => ({ name, type: types[position] })),
      rows.map((row) => row.map((cell, position) => stored(cell, types[position]))),
    );
  });
}

export function modelledNestEngine(target = 'tsql'): NestEngine {
  const run = async ({ code, tables }: NestJob) => {
    const session = newSession(target);
    loadTables(session, tables);
    const [{ rows }] = await runScript(session, code);
    return { documents: rows.map(([document]) => document) };
  };
  return { target, run: eachJob(run) };
}
