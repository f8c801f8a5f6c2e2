import type { Case } from '../engine';
import { casesOf } from './write';

const line = (SKU: string, unitPrice: number) => ({ SKU, unitPrice, id: unitPrice, taxRates: [{ rate: 0.25 }] });
const PAGES = [
  {
    pageNo: 1,
    warnings: ['late'],
    orders: [
      { id: 7, shipTo: { postCode: 'N1', 'post-code': 'N2' }, lines: [line('a', 1), line('b', 2)] },
      { id: 8, shipTo: null, lines: [] },
    ],
  },
  { pageNo: 2, warnings: [], orders: [{ id: 9, lines: [line('c', 3)] }] },
];

/** `select`, `focus` and `case`, which choose, order and name the columns. */
export function selectionCases(): Case[] {
  const explode = ['$.orders[*].lines'];
  const split = { split: true, keys: { $: '$.pageNo' } };
  return casesOf('pages', PAGES, {
    'select in another order': { explode, select: ['$.orders[*].lines[*].SKU', '$.orders[*].shipTo', '$.pageNo'] },
    'select of a parent alone': { explode, select: ['$.pageNo'] },
    'select of a position': { explode, index: true, select: ['$.orders[*].lines[*]#index', '$.warnings'] },
    'select split': { ...split, select: ['$.pageNo', '$.orders[*].lines[*].unitPrice'] },
    focus: { focus: true },
    'focus on lines': { explode, focus: true, index: true },
    'snake case': { explode, case: 'snake' },
    'snake case split': { ...split, case: 'snake' },
    'focus, snake case and where': { explode, focus: true, case: 'snake', where: ['$.orders[*].id != 8'] },
  });
}
