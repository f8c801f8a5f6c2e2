// The newest Spark, with ANSI mode on.
import {
  caseNamed,
  corpusCases,
  nestCases,
  parquetCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  suggestionCases,
  testEngine,
  testNest,
} from '../harness';
import { testCosmosIds, testLaterData, testMutations } from './behaviour';
import { sparkCases, varietyCases } from './cases';
import { throughJinja } from './dbt';
import { flattenEngine, nestEngine } from './engines';
import { testSchemas } from './schemas';
import { SPARK_4, sparkSession } from './session';

const spark = sparkSession(SPARK_4);
const on = (target: string, options = {}) => flattenEngine(spark, target, options);
const ownParquet = parquetCases().filter(({ name }) => !name.startsWith('corpus'));

const everyCase = [sampleCases, ruleCases, suggestionCases, savedFileCases, sparkCases, parquetCases, corpusCases];
testEngine('pyspark', on('pyspark'), [...everyCase.flatMap((cases) => cases()), ...randomCases(60)]);
testEngine('spark-sql', on('spark-sql'), [
  ...suggestionCases(),
  ...savedFileCases(),
  ...ownParquet,
  ...randomCases(40),
]);
const widest = caseNamed('4200 columns');
const narrower = ruleCases().filter(({ name }) => name !== widest.name);
testEngine('spark-scala', on('spark-scala'), [...narrower, ...savedFileCases()]);
// The JVM allows a method 64 KB of code.
testEngine('spark-scala, too wide', on('spark-scala'), [widest]);

const few = varietyCases().slice(0, 3);
testEngine('pyspark from a DataFrame of Parquet', on('pyspark', { from: 'dataframe' }), ownParquet);
testEngine('pyspark from Cosmos DB', on('pyspark', { from: 'cosmos' }), few);
testEngine('spark-sql from a table', on('spark-sql', { from: 'dataframe' }), varietyCases());
for (const from of ['column', 'dataframe', 'cosmos']) {
  testEngine(`spark-scala from ${from}`, on('spark-scala', { from }), few);
}
for (const target of ['pyspark', 'spark-sql', 'spark-scala']) {
  testEngine(`${target} creates tables`, on(target, { form: 'create-table' }), few);
}
for (const from of ['file', 'column']) {
  const engine = throughJinja(on('spark-sql', { form: 'dbt', from }));
  testEngine(`dbt from a ${from}`, engine, varietyCases().slice(-5));
}

const nestable = (names: RegExp) => nestCases(0).filter(({ name }) => names.test(name));
const odd = nestable(/^(Orders|three levels|maps|mixed|record as|array records|keys (that|with quotes))/);
testNest('spark-scala nests', nestEngine(spark, 'spark-scala'), odd);
testNest('pyspark splits, then nests', nestEngine(spark, 'pyspark', { splitFirst: true }), odd);
testCosmosIds(spark, ['spark-scala']);

testSchemas(spark, ['pyspark', 'spark-sql']);
testLaterData(spark, ['spark-sql']);
testMutations(spark, ['spark-scala']);
