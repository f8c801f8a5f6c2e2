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
  ['{"a":[{"b":1}]}', '{"a":[{"b":1}]} {"a":{"b":1}}', ['FAIL changed $.a']],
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
  [{ split: true }, '{"id":1,"l":[1]} {"id":2,"l":[]}', '{"id":1,"l":[1]} {"id":1,"l":[]}', ['FAIL lost $.id']],
])('under %j, from %s to %s', async (choices, today, tomorrow, expected) => {
  expect(await check(today, tomorrow, choices)).toEqual(expected);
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
