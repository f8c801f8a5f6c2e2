// The newest Spark, with ANSI mode on.
import {
  caseNamed,
  corpusCases,
  csvCases,
  filterCases,
  folderCases,
  nestCases,
  operationCases,
  parquetCases,
  parquetReadingCases,
  randomCases,
  ruleCases,
  sampleCases,
  savedFileCases,
  selectionCases,
  shapeCases,
  suggestionCases,
  testEngine,
  testKeptColumns,
  testNest,
  testNextFile,
  wrappedFileCases,
} from '../harness';
import { testColumnTypes, testFragment, testLayoutCheck, testMutations } from './behaviour';
import { sparkCases, sparkFolderCases, varietyCases } from './cases';
import { testCosmosIds } from './cosmos';
import { testDbtProject, throughJinja } from './dbt';
import { flattenEngine, nestEngine } from './engines';
import { testSchemas } from './schemas';
import { SPARK_4, sparkSession } from './session';

const spark = sparkSession(SPARK_4);
const on = (target: string, options = {}) => flattenEngine(spark, target, options);
const ownParquet = parquetCases().filter(({ name }) => !name.startsWith('corpus'));

const splitCorpus = () => corpusCases().filter(({ recipe }) => recipe.split);
const everyCase = [sampleCases, ruleCases, suggestionCases, savedFileCases, sparkCases, parquetCases, splitCorpus];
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

const operations = [filterCases, selectionCases, operationCases, shapeCases].flatMap((cases) => cases());
const folders = folderCases().filter(({ name }) => name.endsWith('location'));
const places = [...folders, ...sparkFolderCases(), ...csvCases(), ...parquetReadingCases(), ...wrappedFileCases()];
testEngine('pyspark on operations', on('pyspark'), operations);
testEngine('spark-sql on folders and formats', on('spark-sql'), places);
// Scala differs from Python only in syntax, which a share of the cases shows.
const share = [...operations, ...places].filter((_, index) => index % 4 === 0);
testEngine('spark-scala on operations, folders and formats', on('spark-scala'), share);
const loose = { ...on('pyspark'), options: () => ({ onDrift: 'null' }) };
testEngine('pyspark reads loosely', loose, [...varietyCases(), ...shapeCases().filter((_, index) => index % 2 === 0)]);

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
testDbtProject(spark);

const nestable = (names: RegExp) => nestCases(0).filter(({ name }) => names.test(name));
const odd = nestable(/^(Orders|three levels|maps|mixed|record as|array records|keys (that|with quotes))/);
testNest('spark-scala nests', nestEngine(spark, 'spark-scala'), odd);
testNest('pyspark splits, then nests', nestEngine(spark, 'pyspark', { splitFirst: true }), odd);
testCosmosIds(spark, ['spark-scala']);

testSchemas(spark, ['pyspark', 'spark-sql']);
testNextFile('spark-sql on the next file', on('spark-sql'), { row: 'Spark, file', policies: ['fail', 'drift-check'] });
testNextFile('pyspark on the next rows', on('pyspark', { from: 'column' }), {
  row: 'Spark, column',
  policies: ['fail', 'null'],
});
testNextFile('spark-scala on the next file', on('spark-scala'), { policies: ['rescue'] });
testLayoutCheck(spark, 'spark-scala');
testFragment(spark, 'spark-scala');
testColumnTypes(spark, 'pyspark', { binary: 'CAST(json AS BINARY)', VARIANT: 'parse_json(json)' });
testKeptColumns('spark-sql keeps columns', on('spark-sql', { from: 'column' }));
testMutations(spark, ['spark-scala']);
