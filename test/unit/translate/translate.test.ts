// What the translated programs compute is tested on Spark, in test/engines/usql.
import { describe, expect, test } from 'vitest';
import { translateScript } from '../../../server/src/translate';

const ROWS = '@a = SELECT * FROM (VALUES (1, "x", (int?) null)) AS T(i, s, n);\n';
const OUTPUT = 'OUTPUT @a TO "/a.csv" USING Outputters.Csv();';
const translate = (script, options = {}) =>
  translateScript(script, { target: 'pyspark', fileName: 'in.usql', ...options });
const notesOf = (script, severity = 'error') =>
  translate(script)
    .notes.filter((note) => note.severity === severity)
    .map(({ place, message }) => `${place.line}:${place.column} ${message}`);

describe('what has no translation', () => {
  test.each([
    ['REFERENCE ASSEMBLY db.[My.Tools];', /^2:1 The assembly db.My.Tools .* UDFs/],
    ['CREATE TABLE T(a int, INDEX i CLUSTERED(a));', /^2:1 CREATE TABLE .* saveAsTable/],
    ['INSERT INTO T SELECT * FROM @a;', /^2:1 INSERT INTO .*saveAsTable/],
    ['USE DATABASE db;', /^2:1 USE DATABASE .*setCurrentDatabase/],
    [
      'CREATE FUNCTION F() RETURNS @r AS BEGIN @r = SELECT CASE WHEN true THEN 1 END AS x FROM T; RETURN; END;',
      /^2:1 CREATE FUNCTION/,
    ],
    [
      'IF true THEN @b = @a; ELSE IF false THEN @b = @a; END; END; @c = SELECT x FROM @b;',
      /^2:1 IF .* Python or Scala/,
    ],
    ['db.dbo.Load(1);', /^2:1 db.dbo.Load is a procedure/],
    ['@b = SELECT x FROM dbo.Sales;', /^2:20 dbo.Sales is a table .* spark.table/],
    [
      '@b = EXTRACT x int FROM "/x" USING new My.Reader(); @c = SELECT x / 2 AS y FROM @b;',
      /^2:36 My.Reader is a custom extractor/,
    ],
    [
      '@b = PROCESS @a PRODUCE x int USING new My.Step(); @c = SELECT x / 2 AS y FROM @b;',
      /^2:6 PROCESS .* mapInPandas/,
    ],
    ['@b = REDUCE @a ON i PRODUCE i, x int USING new My.Step();', /^2:6 REDUCE .* applyInPandas/],
    ['@b = SELECT x FROM @a CROSS APPLY new My.Step() AS t(x int);', /^2:35 My.Step is a custom applier/],
    ['OUTPUT @a TO "/x" USING new My.Writer();', /^2:25 My.Writer is a custom outputter/],
    ['OUTPUT @a TO "/{s}.csv" USING Outputters.Csv();', /^2:14 OUTPUT to a file set .*partitionBy/],
    ['OUTPUT @a TO "/data/" USING Outputters.Csv();', /^2:14 This path names a folder/],
    [
      '@b = EXTRACT x int FROM "x" USING Extractors.Csv(); OUTPUT @b TO "/x" USING Outputters.Csv();',
      /also reads this file/,
    ],
    ['@b = EXTRACT x int FROM "/x" USING new JsonExtractor("$..a");', /^2:54 The JSONPath "\$\.\.a"/],
    ['@b = EXTRACT x int FROM "/{y}" USING Extractors.Csv();', /^2:25 The file set names y/],
    ['@b = SELECT i FROM @a UNION SELECT s FROM @a;', /^2:23 There is no type for both int and string/],
    ['@b = SELECT i, s FROM @a GROUP BY i;', /^2:16 s must be in GROUP BY/],
    ['@b = SELECT i FROM @a AS x JOIN @a AS y ON x.i == y.i;', /^2:13 More than one rowset has the column i/],
    ['@b = SELECT i + 1 FROM @a;', /^2:13 This value needs a name/],
    ['@b = SELECT i FROM @c;', /^2:20 The rowset @c has not been assigned/],
    ['@b = SELECT i i FROM @a; @c = SELECT i FROM @b;', /^2:15 Expected a comma or FROM but found "i"/],
  ])('%s', (statement, message) => {
    const script = `${ROWS}${statement}\n${OUTPUT}`;
    expect(notesOf(script)).toEqual([expect.stringMatching(message)]);
    const { text } = translate(script);
    expect(text).toMatch(/missing_(rows|value)\(\s*"in.usql:2:/);
    expect(text, 'the rest is written').toContain('root + "/a.csv"');
  });

  test.each([
    ['My.Tools.Clean(s).Trim().Length + 1', /^2:13 My.Tools.Clean is .NET code .* UDF/],
    ['Regex.IsMatch(s, "a")', /^2:13 Regex.IsMatch .* rlike/],
    ['s.CompareTo("a")', /^2:15 string.CompareTo\(string\) .* ordinal/],
    ["s.Split(',').Select((x, at) => x)", /^2:33 A lambda with two parameters/],
    ["s.Split(',').Select(x => { return x; })", /^2:33 A lambda with statements/],
    ["(from x in s.Split(',') select x)", /^2:14 A LINQ query/],
    ['AGG<My.Total>(i)', /^2:13 A custom aggregator/],
    ['s LIKE s', /^2:15 Only a constant is translated as the pattern/],
    ['i.ToString("C")', /^2:15 The number format "C"/],
    ['DateTime.Now.ToString("zzz")', /^2:26 The date format "zzz"/],
    ['s - 1', /^2:15 The operator - is not translated for string and int/],
    ['I', /^2:13 There is no column I/],
  ])('the value %s', (expression, message) => {
    const script = `${ROWS}@b = SELECT ${expression} AS x, 2 AS y FROM @a;`;
    expect(notesOf(script)).toEqual([expect.stringMatching(message)]);
    expect(translate(script).text).toMatch(/missing_value\([^]*F.lit\(2\).alias\("y"\)/);
  });

  test('a comment that never ends hides no statement in silence', () => {
    expect(notesOf(`${ROWS}/* ${OUTPUT}`)).toEqual(['2:1 Expected a statement but found "/*".']);
  });
});

test.each([
  ['@b = SELECT i * 1.5m AS x FROM @a;', /decimals/],
  ['OUTPUT @a TO "adl://lake.example/x.csv" USING Outputters.Csv();', /Gen1 is retired/],
  ['DECLARE EXTERNAL @p = "a%"; @b = SELECT i FROM @a WHERE s LIKE @p;', /The default of @p is written in/],
])('warns of %s', (statement, message) => {
  expect(notesOf(ROWS + statement, 'warning')).toEqual([expect.stringMatching(message)]);
  expect(translate(ROWS + statement).text).toMatch(/^# Warning: /m);
});

test('paths start at the location, unless they are URLs', () => {
  const script = `${ROWS}${OUTPUT} OUTPUT @a TO "wasb://c@x/b.csv" USING Outputters.Csv();`;
  const { text } = translate(script, { location: 'C:\\lake\\' });
  expect(text).toContain('root = "C:/lake"');
  expect(text).toMatch(/root \+ "\/a.csv"[^]*[^+] "wasb:\/\/c@x\/b.csv"/);
});

test("variables hide neither keywords nor Spark's functions, and comments are kept", () => {
  const script = `${ROWS}// Why.\n@class = @a; @sum = @a; @quoted = @a; @A = @a; @a = @A;`;
  const { text } = translate(script, { target: 'spark-scala' });
  const names = [...text.matchAll(/^val (\w+) = a/gm)].map(([, name]) => name);
  expect(names).toEqual(['classRows', 'sum2', 'quoted2', 'a2', 'a22']);
  expect(text).toContain('// Why.\nval classRows');
});

describe('limits', () => {
  const value = (expression) => notesOf(`${ROWS}@b = SELECT ${expression} AS x FROM @a;`);

  test.each([
    ['brackets', `${'('.repeat(50_000)}1${')'.repeat(50_000)}`, /nested too deeply/],
    ['operators', `i${' + i'.repeat(20_000)}`, /nested too deeply/],
    ['calls', `s${'.Trim()'.repeat(20_000)}`, /nested too deeply/],
    ['repeated operands', `s${'?.Trim()'.repeat(40)}`, /too large/],
    ['values', `i IN (${'1,'.repeat(200_000)}1)`, /too long/],
  ])('too many %s', (_, expression, message) => expect(value(expression)[0]).toMatch(message));

  test('a constant that doubles is joined when the program runs', () => {
    const script = `DECLARE @p = "ab";${'DECLARE @p = @p + @p;'.repeat(60)}${ROWS}OUTPUT @a TO @p USING Outputters.Csv();`;
    expect(translate(script).text.length).toBeLessThan(10_000);
  });

  test.each([
    [' // nothing', 'in.usql: The script has no statements.'],
    [' '.repeat(2 ** 20 + 1), 'in.usql: A script may have at most 1 MiB.'],
    ['x;'.repeat(600), /^in.usql:1:1: Expected a statement .* More than 500 places/],
  ])('refuses text %#', (script, message) => expect(() => translate(script)).toThrow(message));
});
