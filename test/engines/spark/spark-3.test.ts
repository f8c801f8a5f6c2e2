// Spark 3.5, which Synapse and Fabric have. PySpark runs every case on both versions; the rest is shared between them.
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
import { testCosmosIds, testFlattenFunction, testLaterData, testMutations } from './behaviour';
import { sparkCases, varietyCases } from './cases';
import { flattenEngine, nestEngine } from './engines';
import { testSchemas } from './schemas';
import { SPARK_3, sparkSession } from './session';

const spark = sparkSession(SPARK_3);
const on = (target: string, options = {}) => flattenEngine(spark, target, options);

const everyCase = [sampleCases, ruleCases, suggestionCases, savedFileCases, sparkCases, parquetCases, corpusCases];
testEngine('pyspark', on('pyspark'), [...everyCase.flatMap((cases) => cases()), ...randomCases(30)]);
testEngine('spark-sql', on('spark-sql'), [...sampleCases(), ...ruleCases(), ...sparkCases()]);
testEngine('spark-scala', on('spark-scala'), [...varietyCases(), ...suggestionCases(), ...sparkCases()]);

const oddRecords = ['scalar records', 'empty records', 'record as a map', 'array records, exploded'].map(caseNamed);
testEngine('pyspark from a column', on('pyspark', { from: 'column' }), [...varietyCases(), ...oddRecords]);
testEngine('pyspark from a DataFrame', on('pyspark', { from: 'dataframe' }), varietyCases());
testEngine('spark-sql from Cosmos DB', on('spark-sql', { from: 'cosmos' }), varietyCases());
testEngine('spark-sql as views', on('spark-sql', { form: 'view' }), varietyCases());

testNest('pyspark nests', nestEngine(spark, 'pyspark'), nestCases(10));
const orders = nestCases(0).filter(({ name }) => name === 'Orders.json');
testNest('pyspark nests from JDBC', nestEngine(spark, 'pyspark', { from: 'jdbc' }), orders);
testCosmosIds(spark, ['pyspark']);

testSchemas(spark, ['pyspark', 'spark-scala']);
testLaterData(spark, ['pyspark']);
testFlattenFunction(spark);
testMutations(spark, ['pyspark', 'spark-sql']);
