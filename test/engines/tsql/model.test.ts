import { describe, expect, test } from 'vitest';
import { runScript } from './engines';
import { Session } from './model/session';
import { MAX_TEXT } from './model/types';
import cases from './openjson-cases.json';

async function rowsOf(sql: string, json = '[]', serverless = false) {
  const session = new Session(serverless);
  session.setVariable('json', MAX_TEXT, json);
  return (await runScript(session, sql)).at(-1).rows;
}

// `basis` is documented, derived from documented rules, or secondary: reported by someone who probed the engine.
describe('OPENJSON', () => {
  test.each(cases)('$pins ($basis)', async ({ json, path, with: columns, serverless, rows, error }) => {
    const sql = `SELECT j.* FROM OPENJSON(@json${path ? `, '${path}'` : ''}) ${columns ? `WITH (${columns})` : ''} AS j`;
    const found = rowsOf(sql, json, serverless);
    if (!rows) return expect(found).rejects.toMatchObject({ number: error });
    const asText = (value) => value?.toString().replace(/^(\S{10}) (\S{8}) ?/, '$1T$2') ?? null;
    expect(await found).toEqual(rows.map((row) => row.map(asText)));
  });

  test('nvarchar(max) returns strings of over 4000 characters whole (documented)', async () => {
    const note = 'n'.repeat(4500);
    const sql = "SELECT j.note FROM OPENJSON(@json) WITH (note nvarchar(max) '$.note') AS j";
    expect(await rowsOf(sql, JSON.stringify({ note }))).toEqual([[note]]);
  });
});

const openJson = (json, columns) => `SELECT j.* FROM OPENJSON(N'${json}') WITH (${columns}) AS j`;
const forEach = (value) => `SELECT ${value} AS v FROM OPENJSON('[1]') AS a`;
const NUMBERS = "FROM OPENJSON('[1]') AS n WHERE n.value = '2'";

describe('the model keeps the traps of the engine', () => {
  test.each([
    ['a path without N loses other scripts', openJson('{"名":1}', `v int '$."名"'`), null],
    ['a short escape is matched as written', openJson(String.raw`{"a\/b":1}`, `v int '$."a/b"'`), null],
    ['the first of duplicate keys wins', openJson('{"a":1,"a":2}', "v int '$.a'"), '1'],
    ['text after the document is not read', openJson('{"a":1} {"a":2}', "v int '$.a'"), '1'],
    ['an empty string is cast to 0', "SELECT TRY_CAST('' AS bigint)", '0'],
    [
      'a fraction of a second is rounded',
      "SELECT CAST('2025-03-04T09:00:00.9999999' AS datetime2(6))",
      '2025-03-04T09:00:01.000000',
    ],
    [
      'COLLATE does not decode bytes',
      "SELECT CAST(CONVERT(varbinary(max), 'C3A9', 2) AS varchar(max)) COLLATE Latin1_General_100_BIN2_UTF8",
      'Ã©',
    ],
    [
      'a column that nothing reads is not computed',
      "SELECT 1 FROM OPENJSON('[1]') AS a CROSS APPLY (SELECT CAST('x' AS int) AS v) AS b",
      '1',
    ],
    ['= ignores case and trailing spaces', "SELECT CASE WHEN 'a ' = 'A' THEN 1 END", '1'],
    ['+ cuts text that has a length', `SELECT LEN(N'${'x'.repeat(4000)}' + N'y')`, '4000'],
    ['FOR JSON gives NULL for no rows', `SELECT (SELECT n.value ${NUMBERS} FOR JSON PATH)`, null],
    ['FOR JSON quotes plain JSON text', "SELECT '[1]' AS [a.b] FOR JSON PATH", '[{"a":{"b":"[1]"}}]'],
    [
      'FOR JSON quotes an unwrapped object',
      'SELECT (SELECT 1 AS b FOR JSON PATH, WITHOUT_ARRAY_WRAPPER) AS a FOR JSON PATH',
      String.raw`[{"a":"{\"b\":1}"}]`,
    ],
    [
      'FOR JSON writes 16 digits',
      "SELECT CAST('0.30000000000000004' AS float) AS a FOR JSON PATH",
      '[{"a":3.000000000000000e-001}]',
    ],
  ])('%s', async (_, sql, value) => {
    expect(await rowsOf(sql)).toEqual([[value]]);
  });

  test.each([
    ['a scalar document', openJson('1', 'v int'), /13609/],
    ['an unquoted step with a space', openJson('{}', "v int '$.a b'"), /13607/],
    ['a doubled quote in a step', openJson('{}', `v int '$."a""b"'`), /13607/],
    ['the identity outside Synapse', openJson('[1]', "v int '$.sql:identity()'"), /13607/],
    ['an exponent as a decimal', openJson('{"v":1e3}', 'v decimal(9,1)'), /8114/],
    ['true as an integer', openJson('{"v":true}', 'v int'), /245/],
    ['names that differ only in case', openJson('{}', 'a int, A int'), /8156/],
    ['a reserved word as a name', 'SELECT 1 AS plan', /keyword/],
    ['a name of 129 characters', `SELECT 1 AS ${'x'.repeat(129)}`, /too long/],
    ['an alias before it is joined', "SELECT 1 FROM OPENJSON(b.value) AS a CROSS APPLY OPENJSON('[]') AS b", /207/],
    ['two collations at once', forEach('a.[key] + a.value'), /468/],
    ['a subquery in an aggregate', forEach("STRING_AGG((SELECT a.value), ',')"), /130/],
    ['an object that FOR JSON must reopen', 'SELECT 1 AS [a.x], 2 AS b, 3 AS [a.y] FOR JSON PATH', /13601/],
    ['a key that ends in a dot', 'SELECT 1 AS [a.] FOR JSON PATH', /13603/],
    ['a view after another statement', 'SELECT 1; CREATE VIEW dbo.v AS SELECT 1 AS a', /ScriptDom refuses/],
    ['a key without a length', 'CREATE TABLE dbo.t (a nvarchar(max) NOT NULL, PRIMARY KEY (a))', /1919/],
    ["what only Microsoft's grammar refuses", 'SELECT CAST(1 AS int) AS a LIMIT 1', /ScriptDom refuses/],
    ['bytes that are not Base64', openJson('{"v":"a b"}', 'v varbinary(max)'), /13612/],
    ['what it does not know', 'SELECT SOUNDEX(1)', /The model has no/],
  ])('it refuses %s', async (_, sql, message) => {
    await expect(rowsOf(sql)).rejects.toThrow(message);
  });
});
