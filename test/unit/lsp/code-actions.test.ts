import { describe, expect, test } from 'vitest';
import { openAlone } from './session';

const TWO_ARRAYS = '[{"id": 1, "lines": [{"sku": "a", "parts": [{"n": 1}]}], "notes": [{"text": "x"}]}, {"id": 2}]';
const at = (word) => TWO_ARRAYS.replace(word, `‸${word}`);
const argumentOf = (action) => action.command.arguments[0];

test('offers the file, a picker and nesting outside any array', async () => {
  const actions = await (await openAlone(at('id'), { settings: { target: 'duckdb' } })).actions();
  expect(actions.map(({ title, command }) => [title, command.command, argumentOf({ command }).target])).toEqual([
    ['Write DuckDB that flattens this file', 'flatwise.writeCode', 'duckdb'],
    ['Write code for another engine…', 'flatwise.writeCode', undefined],
    ['Build these documents from tables…', 'flatwise.buildDocuments', undefined],
  ]);
});

test.each([
  ['lines', '$.lines'],
  ['"a"', '$.lines'],
  ['"n"', '$.lines[*].parts'],
  ['text', '$.notes'],
])('at %s, offers the rows of %s', async (word, path) => {
  const actions = await (await openAlone(at(word))).actions();
  expect(actions.map((action) => argumentOf(action).explode)).toEqual([undefined, path, path, undefined]);
});

test('an action gives the code that it names', async () => {
  const { actions, session } = await openAlone(at('text'));
  const [file, rows] = await actions();
  expect(rows.title).toMatch(/T-SQL.* with one row per element of notes$/);
  const code = await session.code(argumentOf(rows));
  expect(code.language).toBe('sql');
  expect(code.text).toMatch(/notes_text[^]*OUTER APPLY OPENJSON/);
  expect((await session.code(argumentOf(file))).text).not.toContain('notes_text');
});

test('code is written from the text as it stands when the action is chosen', async () => {
  const document = await openAlone('{"a": 1}');
  const [action] = await document.actions();
  await document.edit(1, 1, '"added": true, ');
  expect((await document.session.code(argumentOf(action))).text).toContain('added');
});

test.each([
  [['refactor'], 3],
  [['refactor.flatwise'], 3],
  [['quickfix', 'source'], 0],
  [['refactor.extract'], 0],
])('asked only for %j, offers %i', async (only, count) => {
  expect(await (await openAlone('{"a": 1}')).actions(only)).toHaveLength(count);
});

test('nesting builds the document from its tables', async () => {
  const { actions, session } = await openAlone(TWO_ARRAYS);
  const code = await session.code({ ...argumentOf((await actions()).at(-1)), job: 'nest', target: 'tsql' });
  expect(code.text).toContain('FOR JSON PATH');
});

test('limits that JSON cannot hold as comments become warnings', async () => {
  const { input, session } = await openAlone(JSON.stringify({ id: 1, lines: [{ text: 'x'.repeat(2_100_000) }] }));
  const { limits, warnings } = await session.code({ input, job: 'nest', target: 'adf', to: 'cosmos' });
  expect(limits.length).toBeGreaterThan(0);
  expect(warnings).toEqual(expect.arrayContaining(limits.map((limit) => limit.message)));
});

describe('a schema with no data', () => {
  const tree = [
    'root',
    ' |-- id: long (nullable = true)',
    ' |-- lines: array (nullable = true)',
    ' |    |-- element: struct (containsNull = true)',
    ' |    |    |-- s‸ku: string (nullable = true)',
  ].join('\n');
  const field = (name, type) => ({ name, type, nullable: true, metadata: {} });
  const lines = {
    type: 'array',
    elementType: { type: 'struct', fields: [field('s‸ku', 'string')] },
    containsNull: true,
  };
  const jsonSchema = {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    type: 'object',
    properties: {
      id: { type: 'integer' },
      lines: { type: 'array', items: { type: 'object', properties: { 's‸ku': { type: 'string' } } } },
    },
  };

  test.each([
    ['printSchema output', tree, 'plaintext'],
    ['Show schema output', tree, 'flatwise-schema'],
    ['Spark DDL', 'id BIGINT, lines ARRAY<STRUCT<s‸ku: STRING>>', 'sql'],
    [
      'StructType JSON',
      JSON.stringify({ type: 'struct', fields: [field('id', 'long'), field('lines', lines)] }),
      'json',
    ],
    ['JSON Schema', JSON.stringify(jsonSchema, null, 2), 'json'],
  ])('%s has hover and code', async (_, marked, languageId) => {
    const { hover, actions, session } = await openAlone(marked, { languageId });
    expect(await hover()).toMatch(/^`\$.lines\[\*\].sku`: \*\*text\*\*\n\n- Column: `lines_sku`\n- T-SQL/);
    const [, rows] = await actions();
    expect((await session.code({ ...argumentOf(rows), target: 'pyspark' })).text).toMatch(/explode_outer[^]*lines_sku/);
  });

  test('a DDL string selected in Python has code', async () => {
    const { actions, session } = await openAlone('schema = "‸id BIGINT, geo STRUCT<lat: DOUBLE>‸"', {
      languageId: 'python',
    });
    expect((await session.code(argumentOf((await actions())[0]))).text).toContain('geo_lat');
  });

  test.each([
    ['plaintext', 'Dear ‸all, the root cause is found.'],
    ['sql', 'SELECT ‸id, EXTRACT(year FROM at) FROM orders;'],
    ['python', 'print(‸{"a": [1, 2]}‸)'],
  ])('ordinary %s has nothing', async (languageId, marked) => {
    const { hover, actions } = await openAlone(marked, { languageId });
    expect([await hover(), await actions()]).toEqual([undefined, []]);
  });
});

describe('U-SQL', () => {
  const script = [
    '@users = EXTRACT name string FROM "/users.csv" USING Extractors.Csv();',
    'DECLARE @path string = "/visits.tsv";',
    '@visits = EXTRACT id Guid, pages SQL.ARRAY<string> FROM @path USING Extractors.Tsv();',
    '@logs = EXTRACT line string FROM "/logs" USING new Acme.LogExtractor();',
    'OUTPUT @users TO "/out.csv" USING Outputters.Csv();',
  ].join('\n');
  const openAt = (word) => openAlone(script.replace(word, `‸${word}`), { languageId: 'plaintext' });

  test('the EXTRACT at the cursor becomes a reader in Python or Scala', async () => {
    const { actions, hover, session } = await openAt('pages');
    expect(await hover()).toContain('`$.pages`: **array**');
    const codes = await Promise.all((await actions()).map((action) => session.code(argumentOf(action))));
    expect(codes.map(({ language, text }) => [language, text.includes('explode_outer')])).toEqual([
      ['python', false],
      ['python', true],
      ['scala', false],
      ['scala', true],
    ]);
    for (const { text } of codes) expect(text).toContain('/visits.tsv');
  });

  test('a custom extractor is refused by name', async () => {
    const { actions, hover } = await openAt('line');
    expect(await hover()).toContain('LogExtractor');
    expect((await actions()).map((action) => action.disabled.reason)).toEqual([await hover()]);
  });

  test('anywhere in a .usql file, the whole script is translated', async () => {
    const marked = script.replace(/^@logs.*\n/m, '').replace('OUTPUT', '‸OUTPUT');
    const { actions, session, close } = await openAlone(marked, {
      languageId: 'plaintext',
      uri: 'file:///jobs/daily.usql',
    });
    const offered = await actions();
    const codes = await Promise.all(offered.map((action) => session.code(argumentOf(action))));
    expect(codes.map(({ language, text }) => [language, text.includes('out.csv')])).toEqual([
      ['python', true],
      ['scala', true],
    ]);
    await close();
    await expect(session.code(argumentOf(offered[0]))).rejects.toThrow('Open the script');
  });

  test('other statements have nothing', async () => {
    expect(await (await openAt('TO "/out')).actions()).toEqual([]);
  });
});
