// Rules that the lowering settles, so that they hold for every target at once.
import { describe, expect, test } from 'vitest';
import { Dataset } from '../../../server/src/api';
import { TEXT } from '../../../server/src/common/data-type';
import { CAVEATS } from '../../../server/src/program/caveats/table';
import { textSource } from '../../../server/src/read/source';
import { generateCode, generateNestCode, targets } from '../../../server/src/targets';

const ORDERS = '{"id":1,"city":"Oslo","lines":[{"n":2}]}\n{"id":2,"city":"Bergen","lines":[]}\n';
const flattening = targets.filter(({ flatten }) => flatten);
const withSource = (from) => flattening.filter(({ flatten }) => flatten.sources.includes(from)).map(({ id }) => id);
const open = (name, json) => Dataset.open([textSource(name, json)]);
const planOf = async (name, json = ORDERS, recipe = {}) => (await (await open(name, json)).flatten(recipe)).plan;
const codesOf = ({ limits }) => limits.map(({ code }) => code);
const withoutComments = (text) => text.replace(/^\s*(--|#|\/\/).*$/gm, '');

describe.each(flattening)('$id', ({ id, flatten, profile }) => {
  const named = flatten.forms.filter((form) => form === 'view' || form === 'create-table');

  test.each(flatten.sources.includes('column') ? named : [])(
    'a %s does not take the name of its source',
    async (form) => {
      const plan = await planOf('Orders.json');
      const { text } = generateCode(plan, id, { from: 'column', location: 'dbo.orders.doc', form });
      expect(text).toMatch(/(VIEW|TABLE|saveAsTable\()\W+(dbo\.)?"?Orders_flat\b/);
    },
  );

  test('--tight sizes text or says that it does not', async () => {
    const plan = await planOf('Orders.json');
    const [plain, tight] = [false, true].map((each) => generateCode(plan, id, { tight: each }));
    const isSized = withoutComments(tight.text).trim() !== withoutComments(plain.text).trim();
    expect([isSized, codesOf(tight).includes('idle-option')]).toEqual([!!profile.maxWidth, !profile.maxWidth]);
    expect(codesOf(generateCode(await planOf('a.json', '{"n":1}'), id, { tight: true }))).toEqual(['idle-option']);
  });

  test.each(flatten.sources.filter((from) => from !== 'cosmos' && from !== 'dataframe'))(
    'the schema of a CSV file is read as CSV from a %s, or the code says that it is not',
    async (from) => {
      const shape = { kind: 'object', fields: [{ key: 'a', shape: { kind: 'value', type: TEXT } }] };
      const extract = { location: 'a.csv', format: 'csv', options: {} };
      const { plan } = await Dataset.declare(shape, { name: 'data', extract }).flatten({});
      const code = generateCode(plan, id, { from });
      expect(/\bcsv\b/.test(withoutComments(code.text).replace('a.csv', ''))).toBe(!codesOf(code).includes('format'));
    },
  );

  test('a file name is the real one, or NULL with a caveat', async () => {
    const plan = await planOf('Orders.json', ORDERS, { fileColumn: true });
    for (const from of flatten.sources.filter((each) => each !== 'variable')) {
      expect(codesOf(generateCode(plan, id, { from })).includes('no-file-name'), from).toBe(from !== 'file');
    }
  });

  test('code from a provisional sample says so', async () => {
    expect(generateCode(await planOf('Orders.json'), id, { provisional: true }).text).toContain('provisional sample');
  });
});

test.each(withSource('file'))('%s has a blank for data that came through a pipe', async (id) => {
  const plan = await planOf('stdin');
  const piped = { ...plan, origin: { ...plan.origin, address: { kind: 'nowhere' } } };
  const pathsIn = (code) => withoutComments(code.text).match(/['"/\\]stdin['"]/g) ?? [];
  expect(pathsIn(generateCode(plan, id, { from: 'file' }))).not.toEqual([]);
  const code = generateCode(piped, id, { from: 'file' });
  expect(pathsIn(code)).toEqual([]);
  expect(code.snippet).toContain('${1:');
});

describe.each(targets.filter(({ nest }) => nest?.destinations.includes('cosmos')))('$id into Cosmos DB', ({ id }) => {
  const nested = async (json, recipe = {}) =>
    generateNestCode(await (await open('a.json', json)).nest(recipe), id, { to: 'cosmos' });

  test('the id has every part of a compound key', async () => {
    const { text } = await nested('{"items":[{"n":"a","t":[1]},{"n":"a","t":[2]}]}', { root: '$.items' });
    expect(text).toMatch(/record_id[^\n]*(\n[^\n]*){0,2}-[^\n]*(\n[^\n]*){0,2}items_index/);
  });

  test('integers that a double cannot hold are reported', async () => {
    const { limits } = await nested('[{"id":1,"n":9007199254740993},{"id":2}]');
    expect(limits.filter(({ code }) => code === 'cosmos-digits')).toMatchObject([{ columns: ['n'] }]);
  });
});

test('no two caveats say the same', () => {
  const texts = Object.values(CAVEATS).flatMap(([, text]) => (text === '{detail}' ? [] : [text]));
  expect(new Set(texts).size).toBe(texts.length);
});
