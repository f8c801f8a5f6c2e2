import { DiagnosticSeverity } from 'vscode-languageserver';
import { describe, expect, test } from 'vitest';
import { jsonLines, openAlone, startSession } from './session';

const diagnose = async (text, options) => (await openAlone(text, options)).diagnostics();
const ODD = '[{"id": 1}, {"id": 2}, {"id": "3"}]';

describe('a value of an odd type', () => {
  test('is marked gently, at the very value', async () => {
    const records = [1, 2, null, 3, 'n/a', 4, '?'].map((n) => ({ '😀': 'é', a: { n } }));
    expect(await diagnose(jsonLines(records), { languageId: 'jsonl' })).toMatchObject([
      {
        line: 5,
        text: '"n/a"',
        severity: DiagnosticSeverity.Information,
        message:
          'This is a string, but 4 of the 6 values of $.a.n are numbers, so they all become text. It is the first of 2.',
      },
    ]);
  });

  test.each([
    ['nulls, and integers among doubles', '[{"a": 1}, {"a": 1.5}, {"a": 2.5}, {"a": null}]'],
    ['an even split', '[{"a": 1}, {"a": "x"}]'],
    ['one or many', '[{"a": [{"b": 1}]}, {"a": [{"b": 2}]}, {"a": {"b": 3}}]'],
    ['rows written as arrays', '{"rows": [["Oslo", 59.9, 10.7], ["Rome", 41.9, 12.5]]}'],
    ['records written as arrays', '[["Oslo", 59.9, 10.7], ["Rome", 41.9, 12.5]]'],
  ])('is not seen in %s', async (_, text) => {
    expect(await diagnose(text)).toEqual([]);
  });

  test('goes when it is mended, when turned off and when the file closes', async () => {
    const document = await openAlone(ODD);
    const after = async (change) => (await Promise.all([document.diagnostics(), change()]))[0].length;
    expect(await after(() => document.edit(ODD.indexOf('"3"'), ODD.length, '3}]'))).toBe(0);
    expect(await after(() => document.edit(0, ODD.length, ODD))).toBe(1);
    expect(await after(() => document.session.configure({ diagnostics: false }))).toBe(0);
    expect(await after(() => document.session.configure({}))).toBe(1);
    expect(await after(() => document.close())).toBe(0);
  });
});

describe('a broken record', () => {
  const lines = '{"id": 1}\n{"id": 2}\n{"id": oops}\n{"id": 4}\n';

  test.each(['jsonl', 'json'])('is marked in JSON Lines whose language is %s', async (languageId) => {
    const found = await diagnose(lines, { languageId });
    expect(found).toMatchObject([{ line: 3, text: 'oops', severity: DiagnosticSeverity.Warning }]);
  });

  test.each(['[\n{"id": 1},\n{"id": 2},\n{"id": oops}\n]', '{\n"a": 1,\n"b": \n', 'id,name\n1,x\n'])(
    'is left to the editor in %j',
    async (text) => {
      expect(await diagnose(text)).toEqual([]);
    },
  );

  test('a file that is no JSON Lines at all says why, unless it is empty', async () => {
    const found = await diagnose('<rows><row n="1"/></rows>\n', { languageId: 'jsonl' });
    expect(found).toMatchObject([{ line: 1, message: expect.stringMatching(/XML|HTML/) }]);
    expect(await diagnose('\n', { languageId: 'jsonl' })).toEqual([]);
  });
});

describe('the lens', () => {
  test('counts records and columns, and opens the table', async () => {
    const { lenses, uri } = await openAlone(ODD);
    expect(await lenses()).toEqual([
      { title: '3 records · 1 column · Flatten to table', command: 'flatwise.flattenToTable', arguments: [uri] },
    ]);
  });

  test('is absent when turned off, and in an empty file', async () => {
    expect(await (await openAlone(ODD, { settings: { codeLens: false } })).lenses()).toEqual([]);
    expect(await (await openAlone('')).lenses()).toEqual([]);
  });
});

describe('JSON that is not records', () => {
  const offers = async (value, options) => {
    const document = await openAlone(JSON.stringify(value, null, 2), options);
    const answers = await Promise.all([document.diagnostics(), document.lenses(), document.actions()]);
    return answers.filter((answer) => answer.length > 0).length;
  };
  const odd = [{ n: 1 }, { n: 2 }, { n: 'x' }];
  const phrases = Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`key${n}`, `Phrase {{count}} no. ${n}`]));

  test.each([
    ['translations', { menu: { open: 'Öffnen', save: 'Speichern' }, days: ['Mo', 'Di'] }],
    ['translations with a stray number', { ...phrases, firstDay: 1, format: 'A4' }],
    ["a browser extension's messages", { hello: { message: 'Hei', description: 'A greeting' } }],
    ['OpenAPI', { openapi: '3.1.0', info: { version: '1.0' }, tags: odd }],
    [
      'OpenAPI with sorted keys',
      { components: { a: [{ $ref: '#/components/b' }], pad: 'x'.repeat(70_000) }, openapi: '3' },
    ],
    ['Swagger', { swagger: '2.0', tags: odd }],
    ['an IAM policy', { Version: '2012-10-17', Statement: [{ Effect: 'Allow' }, ...odd] }],
    ['a CloudFormation template', { Resources: { Bucket: { Type: 'AWS::S3::Bucket', Tags: odd } } }],
    ['a list of words', ['alpha', 'beta']],
  ])('gets no lens, bulb or diagnostic: %s', async (_, value) => {
    expect(await offers(value)).toBe(0);
  });

  test.each([
    ['an envelope', { status: 'ok', data: [{ name: 'a' }] }],
    ['one record', { name: 'Ana', age: 31 }],
    ['one record of text with a time', { name: 'Ana', seen: '2026-03-04T09:00:00Z' }],
    ['one record with JSON in a string', { body: '{"name": "Ana"}' }],
    ['records under their ids', { ana: { visits: 3 }, bo: { visits: 1 } }],
    ['a SCIM list', { Resources: [{ userName: 'ana' }] }],
    ['records that mention a policy', [{ Statement: 'x' }]],
  ])('is not mistaken in %s', async (_, value) => {
    expect(await offers(value)).toBe(2);
  });

  test('is offered once the user has shaped it', async () => {
    const { session, uri, lenses } = await openAlone('{"menu": {"open": "Öffnen"}}');
    await session.client.sendNotification('flatwise/draft', { key: uri, draft: { recipe: { names: 'short' } } });
    expect(await lenses()).toHaveLength(1);
  });
});

test('configuration files get nothing unasked, but commands work on them', async () => {
  const session = await startSession({ settings: { quietFiles: ['locales/*.json'] } });
  const offered = async (uri, text = '{"‸a": [1, 2, "3"]}') => {
    const document = await session.open(text, { uri });
    const answers = await Promise.all([
      document.diagnostics(),
      document.lenses(),
      document.actions(),
      document.hover(),
    ]);
    expect(await session.schema(document.input)).toContain('a: array');
    return answers.filter((answer) => answer?.length).length;
  };
  const quiet = ['package.json', 'tsconfig.base.json', '.vscode/tasks.json', '.eslintrc.json', 'locales/nb.json'];
  const data = ['packages.json', '.cache/data/orders.json', 'locales/old/nb.json'];
  const counts = await Promise.all([
    ...[...quiet, ...data].map((name) => offered(`file:///project/${name}`)),
    offered('vscode-userdata:/User/snippets/sql.json'),
    offered('file:///project/tool.json', '{"$schema": "./tool.schema.json", "‸a": [1, 2, "3"]}'),
  ]);
  expect(counts).toEqual([...quiet.map(() => 0), ...data.map(() => 4), 0, 0]);
});
