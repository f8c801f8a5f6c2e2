import { allShapes } from '../../plan/traversal';
import { caveatIf, type Caveat } from '../../program/caveats/caveats';
import { filesHaving } from '../../program/caveats/typed-values';
import { columnsOf, type Program, type Query } from '../../program/program';
import { keysOf } from '../../program/shapes';
import { spellQuery, type SpelledGuard } from '../../program/spell';
import { CLEAN, inferredCaveats, profileOf, typedCaveats } from '../python/caveats';
import { findings, spellings } from '../python/expressions';
import { fileCaveats } from '../python/files';
import { Records } from '../python/records';
import { script, tables } from '../python/script';
import { call, list, string } from '../python/syntax';
import type { Draft, Target } from '../target';
import { NEVER, ownSpellings, words } from './expressions';
import { POLARS } from './helpers';
import { Pipeline } from './pipeline';
import { readerOf, type Reader } from './reader';
import { chain, ownColumns, recordHandle, scan } from './scan';
import { explode, steps } from './steps';
import { ENGINE, isSelector, typeName } from './types';

const LAZY = '# The result is lazy: collect() gives a DataFrame, and sink_parquet() writes a file.';

const TRUSTS_FOOTER =
  "Polars trusts a Parquet file's footer, so it finds no rows where a faulty writer counted 0 there.";

function write(program: Program): Draft {
  const reader = readerOf(program);
  const records = new Records(program.scan, ownColumns(program.scan, reader));
  const frameOf = (query: Query): string => chain('records', callsOf(query, records, reader));
  const results =
    program.form === 'drift-check'
      ? [`flat = ${call('count_findings', list(program.queries.map(frameOf)))}`]
      : tables(program, (query, target) => `${target} = ${frameOf(query)}`);
  const body = [records.patterns.definitions(), ...scan(program, records, reader), `${LAZY}\n${results.join('\n\n')}`];
  return { text: script(POLARS, program, body), caveats: caveats(program, reader) };
}

function callsOf(query: Query, records: Records, reader: Reader): string[] {
  const pipeline = new Pipeline(records);
  const guard = (guards: SpelledGuard<string>[]): void => {
    const tests = guards
      .filter(({ test }) => test !== NEVER)
      .map(({ test, message }) => call('refuse', test, string(message)));
    if (tests.length) pipeline.add(call('.filter', ...tests));
  };
  const { outputs, filter, guards, walk } = spellQuery(query, {
    record: recordHandle(records, reader),
    steps: steps(pipeline, records.scan),
    unnest(unnest, sources, takeGuards) {
      guard(takeGuards());
      return explode(pipeline, records.scan, unnest, sources);
    },
    expressions: spellings(words, records, ownSpellings(reader)),
  });
  guard(guards);
  if (filter.length) pipeline.add(call('.filter', ...filter));
  const selected = query.inspection
    ? [`finding=${findings(words, query.inspection, walk, true)}`]
    : outputs.map(({ name, value }) =>
        value === words.column(string(name)) ? value : `${value}.alias(${string(name)})`,
      );
  return [...pipeline.calls(), call('.select', ...selected)];
}

function caveats(program: Program, reader: Reader): Caveat[] {
  const { source, sample, shape } = program.scan;
  const selectors = reader === 'stored' ? allShapes(shape).flatMap(keysOf).filter(isSelector) : [];
  const hasBackslashes = source.from === 'file' && sample.some(({ delimited }) => delimited?.escape === '\\');
  const inferred = columnsOf(program).filter(
    ({ type, numbers }) =>
      type.kind === 'json' ||
      type.kind === 'mixed' ||
      type.kind === 'decimal' ||
      (type.kind !== 'double' && numbers?.length),
  );
  return [
    ...fileCaveats(program.scan, ENGINE, reader === 'scan' || reader === 'stored'),
    ...caveatIf(
      source.from === 'file' && filesHaving(program, 'uncounted-rows').length > 0,
      'format',
      ENGINE,
      TRUSTS_FOOTER,
    ),
    ...typedCaveats(program, ENGINE),
    ...inferredCaveats(program, ENGINE, inferred),
    ...caveatIf(
      hasBackslashes,
      'format',
      ENGINE,
      `Polars does not read CSV with a backslash before its quotes. ${CLEAN}`,
    ),
    ...caveatIf(
      selectors.length > 0,
      'format',
      ENGINE,
      `Polars takes the name ${selectors[0]} for a pattern. Use the pandas target.`,
    ),
  ];
}

export const polars: Target = {
  id: 'polars',
  title: 'Polars',
  group: 'Python',
  support: 'executed',
  language: 'python',
  profile: profileOf(ENGINE, ['encoding']),
  flatten: { sources: ['file', 'dataframe', 'column'], forms: ['query', 'drift-check'], typeName, write },
};
