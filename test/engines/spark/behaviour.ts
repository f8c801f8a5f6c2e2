import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generateCode } from '../../../server/src/targets';
import { caseNamed, expectMutationCaught, testEngine } from '../harness';
import { flattenEngine, LANGUAGES, open } from './engines';

/** The harness must notice the two classic faults of a generator. */
export function testMutations(spark, targets: string[]): void {
  describe.each(targets)('the harness fails %s', (target) => {
    const engine = flattenEngine(spark, target);
    test('when an outer explode becomes an inner one', () =>
      expectMutationCaught(engine, caseNamed('absent arrays'), (code) =>
        code.replace('explode_outer', 'explode').replace('VIEW OUTER', 'VIEW'),
      ));
    test('when a path loses its quoting', () =>
      expectMutationCaught(engine, caseNamed('keys with dots'), (code) => code.replace('.`a.b`', '.a.b')));
  });
}

/** The same code reads a column of any of these types. */
export function testColumnTypes(spark, target: string, types: Record<string, string>): void {
  test.each(Object.entries(types))(`${target} reads JSON from a %s column`, async (_, conversion) => {
    const record = '{"id":1,"lines":[{"n":"größe"},{"n":"b"}]}';
    const { plan } = await (await open('events.jsonl', record)).flatten({});
    const { text } = generateCode(plan, target, { from: 'column', location: 'events.payload' });
    const query = `SELECT ${conversion} AS payload FROM VALUES ('${record}') AS given(json)`;
    const before = `spark.sql(${JSON.stringify(query)}).createTempView("events")`;
    const [outcome] = await spark.run([{ language: LANGUAGES[target], code: text, before, tables: ['events'] }]);
    expect(outcome.error).toBeUndefined();
    expect(outcome.tables[0].rows).toEqual([
      ['1', 'größe'],
      ['1', 'b'],
    ]);
  });
}

/** What may follow a record on its line, or in its file. Spark's JSON reader alone would drop each in silence. */
export function testLayoutCheck(spark, target: string): void {
  const record = '{"id":1,"lines":[{"n":"}{"},{"n":"b"}]}';
  const pretty = JSON.stringify([JSON.parse(record)], null, 2);
  test.each([
    ['a record after a comma', record, `${record}, ${record}`],
    ['words after a record', record, `${record} and more`],
    ['a second array', pretty, `${pretty}\n${pretty}`],
    ['lines after an array that has a trailing comma', `[${record},]`, `${record}\n${record}`],
  ])(`${target} fails on %s`, async (_, today, tomorrow) => {
    const paths = ['today', 'tomorrow'].map((name) => join(spark.folder, `${name}.json`));
    [today, tomorrow].forEach((text, nth) => writeFileSync(paths[nth], text));
    const { plan } = await (await open('day.json', today)).flatten({});
    const codes = paths.map((location) => generateCode(plan, target, { location }).text);
    const [first, second] = await spark.run(
      codes.map((code) => ({ language: LANGUAGES[target], code, tables: ['day'] })),
    );
    expect(first.tables[0].rows).toHaveLength(2);
    expect(second.error).toMatch(/Not exactly one JSON value|MALFORMED_RECORD/);
  });
}

/** A fragment runs within a function whose caller owns the session. */
export function testFragment(spark, target: string): void {
  const engine = flattenEngine(spark, target);
  const within = {
    python: (code) => `def load(spark):\n${code.replace(/^(?=.)/gm, '    ')}\n    return flat\nflat = load(spark)`,
    scala: (code) =>
      `private def load(spark: org.apache.spark.sql.SparkSession) = {\n${code}\nflat\n}\nval flat = load(org.apache.spark.sql.SparkSession.active)`,
  }[LANGUAGES[target]];
  const fragments = {
    ...engine,
    options: () => ({ fragment: true }),
    run: (jobs) => engine.run(jobs.map((job) => ({ ...job, code: within(job.code) }))),
  };
  testEngine(`${target} as a fragment`, fragments, ['telemetry.json', 'timestamp-offsets.jsonl, auto'].map(caseNamed));
}

export function testFlattenFunction(spark): void {
  test('flatten_structs flattens a DataFrame that it was not written for', async () => {
    const { plan } = await (await open('a.json', '{"other":1}')).flatten({});
    const { text } = generateCode(plan, 'pyspark', { form: 'function', from: 'dataframe' });
    const values = [
      "named_struct('b', 1, 'c.d', named_struct('`', 2), 'list', array(named_struct('x', 3))) AS a",
      '4 AS A_B',
      '5 AS a_b_2',
      'CAST(NULL AS STRUCT<z: INT>) AS `no.thing`',
    ];
    const before = `df = spark.sql(${JSON.stringify(`SELECT ${values.join(', ')}`)})`;
    const [{ tables }] = await spark.run([{ language: 'python', code: text, before, tables: ['a'] }]);
    const [{ columns, rows }] = tables;
    expect(columns.map(({ name }) => name)).toEqual(['a_b', 'a_c.d_`', 'a_list', 'A_B_3', 'a_b_2', 'no.thing_z']);
    expect(rows).toEqual([['1', '2', '[Row(x=3)]', '4', '5', null]]);
  });
}
