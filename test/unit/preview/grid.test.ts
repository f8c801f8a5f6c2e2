import { expect, test } from 'vitest';
import { followRange } from '../../../client/src/preview/follow-range';
import { formatShare } from '../../../client/src/webview/format';
import { drawnColumns, fittingPins, sharedWidths } from '../../../client/src/webview/grid/geometry';
import { columnEdges, verticalScale, visibleColumns, visibleRows } from '../../../client/src/webview/grid/geometry';
import { areaOf, HEADER_ROW, within } from '../../../client/src/webview/grid/selection';

test.each([0, 1, 20, 333_334, 50_000_000, 2_000_000_000])('the scroll bar reaches both ends of %i rows', (rows) => {
  const view = 500;
  const scale = verticalScale(rows, view);
  expect(scale.height).toBeLessThanOrEqual(8_000_000);
  expect(visibleRows(scale.toTop(0), view, rows).first).toBe(0);
  expect(visibleRows(scale.toTop(Math.max(0, scale.height - view - 0.5)), view, rows).end).toBe(rows);
});

test('only the columns in view are drawn', () => {
  const edges = columnEdges(Array(300).fill(100));
  expect(visibleColumns(edges, 0, 450)).toEqual({ first: 0, end: 6 });
  expect(visibleColumns(edges, 29_550, 450)).toEqual({ first: 294, end: 300 });
  expect(visibleColumns(columnEdges([]), 0, 450)).toEqual({ first: 0, end: 0 });
});

test('a pinned column is drawn wherever the view is, and pins leave room to scroll', () => {
  const edges = columnEdges(Array(300).fill(100));
  expect(drawnColumns(edges, { first: 50, end: 51 }, [200, 2, 1])).toEqual([
    { column: 1, gap: 100, pin: { left: 0, right: 200 } },
    { column: 2, gap: 0, pin: { left: 100, right: 100 } },
    { column: 50, gap: 4700 },
    { column: 200, gap: 14_900, pin: { left: 200, right: 0 } },
  ]);
  expect(fittingPins(edges, [7, -1, 8, 9], 400)).toEqual([7, 8]);
});

test('long values are cut only when they would crowd out other columns', () => {
  expect(sharedWidths([100, 480], 800)).toEqual([100, 480]);
  expect(sharedWidths([100, 480, 100, 480], 800)).toEqual([100, 300, 100, 300]);
  expect(sharedWidths(Array(9).fill(480), 800)).toEqual(Array(9).fill(152));
});

test('a selection is fitted to the grid, and headers stand for whole columns', () => {
  const all = within({ anchor: { row: Infinity, column: Infinity }, focus: { row: HEADER_ROW, column: 0 } }, 7, 3);
  expect(areaOf(all, 7)).toEqual({ row: 0, rows: 7, column: 0, columns: 3 });
  const headers = { anchor: { row: HEADER_ROW, column: 2 }, focus: { row: HEADER_ROW, column: 1 } };
  expect(areaOf(headers, 7)).toEqual({ row: 0, rows: 7, column: 1, columns: 2 });
});

test('a share never hides a few', () => {
  expect([0, 1, 500, 999, 1000].map((part) => formatShare(part, 1000))).toEqual(['0%', '<1%', '50%', '>99%', '100%']);
});

test.each([
  ['typing before it', 0, 0, 'xx', '[1,2]'],
  ['deleting up to it', 2, 2, '', '[1,2]'],
  ['typing within it', 8, 0, ',3', '[1,2,3]'],
  ['typing at its end', 9, 0, '[4]', '[1,2][4]'],
  ['deleting after it', 9, 1, '', '[1,2]'],
  ['replacing across its start', 2, 4, '= [7', '= [7,2]'],
  ['replacing all', 0, 10, '{}', '{}'],
])('a selection follows %s', (_, rangeOffset, rangeLength, text, expected) => {
  const before = 'x = [1,2];';
  const after = before.slice(0, rangeOffset) + text + before.slice(rangeOffset + rangeLength);
  const { start, end } = followRange({ start: 4, end: 9 }, [{ rangeOffset, rangeLength, text }]);
  expect(after.slice(start, end)).toBe(expected);
});
