import { visit } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { Locator } from '../../../server/src/lsp/locator';
import { seeded } from '../../support/random';

async function locate(marked, lines = false) {
  const text = marked.replace('‸', '');
  const locator = new Locator();
  locator.follow(text, lines);
  const { segments, handle } = await locator.locate(marked.indexOf('‸'));
  return [segments, handle && text.slice(handle.start, handle.end)];
}

test.each([
  ['a key', '{"a": {"b‸": 1}}', ['a', 'b'], '"b"'],
  ['a key with escapes', '{"a\\u002e‸\\"": 1}', ['a."'], '"a\\u002e\\""'],
  ['a value', '{"a": ["x", "‸y"]}', ['a', 1], '"y"'],
  ['an opening bracket', '{"a": ‸[1]}', ['a'], '['],
  ['an element', '[{}, ‸{"a": 1}]', [1], '{'],
  ['between members', '{"a": {"b": 1, ‸ "c": 2}}', ['a'], undefined],
  ['past brackets in strings and comments', '{"a": "[{", /* [ */ // {\n "‸b": 1}', ['b'], '"b"'],
  ['the second of concatenated values', '{"a": 1} {"‸b": 1}', ['b'], '"b"'],
  ['the end of the text', '{"a": [‸', ['a', 0], undefined],
  ['past a missing comma', '{"a": 1 "‸b": 2}', ['b'], '"b"'],
  ['past an object left open', '[{"a": 1, {"‸b": 2}]', [0, 'b'], '"b"'],
  ['past an array left open', '[{"a": [1}, {"‸b": 2}]', [1, 'b'], '"b"'],
  ['past a stray bracket', '{"a": 1], "‸b": 2}', ['b'], '"b"'],
])('finds %s', async (_, marked, segments, handle) => {
  expect(await locate(marked)).toEqual([segments, handle]);
});

test('a broken line of JSON Lines does not upset the next', async () => {
  expect(await locate('{"a": [{"b": \r\n{"‸c": 1}', true)).toEqual([['c'], '"c"']);
});

test('agrees with a whole parse of a long document, through edits', async () => {
  const random = seeded(7);
  const key = () => random.pick(['a', 'b{', '"c', 'é[', '', 'x'.repeat(40)]) + random.int(9);
  const object = (depth) => Object.fromEntries(random.some(5, () => [key(), value(depth + 1)]));
  const value = (depth) => {
    if (depth > 4 || random.chance(0.4)) return random.pick([1.5e-7, null, true, key()]);
    return random.chance(0.5) ? object(depth) : random.some(4, () => value(depth + 1));
  };
  const records = Array.from({ length: 1500 }, () => object(0));
  const locator = new Locator();
  for (let edit = 0; edit < 5; edit++) {
    records.splice(random.int(records.length), random.int(2), object(0), object(0));
    const text = JSON.stringify(records, null, 1);
    const keys = [];
    visit(text, {
      onObjectProperty: (name, start, _length, _line, _column, path) => keys.push([start, [...path(), name]]),
    });
    locator.follow(text, false);
    for (const [start, segments] of Array.from({ length: 40 }, () => random.pick(keys))) {
      expect(await locator.locate(start + 1)).toMatchObject({ segments, handle: { start } });
    }
  }
});
