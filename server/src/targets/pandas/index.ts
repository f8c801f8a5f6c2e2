import { listed } from '../../common/wording';
import { caveatIf, caveatOn, namesOf, type Caveat } from '../../program/caveats/caveats';
import { columnsOf, type Program, type Query } from '../../program/program';
import { spellQuery, type SpelledGuard } from '../../program/spell';
import { inferredCaveats, profileOf, typedCaveats } from '../python/caveats';
import { findings, spellings } from '../python/expressions';
import { fileCaveats } from '../python/files';
import { Records } from '../python/records';
import { script, tables } from '../python/script';
import { call, dictionary, string } from '../python/syntax';
import type { Draft, Target } from '../target';
import { ownSpellings, words } from './expressions';
import { PANDAS } from './helpers';
import { scan } from './scan';
import { column, explode, steps, type Rows } from './steps';
import { ENGINE, typeName } from './types';

/** A double holds every integer of this many digits. */
const DOUBLE_DIGITS = 15;

function write(program: Program): Draft {
  const records = new Records(program.scan);
  const inspect = (query: Query): string => statementsOf(query, records, (found) => call('found.append', found));
  const results =
    program.form === 'drift-check'
      ? ['found = []', ...program.queries.map(inspect), 'flat = count_findings(found)']
      : tables(program, (query, target) => statementsOf(query, records, (table) => `${target} = ${table}`));
  const body = [records.patterns.definitions(), ...scan(program, records), ...results];
  return { text: script(PANDAS, program, body), caveats: caveats(program) };
}

function caveats(program: Program): Caveat[] {
  const { source, format } = program.scan;
  const columns = columnsOf(program);
  const inferred = columns.filter(({ type, numbers }) => type.kind !== 'double' && numbers?.length);
  const longIds = columns.filter(({ type, longest = 0 }) => type.kind === 'integer' && longest > DOUBLE_DIGITS);
  const areFloats = source.from === 'dataframe' && format === 'json' && longIds.length > 0;
  const floats =
    `pandas makes floats of integers that stand beside a missing value, so a DataFrame may have lost digits of ` +
    `${listed(namesOf(longIds))}, and this code may fail on them. Generate the code from the file to avoid this.`;
  const times = columns.filter(
    ({ type }) => format === 'parquet' && ['date', 'timestamp', 'instant'].includes(type.kind),
  );
  return [
    ...fileCaveats(program.scan, ENGINE, false),
    ...typedCaveats(program, ENGINE),
    ...inferredCaveats(program, ENGINE, inferred),
    ...caveatIf(areFloats, 'format', ENGINE, floats),
    ...caveatOn('parquet-type', ENGINE, namesOf(times), 'times outside the years 1 to 9999, if there are any,'),
  ];
}

/** `keep` writes the statement that takes the query's table, or its findings. */
function statementsOf(query: Query, records: Records, keep: (result: string) => string): string {
  const rows: Rows = { statements: ['rows = records'], alias: records.aliases() };
  const guard = (guards: SpelledGuard<string>[]): void => {
    rows.statements.push(...guards.map(({ test, message }) => call('refuse', test, string(message))));
  };
  const { shape, isJson } = records.scan;
  const { outputs, filter, guards, walk } = spellQuery(query, {
    record: { series: column(records.whole), path: [], shape, isJson },
    steps: steps(rows, records.scan),
    unnest(unnest, sources, takeGuards) {
      guard(takeGuards());
      return explode(rows, unnest, sources);
    },
    expressions: spellings(words, records, ownSpellings),
  });
  guard(guards);
  if (filter.length) rows.statements.push(`rows = rows[${call('holds', ...filter)}].reset_index(drop=True)`);
  const result = query.inspection
    ? findings(words, query.inspection, walk, true)
    : `pd.DataFrame(${dictionary(outputs.map(({ name, value }) => [name, value]))})`;
  return [...rows.statements, keep(result)].join('\n');
}

export const pandas: Target = {
  id: 'pandas',
  title: 'pandas',
  group: 'Python',
  support: 'executed',
  language: 'python',
  profile: profileOf(ENGINE, []),
  flatten: { sources: ['file', 'dataframe', 'column'], forms: ['query', 'drift-check'], typeName, write },
};
