import { describe, expect, test } from 'vitest';
import { blank } from '../../../../server/src/targets/text/blanks';
import { aligned, operand } from '../../../../server/src/targets/text/layout';
import { aliasMaker, fitNames, fitTables } from '../../../../server/src/program/names';
import { seeded } from '../../../support/random';

describe('names', () => {
  const rule = { maxLength: 24, unit: 'bytes' };

  test('lose whole words from the middle', () => {
    expect(fitNames(['short', 'order_lines_product_supplier_name'], rule)).toEqual(['short', 'order__supplier_name']);
  });

  test('that fit are never displaced', () => {
    const names = ['order_lines_product_supplier_name', 'ORDER__supplier_name'];
    expect(fitNames(names, rule)).toEqual(['order__supplier_name_2', 'ORDER__supplier_name']);
  });

  test('stay unique, whole and within the limit', () => {
    const random = seeded(1);
    const part = () => random.pick(['a', 'long_', '名', '😀', '_']);
    const names = [...new Set(Array.from({ length: 500 }, () => `x${random.some(30, part).join('')}`))];
    const fitted = fitNames(names, rule);
    expect(new Set(fitted).size).toBe(names.length);
    expect(fitted.filter((name) => Buffer.byteLength(name) > 24 || !name.isWellFormed())).toEqual([]);
  });

  test('that change are reported', () => {
    const { renamed, caveats } = fitTables(
      [{ name: 't', columns: [{ name: 'a'.repeat(30) }] }],
      { names: rule, engine: 'Engine' },
      { creates: false },
    );
    expect(renamed).toEqual([{ table: 't', from: 'a'.repeat(30), to: `${'a'.repeat(8)}__${'a'.repeat(14)}` }]);
    expect(caveats).toMatchObject([{ code: 'renamed', columns: [] }]);
  });

  test('of aliases avoid keywords, digits and each other', () => {
    const alias = aliasMaker(['Lines'], (word) => word === 'order');
    expect(['lines', 'order', '2nd', 'lines'].map(alias)).toEqual(['lines_2', 'order_item', '_2nd', 'lines_3']);
  });
});

test('alignment does not count the marks of a blank', () => {
  const rows = aligned([
    [blank('ab'), 'x'],
    ['abc', 'y'],
  ]);
  expect(rows).toEqual([`${blank('ab')}  x`, 'abc y']);
});

test.each([
  ['a."b c"', 'a."b c"'],
  ["f(a, g(') '))", "f(a, g(') '))"],
  ["a ->> 'b'", "(a ->> 'b')"],
  ['(a) + (b)', '((a) + (b))'],
])('%s as an operand is %s', (sql, expected) => {
  expect(operand(sql)).toBe(expected);
});
