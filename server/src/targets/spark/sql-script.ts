import { UsageError } from '../../common/errors';
import { caveatIf } from '../../program/caveats/caveats';
import type { Program } from '../../program/program';
import type { Draft } from '../target';
import { blank } from '../text/blanks';
import { dbtConfig, dbtModels, withHooks } from './dbt';
import { pipelineOf } from './frames';
import { tableProperties } from './names';
import type { FlattenPipeline } from './pipeline';
import { SERVERLESS } from './script';
import { structKeys } from './shapes';
import { createView, note, SqlQueries } from './sql-queries';
import { identifier, stringLiteral } from './sql-text';

export function writeSql(program: Program): Draft {
  const { scan, form } = program;
  const typed = scan.source.from === 'dataframe' || scan.format !== 'json' || !!scan.extract;
  if (typed && structKeys(scan, true).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)))) {
    throw new UsageError('Spark SQL cannot name a field that has a control character. Use pyspark or spark-scala.');
  }
  const pipeline = pipelineOf(program, true);
  const names = pipeline.tables.map(({ relation }) => relation);
  const script = new SqlQueries(pipeline, program, names);
  const caveats = [
    ...pipeline.caveats,
    ...caveatIf(form === 'view' && hasRelativePath(pipeline), 'relative-path', 'Spark'),
  ];
  const queries = pipeline.tables.map(({ frame }) => script.query(frame));
  const settings = pipeline.settings.map(
    ({ key, value, reason }, nth) => `${note(nth ? '' : SERVERLESS)}${note(reason)}SET ${key} = ${value}`,
  );
  const setup = [...settings, ...script.setup];
  if (program.dbt) {
    // Each model may have a session of its own.
    const selects = program.dbt.base ? queries.map((query) => withHooks(pipeline.settings, query)) : queries;
    const dbt = { base: script.base, selects, config: dbtConfig(setup), identifier };
    return { text: dbtModels(names, queries, setup), caveats, dbt };
  }

  const isDelta = scan.source.from === 'file' && scan.source.files.kind === 'delta';
  const statements = pipeline.tables.map(({ frame, relation, columns }, index) => {
    const [name, about, query] = [identifier(relation), note(frame.comment), queries[index]];
    if (form === 'create-table') return `${about}${createTable(name, columns, isDelta)} AS\n${query}`;
    return about + (program.split || form === 'view' ? `${createView(form === 'view')} ${name} AS\n${query}` : query);
  });
  return { text: [...setup, ...statements].map((statement) => `${statement};`).join('\n\n'), caveats };
}

/** Without USING, Spark 3.5 would make a Hive table of text. */
function createTable(name: string, columns: string[], isDelta: boolean): string {
  const properties = Object.entries(tableProperties(columns)).map((entry) => entry.map(stringLiteral).join(' = '));
  const advice = note(isDelta ? '' : 'On Databricks write DELTA for PARQUET, which it refuses for a managed table.');
  const start = `${advice}CREATE TABLE ${name} USING ${blank(isDelta ? 'DELTA' : 'PARQUET')}`;
  return properties.length ? `${start} TBLPROPERTIES (${properties.join(', ')})` : start;
}

function hasRelativePath({ frames }: FlattenPipeline): boolean {
  const paths = frames.flatMap(({ input }) => (input.kind === 'read' ? input.paths : []));
  return paths.some((path) => typeof path === 'string' && !/^(\/|\w+:)/.test(path));
}
