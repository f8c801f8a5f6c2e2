// What the shared cases do not reach: whole scripts, dbt projects, and later data under particular options.
import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { textSource } from '../../../server/src/read/source';
import { generateCode } from '../../../server/src/targets';
import { newSession, runScript } from './engines';
import { Session } from './model/session';
import { collated, MAX_TEXT } from './model/types';
import { requireStorable } from './model/warehouse';

const lines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

async function codeFor(target: string, text: string, options, recipe = {}) {
  const dataset = await Dataset.open([textSource('data.json', text)]);
  return generateCode((await dataset.flatten(recipe)).plan, target, options);
}

/** A database with the text as a variable, as a file and, by its lines, as a table. */
function sessionWith(text: string, serverless = false): Session {
  const storage = { bytes: () => Buffer.from(text), find: (url) => [{ path: 'data.json', url }] };
  const session = new Session(serverless, storage as never);
  session.setVariable('payload', MAX_TEXT, text);
  const rows = text.split('\n').flatMap((line) => (line ? [[line]] : []));
  session.addTable('raw.events', [{ name: 'body', type: collated(MAX_TEXT) }], rows);
  return session;
}

const sorted = ({ rows }) => rows.toSorted();

/** The rows that code from the sample gives on the later text. */
async function later(sample: string, text: string, options = {}, recipe = {}, target = 'tsql') {
  const location = target === 'tsql' ? '@payload' : undefined;
  const code = await codeFor(target, sample, { location, ...options }, recipe);
  return sorted((await runScript(sessionWith(text, target === 'synapse'), code.text)).at(-1));
}

test.each([
  ['an array', '[{"a":"it\'s $(x) größe"},\n{"a":"GO"}]'],
  ['lines', '{"a":"it\'s $(x) größe"}\r\n{"a":"GO"}\r\n'],
])('a variable that holds %s runs as it is', async (_, inline) => {
  const { text } = await codeFor('tsql', inline, { inline });
  expect(text).not.toContain('$(');
  expect(sorted((await runScript(new Session(false), text))[0])).toEqual([['GO'], ["it's $(x) größe"]]);
});

describe.each(['tsql', 'synapse'])('%s', (target) => {
  const run = (sample, text, options = {}, recipe = {}) => later(sample, text, options, recipe, target);

  test.each([
    ['lines', '{"a":1}\n{"a":2}\n'],
    ['two arrays', '[{"a":1}]\n[{"a":2}]\n'],
  ])('code for an array fails on %s', async (_, text) => {
    await expect(run('[{"a":1}]', text)).rejects.toThrow('The text is not one JSON array');
  });

  test('a stated layout of lines reads them all', async () => {
    const rows = await run('{\n"a":1\n}', lines([{ a: 1 }, { a: 2 }]), {}, { layout: 'lines' });
    expect(rows).toEqual([['1'], ['2']]);
  });

  test.each([
    ['a key', { a: 'x'.repeat(17), l: [] }, '$.a'],
    ['an element', { a: 'x', l: ['x'.repeat(17)] }, '$.l[*]'],
  ])('--tight fails on longer text in %s', async (_, record, path) => {
    const sample = lines([{ a: 'x', l: ['y'] }, { a: 'y' }]);
    const tight = (text) => run(sample, lines([text]), { tight: true }, { explode: ['$.l'] });
    expect(await tight({ a: 'x'.repeat(16) })).toEqual([['x'.repeat(16), null]]);
    await expect(tight(record)).rejects.toThrow(`Does not fit: ${path}`);
  });

  test.each([
    ['an inner join', { inner: true, explode: ['$.l'] }, { n: 1, l: 'text' }, '$.l'],
    ['a filter', { explode: [], where: ['$.n > 0'] }, { n: {}, l: [] }, '$.n'],
    ['JSON text', { explode: [] }, { n: 1, l: 'text' }, '$.l'],
    ['a list of numbers', { explode: ['$.l'] }, { n: 1, l: [''] }, '$.l[*]'],
  ])('%s hides no misfit', async (_, recipe, record, path) => {
    const sample = lines([1, 2].map((n) => ({ n, l: [n] })));
    await expect(run(sample, lines([record]), {}, recipe)).rejects.toThrow(`Does not fit: ${path}`);
  });

  test.each([
    ['integer', '1', ['', ' ', '+1', '007', '1.0']],
    ['double', '1.5', ['', '.', '01.5', 'x']],
    ['decimal(5,2)', '1.25', ['1.255', '1000.00', '1e2']],
    ['boolean', 'true', ['', '1', 'yes']],
    ['date', '2024-01-04', ['', '2024', '2024-02-30', '2024-01-04T09:00:00']],
    ['timestamp', '2024-01-04T09:00:00', ['2024-01-04', '2024-01-04T09:00:00Z', '2024-01-04T09:00:00.0000001']],
    ['instant', '2024-01-04T09:00:00Z', ['2024-01-04T09:00:00', '2024-01-04T09:00:00.00000001+01:00']],
    ['date(d/M/yyyy)', '4/1/2024', ['', '4/1/24', '31/2/2024', '2024-01-04']],
    ['epoch(seconds)', '1700000000', ['1700000000000', 'x']],
  ])('a cast to %s fails on other text, or gives NULL on request', async (type, fitting, misfits) => {
    const [sample, recipe] = [lines([{ v: fitting }, { v: fitting }]), { cast: { '$.v': type } }];
    for (const v of misfits)
      await expect(run(sample, lines([{ v }]), {}, recipe), v).rejects.toThrow(/^Msg (245|8114)/);
    const [[value]] = await run(sample, sample, { onDrift: 'null' }, recipe);
    expect(value).not.toBeNull();
    const unread = misfits.filter((v) => !v.includes('.0000'));
    const rows = await run(sample, lines(unread.map((v) => ({ v }))), { onDrift: 'null' }, recipe);
    expect(rows).toEqual(unread.map(() => [null]));
  });

  test('a dbt project gives the tables of the plain queries, and a drift check with no rows', async () => {
    const text = lines([1, 1, 2].map((n) => ({ n, '{{x}}': 'y', lines: [{ at: '2024-01-04' }, { at: null }] })));
    const from = target === 'tsql' ? { from: 'column', location: 'raw.events.body' } : {};
    const generate = (form) =>
      codeFor(target, text, { ...from, form }, { split: true, auto: true, maps: { $: false } });
    const session = sessionWith(text, target === 'synapse');
    for (const { path, text: model } of (await generate('dbt')).files.filter(({ path }) => path.endsWith('.sql'))) {
      const { columns, rows } = (await runScript(session, model, true)).at(-1);
      session.addTable(`dbo.${path.slice(0, -4)}`, columns, rows);
    }
    const plain = await runScript(sessionWith(text, target === 'synapse'), (await generate('query')).text);
    expect(plain.map(({ rows }) => rows.length)).toEqual([3, 6]);
    expect(session.results.slice(1).map(sorted)).toEqual([...plain.map(sorted), []]);
  });
});

describe('fabric', () => {
  const text = lines([1, 2].map((id) => ({ id, name: 'größe', at: '2024-01-04T09:00:00.5+02:00', l: [id] })));
  const generate = (form) => codeFor('fabric', text, { form }, { split: true, auto: true, keys: { $: '$.id' } });
  const warehouse = () => newSession('fabric', sessionWith(text).storage);
  const stored = ['1', '2'].map((id) => [id, 'größe', '2024-01-04T07:00:00.500000']);

  test('a table keeps an instant in UTC, and gets its keys afterwards', async () => {
    const { text: script } = await generate('create-table');
    expect(script.match(/NOT ENFORCED/g)).toHaveLength(3);
    expect(sorted((await runScript(warehouse(), script))[0])).toEqual(stored);
  });

  test('each dbt model can be built as a table', async () => {
    const session = warehouse();
    for (const { path, text: model } of (await generate('dbt')).files.filter(({ path }) => path.endsWith('.sql'))) {
      const { columns, rows } = (await runScript(session, model, true)).at(-1);
      if (!path.includes('_drift')) requireStorable(columns);
      session.addTable(`dbo.${path.slice(0, -4)}`, columns, rows);
    }
    expect([1, 3].map((nth) => sorted(session.results[nth]))).toEqual([stored, []]);
  });
});

describe('JSON in Base64', () => {
  const inBase64 = (...texts) =>
    lines(texts.map((t) => ({ body: Buffer.from(JSON.stringify({ t })).toString('base64') })));
  const [sample, recipe] = [inBase64('first text', 'second text'), { acceptKinds: ['all'] }];

  test('SQL Server decodes UTF-8 in a database of another code page', async () => {
    const text = 'größe 😀 <&]]>';
    expect(await later(sample, inBase64(text), {}, recipe)).toEqual([[text]]);
  });

  test('Synapse reads ASCII in such a database, and fails rather than garble the rest', async () => {
    expect(await later(sample, inBase64('plain'), {}, recipe, 'synapse')).toEqual([['plain']]);
    await expect(later(sample, inBase64('größe'), {}, recipe, 'synapse')).rejects.toThrow('Text beyond ASCII needs');
  });

  test.each(['tsql', 'synapse'])('%s rescues what is not Base64, UTF-8 or JSON', async (target) => {
    const bodies = ['/w==', 'a b', 'e30sMQ=='];
    const rows = await later(sample, lines(bodies.map((body) => ({ body }))), { onDrift: 'rescue' }, recipe, target);
    expect(rows.map(([t, rescued]) => [t, JSON.parse(rescued)['$.body']]).sort()).toEqual(
      bodies.map((body) => [null, body]),
    );
  });
});

test('the drift check counts keys apart that differ in case or in a space', async () => {
  const rows = await later(lines([{ a: 1 }, { a: 2 }]), lines([{ B: 1, b: 1, 'a ': 1 }, { b: 1 }]), {
    form: 'drift-check',
  });
  expect(rows).toEqual([
    ['$.B', 'new key', '1'],
    ['$.a ', 'new key', '1'],
    ['$.b', 'new key', '2'],
  ]);
});
