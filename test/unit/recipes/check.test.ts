import { expect, it } from 'vitest';
import { UsageError } from '../../../server/src/api';
import { checkRecipe } from '../../../server/src/plan/check/check';
import { flattened, savedFrom } from './saved';

async function check(today, tomorrow, choices = {}) {
  const recipe = savedFrom(await flattened(today, choices));
  const { passed, findings } = checkRecipe(recipe, (await flattened(tomorrow, recipe)).plan);
  expect(passed).toBe(!findings.some(({ fails }) => fails));
  return findings.map(({ kind, path, fails }) => `${fails ? 'FAIL' : 'ok'} ${kind} ${path}`);
}

it.each([
  ['{"a":1,"b":[{"c":1}]}', '{"b":[{"c":5}],"a":2}', []],
  ['{"a":1}', '{"a":1,"b":{"c":1,"d":2}}', ['FAIL new $.b']],
  ['{"a":1}', '{"a":1,"b":null}', ['ok new $.b']],
  ['{"l":[{"a":1}]}', '{"l":[{"a":1,"b c":1}]}', ["FAIL new $.l[*]['b c']"]],
  ['{"a":1,"b":{"c":1}}', '{"a":1}', ['FAIL vanished $.b']],
  ['{"a":1,"b":{"c":1}} {"a":2}', '{"a":1}', ['ok vanished $.b']],
  ['{"a":1}', '{"b":1}', ['FAIL new $.b', 'FAIL vanished $.a']],
  ['{"a":1}', '{"a":"1"}', ['FAIL changed $.a']],
  ['{"a":1}', '{"a":1.5}', ['FAIL changed $.a']],
  ['{"a":1.5}', '{"a":1}', ['ok changed $.a']],
  ['{"a":1.5}', '{"a":9007199254740993}', ['FAIL changed $.a']],
  ['{"a":0.12345678901234567890}', '{"a":123.5}', ['ok changed $.a']],
  ['{"a":12345678901234567890}', '{"a":0.5}', ['FAIL changed $.a']],
  ['{"a":"x"}', '{"a":null}', ['ok changed $.a']],
  ['{"a":null}', '{"a":"x"}', ['ok changed $.a']],
  ['{"a":null}', '{"a":{"b":1}}', ['FAIL changed $.a']],
  ['{"a":1} {"a":"x"}', '{"a":true}', ['ok changed $.a']],
  ['{"a":1} {"a":"x"}', '{"a":1} {"a":[1]}', ['FAIL changed $.a']],
  ['{"a":[{"b":1}]}', '{"a":[]}', ['ok changed $.a']],
  ['{"a":[]}', '{"a":[{"b":1}]}', ['ok changed $.a']],
  ['{"a":{"b":1}}', '{"a":[{"b":1}]}', ['FAIL changed $.a']],
  ['{"a":[{"b":1}]}', '{"a":[{"b":1}]}\n{"a":{"b":1}}', ['FAIL changed $.a']],
  ['{"a":[{"b":1}]} {"a":{"b":1}}', '{"a":[{"b":1}]}', []],
  ['{"a":[{"b":1}]} {"a":{"b":1}}', '{"a":{"b":1,"c":1}}', ['FAIL new $.a[*].c']],
])('from %s to %s', async (today, tomorrow, expected) => expect(await check(today, tomorrow)).toEqual(expected));

it.each([
  [{ drop: ['$.b'] }, '{"a":1,"b":{"c":1}}', '{"a":1,"b":"x"}', []],
  [{ keepJson: ['$.b'] }, '{"b":{"c":1}}', '{"b":{"d":1}}', []],
  [{ root: '$.data' }, '{"page":1,"data":[{"a":1}]}', '{"next":1,"data":[{"a":1}]}', []],
  [{ maps: { '$.m': true } }, '{"m":{"x":1}}', '{"m":{"y":2}}', []],
  [{ auto: true }, '{"d":"2025-03-04"}', '{"d":"March"}', ['FAIL lost $.d']],
  [{ cast: { '$.d': 'date' } }, '{"d":"n/a"}', '{"d":"n/a"}', ['ok lost $.d']],
  [{ auto: true }, '{"j":"{\\"a\\":1}"}', '{"j":"oops"}', ['FAIL changed $.j']],
  [{ auto: true }, '{"columns":["a","b"],"rows":[[1,2]]}', '{"columns":["a","b"],"rows":[[3,4]]}', []],
  [
    { auto: true },
    '{"columns":["a","b"],"rows":[[1,2]]}',
    '{"columns":["b","a"],"rows":[[2,1]]}',
    ['FAIL changed $.rows[*][0]', 'FAIL changed $.rows[*][1]'],
  ],
  [{}, '{"a":1}', '[]', ['ok vanished $']],
  [{ select: ['a'], where: ['a > 0'] }, '{"a":1}', '[]', ['ok vanished $']],
  [{ split: true }, '{"id":1,"l":[1]} {"id":2,"l":[]}', '{"id":1,"l":[1]} {"id":1,"l":[]}', ['FAIL lost $.id']],
])('under %j, from %s to %s', async (choices, today, tomorrow, expected) => {
  expect(await check(today, tomorrow, choices)).toEqual(expected);
});

const texts = (...values) => values.map((p) => ({ p }));
const toInteger = { cast: { '$.p': 'integer' } };
const mostly = (bad) => texts(...Array(100 - bad).fill('1'), ...Array(bad).fill('n/a'));

it.each([
  ['a leading zero', toInteger, texts('12'), texts('012'), ['FAIL lost $.p']],
  ['a leading zero of a decimal', { cast: { p: 'decimal(9,2)' } }, texts('1.5'), texts('-01.5'), ['FAIL lost $.p']],
  ['no zero of a fraction', { cast: { p: 'double' } }, texts('1.5'), texts('0.5', '0'), []],
  ['all where it lost half', toInteger, texts('1', 'n/a'), texts('1.5', '2.5'), ['FAIL lost $.p']],
  ['many where it lost few', toInteger, mostly(1), mostly(30), ['FAIL lost $.p']],
  ['about as many as before', toInteger, mostly(1), mostly(3), ['ok lost $.p']],
  ['values where it only rounded', { cast: { p: 'decimal(3,1)' } }, texts('1.25'), texts('1', 'x'), ['FAIL lost $.p']],
  ['the root', { root: '$.data' }, '{"data":[{"a":1}]}', '{"data":null,"errors":["x"]}', ['FAIL changed $.data']],
  ['the way to the root', { root: '$.r' }, '{"r":{"a":1}}', '{"r":{}}', ['FAIL vanished $.r.a', 'ok changed $.r']],
  ['the rows', {}, '{"n":1,"l":[{"a":1}]}', '{"n":1,"l":null}', ['FAIL changed $.l']],
  ['rows that were optional', {}, '{"l":[{"a":1}]}\n{"l":null}', '{"l":null}', ['ok changed $.l']],
  ['nothing that is selected', { select: ['$.a'] }, '{"a":1,"b":1}', '{"a":1,"b":"x","c":1}', []],
  [
    'what a condition reads',
    { drop: ['o'], where: ['o.b > 0'] },
    '{"a":1,"o":{"b":1}}',
    '{"a":1,"o":{"b":1.5,"c":1}}',
    ['FAIL changed $.o.b'],
  ],
])('when the next data loses %s', async (_, choices, today, tomorrow, expected) => {
  expect(await check(today, tomorrow, choices)).toEqual(expected);
});

it('takes the loss of nearly all for a failure, under a recipe that gives no share', async () => {
  const recipe = { ...toInteger, fields: { $: 'object', '$.p': 'text lossy' } };
  const passes = async (records) => checkRecipe(recipe, (await flattened(records, recipe)).plan).passed;
  expect([await passes(mostly(50)), await passes(mostly(100))]).toEqual([true, false]);
});

const [pretty, lines, array, joined] = ['{\n"a":1\n}', '{"a":1}\n{"a":2}', '[{"a":1}]', '{"a":1}{"a":2}'];

it.each([
  [{}, pretty, lines, false],
  [{}, pretty, '{"a":1}', true],
  [{}, lines, pretty, false],
  [{}, lines, joined, false],
  [{}, lines, array, false],
  [{}, array, lines, false],
  [{}, joined, lines, true],
  [{ layout: 'lines' }, pretty, lines, true],
  [{ layout: 'lines' }, pretty, pretty, false],
])('compares the layout under %j, from %j to %j', async (choices, today, tomorrow, passes) => {
  expect(await check(today, tomorrow, choices)).toEqual(passes ? [] : ['FAIL layout $']);
});

it('says what changed', async () => {
  const { plan } = await flattened('{"a":"x"}');
  expect(checkRecipe({ fields: { $: 'object', a: 'integer' } }, plan).findings).toEqual([
    {
      kind: 'changed',
      path: '$.a',
      was: 'integer',
      now: 'text',
      fails: true,
      message: '$.a was integer and is now text.',
    },
  ]);
});

it('needs recorded fields', async () => {
  const { plan } = await flattened('{"a":1}');
  expect(() => checkRecipe({}, plan)).toThrow(UsageError);
});
