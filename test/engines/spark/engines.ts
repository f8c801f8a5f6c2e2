import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dataset } from '../../../server/src/api';
import { fitTables } from '../../../server/src/program/names';
import { bytesSource } from '../../../server/src/read/source';
import { sparkProfile } from '../../../server/src/targets/spark/profile';
import type { Engine, NestEngine } from '../harness';
import type { SparkJob } from './session';

export const LANGUAGES = { pyspark: 'python', 'spark-sql': 'sql', 'spark-scala': 'scala' };

export const open = (name: string, text: string) => Dataset.open([bytesSource(name, Buffer.from(text))]);

export function typeName(type): string {
  if (type.kind === 'decimal') return `decimal(${type.precision},${type.scale})`;
  if (type.kind === 'integer') return { 8: 'tinyint', 16: 'smallint', 32: 'int' }[type.bits] ?? 'bigint';
  if (type.kind === 'double') return type.bits ? 'float' : 'double';
  const names = {
    boolean: 'boolean',
    date: 'date',
    binary: 'binary',
    timestamp: 'timestamp_ntz',
    instant: 'timestamp',
  };
  return names[type.kind] ?? 'string';
}

/** A JSON string is also a Python string, as long as it has no half surrogate pair. */
const quoted = JSON.stringify;

const STAND_IN = readFileSync(join(import.meta.dirname, 'CosmosStandIn.scala'), 'utf8');
export const WITH_COSMOS = `
import os
if not os.path.exists("classes/cosmos"):
    errors = compile_scala({"CosmosStandIn": ${quoted(STAND_IN)}})
    assert not errors, errors
`;

/** Python that makes a view of these cells. Going through a file keeps Python workers out of it. */
function view(spark, name: string, columns, rows, id: string): string {
  const path = join(spark.folder, `${id}.jsonl`);
  writeFileSync(path, rows.map((cells) => `${JSON.stringify({ cells })}\n`).join(''));
  const values = columns.map(({ type }, index) => `CAST(cells[${index}] AS ${typeName(type)})`);
  const read = `spark.read.schema("cells ARRAY<STRING>").json(${quoted(path)})`;
  const names = columns.map((column) => column.name);
  return `${read}.selectExpr(*${quoted(values)}).toDF(*${quoted(names)}).createOrReplaceTempView(${quoted(name)})\n`;
}

/** For each source, the options that name it and the Python that puts a case's data there. */
const SOURCES = {
  file: { before: () => '' },
  column: {
    location: () => 'events.payload',
    before: (spark, input) => {
      const rows = input.records().map(({ row_key, batch, json }) => [String(row_key), batch, json]);
      const kinds = { row_key: 'integer', batch: 'text', payload: 'text' };
      const columns = Object.entries(kinds).map(([name, kind]) => ({ name, type: { kind } }));
      return view(spark, 'events', columns, rows, input.id);
    },
  },
  cosmos: {
    location: (input) => `shop.${input.id}`,
    before: (spark, input) => {
      const folder = join(spark.folder, 'shop', input.id);
      mkdirSync(folder, { recursive: true });
      const lines = input.records().map(({ json }) => `${json.replace(/[\r\n]/g, ' ')}\n`);
      writeFileSync(join(folder, 'items.jsonl'), lines.join(''));
      return WITH_COSMOS;
    },
  },
  dataframe: {
    location: () => 'df',
    before: (spark, input) => {
      const path = join(spark.folder, `${input.id}.json`);
      if (input.format === 'json') writeFileSync(path, `[${input.records().map(({ json }) => json)}]`);
      const read =
        input.format === 'json'
          ? `json(${quoted(path)}, multiLine=True)`
          : `parquet(*${quoted(input.paths)}, mergeSchema=True)`;
      // Without the setting, Spark refuses to load keys that differ only in case.
      return `spark.conf.set("spark.sql.caseSensitive", "true")\ndf = spark.read.${read}\nspark.conf.unset("spark.sql.caseSensitive")\ndf.createOrReplaceTempView("df")\n`;
    },
  },
};

/** The tables that a script saved, in order. */
const savedTables = (code: string) =>
  `RESULTS = [spark.table(f"\`{name}\`") for name in ${quoted([...code.matchAll(/saveAsTable\("(\w+)"\)/g)].map((match) => match[1]))}]`;

export function flattenEngine(spark, target: string, { from = 'file', form = 'query' } = {}): Engine {
  const source = SOURCES[from];
  const language = LANGUAGES[target];
  return {
    target,
    batchSize: Infinity,
    typeName,
    options: (input) => ({ from, form, location: source.location?.(input) }),
    run: (jobs) =>
      spark.run(
        jobs.map(({ input, code, options, ...job }): SparkJob => {
          const isCheck = options.form === 'drift-check';
          const [tables, split] = isCheck ? [['drift'], false] : [job.tableNames, job.split];
          const after = form === 'create-table' && language !== 'sql' ? savedTables(code) : undefined;
          return { language, code, before: source.before(spark, input), after, tables, split };
        }),
      ),
  };
}

/** Python that copies the views into an embedded Derby database, and sets the variables that name it. */
function inDerby(id: string, tables): string {
  return `
import os
os.environ.update(JDBC_URL="jdbc:derby:memory:${id};create=true", JDBC_USER="app", JDBC_PASSWORD="unchecked")
for name in ${quoted(tables.map(({ name }) => name))}:
    spark.table(name).write.jdbc(os.environ["JDBC_URL"], name, properties={"user": "app"})
    spark.catalog.dropTempView(name)
`;
}

/** With `splitFirst`, Spark itself makes the tables, by the generated code that splits. */
export function nestEngine(spark, target: string, { from = 'table', splitFirst = false } = {}): NestEngine {
  const tablesOf = ({ input, tables, split }) => {
    if (split) return `exec(${quoted(split.code)}, {"__name__": "split"})\n`;
    const fitted = fitTables(tables, sparkProfile, { creates: true });
    const names = tables.map(({ name }) => fitted.table(name));
    const views = tables.map(({ columns, rows }, at) =>
      view(spark, `\`${names[at]}\``, columns, rows, `${input.id}_${at}`),
    );
    return views.join('') + (from === 'jdbc' ? inDerby(input.id, tables) : '');
  };
  return {
    target,
    batchSize: Infinity,
    options: ({ id }) => ({ from, location: `nested/${id}` }),
    splitOptions: splitFirst ? () => ({ form: 'create-table' }) : undefined,
    async run(jobs) {
      const outcomes = await spark.run(
        jobs.map((job) => ({
          language: LANGUAGES[target],
          code: job.code,
          before: tablesOf(job),
        })),
      );
      return outcomes.map((outcome, index) =>
        outcome.error ? outcome : { documents: linesIn(join(spark.folder, 'nested', jobs[index].input.id)) },
      );
    },
  };
}

export function linesIn(folder: string): string[] {
  const parts = readdirSync(folder).filter((name) => name.startsWith('part-'));
  return parts.flatMap((name) => readFileSync(join(folder, name), 'utf8').split('\n')).filter(Boolean);
}
