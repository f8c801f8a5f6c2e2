// Translated scripts on real Spark, in both languages. FLATWISE_SPARK=3 picks the oldest version.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { declareDataset, generateCode, readSchemaText, translateScript } from '../../../server/src/api';
import { SPARK_3, SPARK_4, sparkSession } from '../spark/session';
import { EXPRESSIONS, NULL, ROW } from './expressions';
import { SCRIPTS, type ScriptCase } from './scripts';

const spark = sparkSession(process.env.FLATWISE_SPARK === '3' ? SPARK_3 : SPARK_4);
const isWanted = ({ name }) => new RegExp(process.env.FLATWISE_CASE ?? '').test(name);

const expressionCases = Object.entries(EXPRESSIONS).map(([name, pairs]) => ({
  name,
  pairs,
  files: { 'row.txt': ROW.line },
  script: `@row = EXTRACT ${ROW.columns} FROM "/row.txt" USING Extractors.Text('|', nullEscape: "NULL");
    @result = SELECT ${pairs.map(([expression], at) => `${expression} AS c${at}`).join(',\n')} FROM @row;
    OUTPUT @result TO "/result.txt" USING Outputters.Text('|', quoting: false, nullEscape: "${NULL}");`,
}));

function write(root: string, files = {}) {
  for (const [name, content] of Object.entries<string | Buffer>(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
}

/** The one file that Spark has left in a folder. */
function written(folder: string): Buffer {
  const parts = readdirSync(folder).filter((name) => name.startsWith('part-'));
  expect(parts).toHaveLength(1);
  return readFileSync(join(folder, parts[0]));
}

describe.each(['pyspark', 'spark-scala'])('%s', (target) => {
  const cases: ScriptCase[] = [...expressionCases, ...SCRIPTS].filter(isWanted);
  // The brackets would be a glob, were the root not escaped.
  const rootOf = (name: string) => join(spark.folder, `${target} [x]`, name.replace(/\W+/g, '-'));
  const results = new Map();

  beforeAll(async () => {
    const programs = cases.map(({ name, script, files }) => {
      write(rootOf(name), files);
      return translateScript(script, { target, location: rootOf(name) });
    });
    const outcomes = await spark.run(programs.map(({ language, text }) => ({ language, code: text })));
    cases.forEach(({ name }, at) => results.set(name, { ...programs[at], ...outcomes[at] }));
  });

  const expectSuccess = (name: string) => {
    const { notes, error } = results.get(name);
    expect(notes.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(error).toBeUndefined();
  };

  test.each(expressionCases.filter(isWanted))('$name', ({ name, pairs }) => {
    expectSuccess(name);
    const cells = written(join(rootOf(name), 'result.txt'))
      .toString()
      .replace(/\r\n$/, '')
      .split('|');
    expect(pairs.map(([expression], at) => [expression, cells[at]])).toEqual(pairs);
  });

  test.each(SCRIPTS.filter(isWanted))('$name', ({ name, outputs = {}, fails }) => {
    if (fails) return expect(results.get(name).error).toMatch(fails);
    expectSuccess(name);
    for (const [path, expected] of Object.entries(outputs)) {
      const actual = written(join(rootOf(name), path));
      if (Array.isArray(expected)) expect.soft(actual.toString().split('\r\n'), path).toEqual([...expected, '']);
      else expect.soft(actual.toString('latin1'), path).toBe(expected.toString('latin1'));
    }
  });
});

describe('the reader for one EXTRACT', () => {
  async function rowsOf(name: string, content: string, columns: string, using: string) {
    write(spark.folder, { [name]: content });
    const schema = readSchemaText(`@a = EXTRACT ${columns} FROM @"${join(spark.folder, name)}" USING ${using};`);
    const { plan } = await declareDataset(schema, name).flatten({});
    const code = generateCode(plan, 'pyspark').text;
    const before = 'spark.conf.set("spark.sql.session.timeZone", "UTC")';
    const [{ error, tables }] = await spark.run([{ language: 'python', code, before, tables: ['a'] }]);
    expect(error).toBeUndefined();
    return tables[0].rows;
  }

  test("reads the dates of the US beside ISO's", async () => {
    const lines = '2/15/2012 11:53:16 PM\n12/1/2012\n2012-02-15T01:02:03.1234560Z\n2012-03\n';
    expect((await rowsOf('dates.csv', lines, 'at DateTime', 'Extractors.Csv()')).flat()).toEqual([
      '2012-02-15T23:53:16Z',
      '2012-12-01T00:00:00Z',
      '2012-02-15T01:02:03.123456Z',
      '2012-03-01T00:00:00Z',
    ]);
  });

  test("follows JsonExtractor's row path", async () => {
    const json = '{"a": {"b": [\n{"id": 1, "more": [2]},\n{"id": 3, "at": "2020-01-02T03:04:05"}]}}';
    expect(await rowsOf('rows.json', json, 'id int, more string, at DateTime?', 'new JsonExtractor("a.b[*]")')).toEqual(
      [
        ['1', '[2]', null],
        ['3', null, '2020-01-02T03:04:05Z'],
      ],
    );
  });
});
