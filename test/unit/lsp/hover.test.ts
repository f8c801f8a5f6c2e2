import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { casePath } from '../../support/files';
import { jsonLines, openAlone, startSession } from './session';

const hover = async (marked, options) => (await openAlone(marked, options)).hover();

test('tells what the whole file holds for a key', async () => {
  const text = '[{"user": {"a‸ge": 41}}, {"user": {"age": null}}, {"user": {}}, {"user": {"age": 9007199254740993}}]';
  expect(await hover(text)).toBe(
    [
      '`$.user.age`: **integer**',
      '',
      '- Present: 3 of 4 (75%)',
      '- Null: 1 (33.3%)',
      '- Range: `41` to `9007199254740993`',
      '- Samples: `41`, `9007199254740993`',
      '- Column: `user_age`',
      '- T-SQL: `bigint`',
      '- Spark: `LongType`',
    ].join('\n'),
  );
});

test.each([
  ['the length of strings', '[{"‸a": "x"}, {"a": "xyz"}]', 'Length: 1 to 3 characters'],
  ['the length of arrays', '[{"‸a": []}, {"a": [1, 2]}]', 'Length: 0 to 2 elements'],
  ['how often a boolean is true', '[{"‸a": true}, {"a": false}]', 'True: 1 of 2'],
  ['the kinds of a mixed key', '[{"‸a": "x"}, {"a": 1}, {"a": 2}]', 'Kinds: number in 2, text in 1'],
  ['an array that stays JSON', '[{"id": 1, "‸tags": ["x"]}]', 'Column: `tags`, as JSON text'],
  ['an array that becomes rows', '{"‸lines": [{"a": 1, "b": 2}]}', 'Becomes 2 columns, one row per element'],
  ['a key inside JSON text', '[{"a": [{"‸x": 1}], "b": [{"y": 1}]}, {}]', 'inside the JSON text of `a`'],
  ['a comment and a trailing comma', '// note\n{"‸a": 1,}', '`$.a`: **integer**'],
])('covers %s', async (_, marked, fact) => {
  expect(await hover(marked)).toContain(fact);
});

test('never rounds a rare gap away', async () => {
  const records = jsonLines(Array.from({ length: 3000 }, () => ({ a: 1 })));
  expect(await hover(`{"‸a": 1}\n${records}\n{}`, { languageId: 'jsonl' })).toContain('3,001 of 3,002 (>99.9%)');
});

test.each(['{"‸a": {"b": [1]}}', '{"a": ‸{"b": [1]}}'])('shows the subtree in %s', async (marked) => {
  expect(await hover(marked)).toMatch(/```flatwise-schema\n \|-- b: array.*\n.*element: integer.*\n```/);
});

test('cuts a long subtree short, and says so', async () => {
  const wide = Object.fromEntries(Array.from({ length: 35 }, (_, n) => [`field${'x'.repeat(n)}`, n % 2 ? n : 'x']));
  expect(await hover(`{"‸a": ${JSON.stringify(wide)}}`)).toContain('… and 5 more');
});

test.each([
  ['{"a": "x‸yz"}', '`$.a`: **text**'],
  ['[{"a": {"b": -1‸2.5}}]', '`$.a.b`: **double**'],
  ['[{"a": true}, {"a": ‸null}]', '`$.a`: **boolean**'],
  ['{"a": [1, ‸2]}', '`$.a[*]`: **integer**'],
])('tells of the value in %s', async (marked, heading) => {
  expect(await hover(marked)).toContain(heading);
});

test('has one name for each type, in a subtree too', async () => {
  const tree = await hover('{"‸a": {"s": "x", "n": 1, "o": {"d": 1.5}}}');
  expect(tree).toContain(' |-- s: text\n |-- n: integer\n |-- o: object\n |    |-- d: double\n');
});

test('says nothing in white space or when turned off', async () => {
  expect(await hover('{ ‸ "a": 1}')).toBeUndefined();
  expect(await hover('{"‸a": 1}', { settings: { hover: false } })).toBeUndefined();
});

test('keeps markup in keys and values inside code', async () => {
  const nasty = '`` ``` <b>MARK</b>\n\n[MARK](command:x) ![MARK](y) `';
  const record = JSON.stringify({ [nasty]: { [nasty]: nasty } });
  const document = await openAlone(record);
  for (const offset of [2, record.lastIndexOf('{') + 2]) {
    const markdown = await document.hover(offset);
    const withoutBlocks = markdown.replace(/^(`{3,})flatwise-schema\n[^]*?\n\1$/gm, '');
    expect(markdown).toContain('MARK');
    expect(withoutBlocks.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '')).not.toMatch(/MARK|`/);
  }
});

test('follows edits and settings', async () => {
  const document = await openAlone('{"x": {"‸a": 1}}');
  await document.edit(12, 13, 'true');
  await document.session.configure({ separator: '__' });
  expect(await document.hover()).toMatch(/boolean[^]*Column: `x__a`/);
});

describe('a half-typed document', () => {
  test.each([
    ['a value missing', '[{"‸id": 1}, {"id": }]', 'json'],
    ['the end missing', '{"‸id": 1, "items": [{"a', 'json'],
    ['a broken line before', '{"id": 1}\n{"id": [{\n{"‸id": 3}', 'jsonl'],
    ['a broken first line', '{"id": [{\n{"id": 2}\n{"‸id": 3}', 'jsonl'],
    ['a key being typed', '{\n  "‸id": 1,\n  "na\n  "b": 2\n}', 'json'],
  ])('still answers with %s', async (_, marked, languageId) => {
    expect(await hover(marked, { languageId })).toContain('`$.id`: **integer**');
  });

  test('fails no request at any keystroke', async () => {
    const text = readFileSync(casePath('Orders.json'), 'utf8').replace(/\s+/g, ' ');
    const document = await (await startSession()).open('');
    for (const [offset, character] of [...text].entries()) {
      await document.edit(offset, offset, character);
      await Promise.all([document.hover(offset), document.actions(), document.lenses()]);
    }
    expect(await document.hover(text.indexOf('City'))).toContain('Present: 3 of 3');
  });
});

test('a large document answers from its beginning, then from all of it, and from that while it is read again', async () => {
  const text = jsonLines(Array.from({ length: 60_000 }, (_, id) => ({ id, more: { n: id } })));
  const document = await openAlone(text, { languageId: 'jsonl' });
  const last = text.lastIndexOf('"n"');
  const [provisional] = await Promise.all([document.hover(2), document.diagnostics()]);
  expect(provisional).toContain('The rest is being read');
  expect(await document.hover(last)).toMatch(/^`\$.more.n`[^]*60,000 of 60,000/);

  await document.edit(0, 0, '{}\n');
  const [stale] = await Promise.all([document.hover(5), document.diagnostics()]);
  expect(stale).toContain('60,000 of 60,000');
  expect(await document.hover(5)).toContain('60,000 of 60,001');
});
