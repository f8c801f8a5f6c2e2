// Delta and Avro, whose readers are packages apart from Spark.
import { expect, test } from 'vitest';
import { avroCases, checkCases, deltaCases, testEngine } from '../harness';
import { flattenEngine } from './engines';
import { jarsOf } from './jars';
import { SPARK_3, sparkSession, TINY_JOBS } from './session';

const DELTA = '3.3.2';
const spark = sparkSession(SPARK_3, {
  ...TINY_JOBS,
  'spark.jars': jarsOf('spark-packages', [
    `io.delta:delta-spark_2.12:${DELTA}`,
    `io.delta:delta-storage:${DELTA}`,
    `org.apache.spark:spark-avro_2.12:${SPARK_3}`,
  ]),
  'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension',
  'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
  'spark.sql.sources.default': 'delta',
  'spark.databricks.delta.snapshotPartitions': 1,
});

const partitioned = deltaCases().slice(0, 1);
const numbered = partitioned.map((each) => ({
  ...each,
  name: `${each.name}, with paths`,
  recipe: { filePath: true, split: true, keys: { $: null } },
}));
testEngine('pyspark', flattenEngine(spark, 'pyspark'), [...deltaCases(), ...numbered, ...avroCases()]);
testEngine('spark-sql', flattenEngine(spark, 'spark-sql'), [...deltaCases().slice(3, 4), ...numbered, avroCases()[1]]);
testEngine('spark-scala', flattenEngine(spark, 'spark-scala'), [...partitioned, avroCases()[1]]);

test.each(['pyspark', 'spark-sql'])(
  '%s creates a Delta table whose columns have spaces in their names',
  async (target) => {
    const engine = flattenEngine(spark, target, { form: 'create-table' });
    const asAdvised = (job) => ({ ...job, code: job.code.replace('USING PARQUET', 'USING DELTA') });
    const run = (jobs) => engine.run(jobs.map(asAdvised));
    const files = { [`spaced_${target.length}.jsonl`]: '{"net weight":1,"a":{"b=c":2}}\n' };
    const recipe = { rename: { "$['net weight']": 'net weight' } };
    expect(await checkCases({ ...engine, run }, [{ name: 'spaces', files, recipe }])).toMatchObject([
      { status: 'same', detail: '' },
    ]);
  },
);
