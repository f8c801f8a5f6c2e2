// Spark 3.5, which Synapse and Fabric have. PySpark runs the rules on both versions; the rest is shared between them.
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
import { testColumnTypes, testFlattenFunction, testFragment, testLayoutCheck, testMutations } from './behaviour';
import { sparkCases, sparkFolderCases, varietyCases } from './cases';
import { testCosmosIds, testCosmosStandIn } from './cosmos';
import { flattenEngine, nestEngine } from './engines';
import { testSchemas } from './schemas';
import { SPARK_3, sparkSession } from './session';

const spark = sparkSession(SPARK_3);
const on = (target: string, options = {}) => flattenEngine(spark, target, options);

const unsplitCorpus = () => corpusCases().filter(({ recipe }) => !recipe.split);
const everyCase = [sampleCases, ruleCases, suggestionCases, savedFileCases, sparkCases, parquetCases, unsplitCorpus];
testEngine('pyspark', on('pyspark'), [...everyCase.flatMap((cases) => cases()), ...randomCases(30)]);
testEngine('spark-sql', on('spark-sql'), [...sampleCases(), ...ruleCases(), ...sparkCases()]);
testEngine('spark-scala', on('spark-scala'), [...varietyCases(), ...suggestionCases(), ...sparkCases()]);

// Each of these families runs once on each version, in another language.
const withoutVariant = parquetReadingCases().filter(({ name }) => !/variant/i.test(name));
const places = [...folderCases(), ...sparkFolderCases(), ...csvCases(), ...withoutVariant, ...wrappedFileCases()];
testEngine('pyspark on folders and formats', on('pyspark'), places);
testEngine(
  'spark-sql on operations',
  on('spark-sql'),
  [filterCases, selectionCases, operationCases, shapeCases].flatMap((cases) => cases()),
);

const oddRecords = ['scalar records', 'empty records', 'record as a map', 'array records, exploded'].map(caseNamed);
testEngine('pyspark from a column', on('pyspark', { from: 'column' }), [...varietyCases(), ...oddRecords]);
testEngine('pyspark from a DataFrame', on('pyspark', { from: 'dataframe' }), varietyCases());
testEngine('spark-sql from Cosmos DB', on('spark-sql', { from: 'cosmos' }), varietyCases());
testEngine('spark-sql as views', on('spark-sql', { form: 'view' }), varietyCases());

testNest('pyspark nests', nestEngine(spark, 'pyspark'), nestCases(10));
const orders = nestCases(0).filter(({ name }) => name === 'Orders.json');
testNest('pyspark nests from JDBC', nestEngine(spark, 'pyspark', { from: 'jdbc' }), orders);
testCosmosIds(spark, ['pyspark']);
testCosmosStandIn(spark);

testSchemas(spark, ['pyspark', 'spark-scala']);
testNextFile('pyspark on the next file', on('pyspark'), { row: 'Spark, file' });
testNextFile('spark-sql on the next rows', on('spark-sql', { from: 'column' }), { policies: ['rescue'] });
testLayoutCheck(spark, 'spark-sql');
testFragment(spark, 'pyspark');
testColumnTypes(spark, 'spark-sql', { binary: 'CAST(json AS BINARY)' });
testKeptColumns('pyspark keeps columns', on('pyspark', { from: 'column' }));
testFlattenFunction(spark);
testMutations(spark, ['pyspark', 'spark-sql']);
