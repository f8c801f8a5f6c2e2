import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateCode, generateNestCode } from '../../../server/src/targets';
import { jsonLines } from '../harness/cases/write';
import { LANGUAGES, linesIn, open, WITH_COSMOS } from './engines';

const same = (record: object, id: string) => ({ ...record, id });
const twin = (t: number) => ({ n: 'a', t: [t] });

/** The records, the recipe, and the container's items by id. */
const CASES = {
  'turns a number into a string': [[{ id: 7, lines: [{ n: 1 }] }], {}, [{ id: '7', lines: [{ n: 1 }] }]],
  'takes it from the key': [
    [{ OrderId: 7, lines: [2, 1] }],
    { keys: { $: '$.OrderId' } },
    [{ id: '7', OrderId: 7, lines: [2, 1] }],
  ],
  'joins a compound key': [
    [{ items: [twin(1), twin(2)] }],
    { root: '$.items' },
    [same(twin(1), '1-0'), same(twin(2), '1-1')],
  ],
  'escapes a key of text': [
    [{ url: 'a/b#1', lines: [1] }],
    { keys: { $: '$.url' } },
    [{ id: 'a%2Fb%231', url: 'a/b#1', lines: [1] }],
  ],
  'is a string in a document built as text': [
    [{ id: 7, v: [1, 'a', { b: [] }] }],
    {},
    [{ id: '7', v: [1, 'a', { b: [] }] }],
  ],
  'goes with dates as text and no nulls': [
    [{ id: 1, day: '2025-03-04', at: '2025-03-04T09:00:00Z', note: null, lines: [1] }],
    { cast: { '$.day': 'date', '$.at': 'instant' } },
    [{ id: '1', day: '2025-03-04', at: '2025-03-04T09:00:00.000000Z', lines: [1] }],
  ],
};

const itemsIn = (spark, container: string) =>
  linesIn(join(spark.folder, 'ids', container)).map((line) => JSON.parse(line));

/** Splits on Spark, then nests into the stand-in for Cosmos DB. */
export function testCosmosIds(spark, targets: string[]): void {
  describe.each(targets)('the id for Cosmos DB in %s', (target) => {
    test.each(Object.keys(CASES))('%s', async (name) => {
      const [records, recipe, expected] = CASES[name];
      const container = `${target}-${name}`.replace(/\W/g, '_');
      const path = join(spark.folder, `${container}.jsonl`);
      writeFileSync(path, jsonLines(records));
      const dataset = await open(path, jsonLines(records));
      const { plan } = await dataset.flatten({ ...recipe, split: true });
      const split = generateCode(plan, 'pyspark', { form: 'create-table' });
      const nest = generateNestCode(await dataset.nest(recipe), target, { to: 'cosmos', location: `ids.${container}` });
      const [outcome] = await spark.run([
        { language: LANGUAGES[target], code: nest.text, before: WITH_COSMOS + split.text },
      ]);
      expect(outcome.error).toBeUndefined();
      expect(itemsIn(spark, container)).toEqual(expected);
    });
  });
}

/** The stand-in must show the faults that the generated code avoids. */
export function testCosmosStandIn(spark): void {
  const write = async (container: string, query: string) => {
    const options = `**{"spark.cosmos.database": "ids", "spark.cosmos.container": "${container}"}`;
    const code = `spark.sql("${query}").write.format("cosmos.oltp").options(${options}).mode("append").save()`;
    return (await spark.run([{ language: 'python', code, before: WITH_COSMOS }]))[0];
  };
  describe('the stand-in for Cosmos DB', () => {
    test('writes times as numbers, keeps nulls, and replaces an item with the same id', async () => {
      const row = "date'1970-01-03' AS day, timestamp'1970-01-01 00:00:01Z' AS at, CAST(NULL AS STRING) AS note";
      await write('rows', `SELECT 'a' AS id, ${row} FROM range(2)`);
      expect(itemsIn(spark, 'rows')).toEqual([{ id: 'a', day: 2, at: 1_000_000, note: null }]);
    });
    test.each(['7', "'a/b'"])('refuses the id %s', async (id) => {
      expect((await write('refused', `SELECT ${id} AS id`)).error).toMatch(/needs an id|id is not allowed/);
    });
  });
}
