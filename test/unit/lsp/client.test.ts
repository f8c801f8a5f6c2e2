// The parts of the extension that need no editor.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { fitted, needsFragment } from '../../../client/src/landing';
import { Storage } from '../../../client/src/storage';
import { DATA_EXTENSIONS } from '../../../server/src/common/data-files';
import { targetChoices } from '../../../server/src/lsp/generate';
import { groupedTargets } from '../../../server/src/protocol/pickers';
import { mayHoldSchema } from '../../../server/src/protocol/worth-offering';
import { projectRoot } from '../../support/files';

describe('the manifest', () => {
  const { commands, menus, customEditors } = JSON.parse(
    readFileSync(join(projectRoot, 'package.json'), 'utf8'),
  ).contributes;
  const sorted = DATA_EXTENSIONS.toSorted();

  test('offers a table for every extension that the facade reads, and for folders', () => {
    for (const { when } of [...menus['explorer/context'], ...menus['editor/context'].slice(0, 2)]) {
      expect(/resourceExtname =~ \/\^\\\.\((.*?)\)/.exec(when)[1].split('|').sort()).toEqual(sorted);
    }
    expect(menus['explorer/context'].every(({ when }) => when.endsWith('|| explorerResourceIsFolder'))).toBe(true);
    const patterns = customEditors.flatMap(({ selector }) => selector.map(({ filenamePattern }) => filenamePattern));
    expect(patterns.flatMap((pattern) => pattern.match(/\w+/g)).sort()).toEqual(sorted);
  });

  test('has one command that the words "flatten to table" find', () => {
    expect(commands.filter(({ title }) => /flatten.* to.* table/i.test(title))).toMatchObject([
      { title: 'Flatten to table' },
    ]);
  });
});

test('writes in quick succession all last, though the editor sends each saved state back', async () => {
  let values = {};
  const storage = new Storage({
    keys: () => Object.keys(values),
    get: (key) => values[key],
    async update(key, value) {
      const sent = (values = { ...values, [key]: value });
      for (let turn = 0; turn < 2; turn++) await nextTurn();
      values = sent;
    },
  });
  const writes = [];
  for (const [key, value] of [
    ['a', 1],
    ['b', 2],
    ['c', 3],
    ['a', undefined],
    ['d', 4],
  ]) {
    writes.push(storage.update(key, value));
    await nextTurn();
    expect(storage.get(key)).toBe(value);
  }
  await Promise.all(writes);
  expect([values, storage.keys()]).toEqual([{ b: 2, c: 3, d: 4 }, ['b', 'c', 'd']]);
});

test('pickers list the last target first, and then each family together', () => {
  const choices = targetChoices('flatten');
  const [first, ...others] = groupedTargets(choices, 'duckdb');
  expect(first).toMatchObject({ id: 'duckdb', group: 'Last used', support: 'executed' });
  expect(
    others
      .map(({ id }) => id)
      .concat('duckdb')
      .sort(),
  ).toEqual(choices.map(({ id }) => id).sort());
  const headings = others.map(({ group }) => group).filter((group, at, all) => group !== all[at - 1]);
  expect(headings).toEqual([...new Set(headings)]);
  expect(others.find(({ id }) => id === 'snowflake').support).toBe('modelled');
});

test.each([
  ['root\n |-- id: long (nullable = true)', true],
  ['id BIGINT, name STRING', true],
  ['schema = "geo STRUCT<lat: DOUBLE>"', true],
  ['@rows = EXTRACT id int FROM "/in.csv" USING Extractors.Csv();', true],
  ['SELECT id, EXTRACT(year FROM at) FROM orders;', false],
  ['import json\nprint(json.dumps({}))', false],
  ['Dear all, the root cause is found.', false],
])('%j starts the server: %s', (text, starts) => {
  expect(mayHoldSchema(text)).toBe(starts);
});

test.each([
  ['an empty file', '‸', 'a\n\nb\n', false],
  [
    'a blank line in a function',
    'def f():\n    x = 1\n‸\n    return x',
    'def f():\n    x = 1\n    a\n\n    b\n    return x',
    true,
  ],
  ['the end of a header', 'def f():‸', 'def f():\n  a\n\n  b', true],
  ['an indented cursor', 'if x:\n\t‸', 'if x:\n\ta\n\n\tb', true],
  ['the start of a statement', 'def f():\n    ‸return x', 'def f():\n    a\n\n    b\n    return x', true],
  ['the middle of a statement', 'x =‸ 1', 'x = 1\na\n\nb', false],
  ['the line after a function', 'def f():\n    pass\n‸', 'def f():\n    pass\na\n\nb\n', false],
  ['a script with a session', 'spark = make()\n‸', 'spark = make()\na\n\nb\n', true],
])('code that is inserted at %s has lines of its own', (_, marked, expected, isFragment) => {
  const lines = marked.replace('‸', '').split('\n');
  const line = marked.split('\n').findIndex((each) => each.includes('‸'));
  const landing = { lines, line, character: marked.split('\n')[line].indexOf('‸') };
  const { text, from, to } = fitted('a\n\nb\n', landing, '  ');
  expect(lines.with(line, lines[line].slice(0, from) + text + lines[line].slice(to)).join('\n')).toBe(expected);
  expect(needsFragment(landing)).toBe(isFragment);
});
