import { clamp } from '../format';

export const ROW_HEIGHT = 24;
/** Browsers cap an element's height, and lose whole pixels well before that. */
const MOST_SCROLL_HEIGHT = 8_000_000;

export function headerHeight(withProfiles: boolean, twoLines: boolean): number {
  return (withProfiles ? 93 : 46) + (twoLines ? 12 : 0);
}

/** Maps a scroll bar of limited length onto rows of any number. `top` is in pixels of the full table. */
export interface VerticalScale {
  /** The height to give the scrolled element's rows. */
  height: number;
  mostTop: number;
  /** The scroll bar is shorter than the table, so one of its pixels passes several of the table's. */
  compressed: boolean;
  toTop(scrollTop: number): number;
  toScrollTop(top: number): number;
}

export function verticalScale(rowCount: number, viewHeight: number): VerticalScale {
  const full = rowCount * ROW_HEIGHT;
  const height = Math.min(full, MOST_SCROLL_HEIGHT);
  const mostTop = Math.max(0, full - viewHeight);
  const mostScroll = Math.max(0, height - viewHeight);
  const ratio = mostScroll === 0 ? 1 : mostTop / mostScroll;
  return {
    height,
    mostTop,
    compressed: full > height,
    // At some zoom levels the bar stops a fraction of a pixel short of its end.
    toTop: (scrollTop) => (mostScroll - scrollTop < 1 ? mostTop : Math.round(scrollTop * ratio)),
    toScrollTop: (top) => top / ratio,
  };
}

/** From `first` up to but not including `end`. */
export interface Span {
  first: number;
  end: number;
}

export function visibleRows(top: number, viewHeight: number, rowCount: number): Span {
  const end = clamp(Math.ceil((top + viewHeight) / ROW_HEIGHT), 0, rowCount);
  return { first: Math.min(end, Math.floor(top / ROW_HEIGHT)), end };
}

/** A view shows at least this many columns, if cutting the widest to `LEAST_CUT` pixels will do it. */
const COLUMNS_IN_VIEW = 6;
const LEAST_CUT = 152;

/** Cuts the widest columns, such as those of URLs, so that they do not crowd out the rest. */
export function sharedWidths(natural: number[], viewWidth: number): number[] {
  const leading = natural.slice(0, COLUMNS_IN_VIEW).sort((a, b) => a - b);
  let room = viewWidth;
  while (leading.length > 1 && leading[0] * leading.length <= room) room -= leading.shift()!;
  const most = Math.max(LEAST_CUT, Math.floor(room / leading.length));
  return natural.map((width) => Math.min(width, most));
}

/** Each column's left edge, then the last one's right edge. */
export function columnEdges(widths: number[]): number[] {
  const edges = [0];
  for (const width of widths) edges.push(edges.at(-1)! + width);
  return edges;
}

/** The column at `x`, or the nearest. */
export function columnAt(edges: number[], x: number): number {
  return clamp(
    edges.findLastIndex((edge) => edge <= x),
    0,
    edges.length - 2,
  );
}

/** The columns in view, and one more on each side. */
export function visibleColumns(edges: number[], left: number, viewWidth: number): Span {
  return {
    first: Math.max(0, columnAt(edges, left) - 1),
    end: Math.min(edges.length - 1, columnAt(edges, left + viewWidth) + 2),
  };
}

/** A column to draw. A pinned one sticks at `left` or `right` pixels from the edge that it would pass. */
export interface Drawn {
  column: number;
  /** The width of the columns that are not drawn, between it and the one before. */
  gap: number;
  pin?: { left: number; right: number };
}

/** The columns in `span`, and the `pinned` ones wherever they are. */
export function drawnColumns(edges: number[], span: Span, pinned: number[]): Drawn[] {
  const widthOf = (columns: number[]): number => columns.reduce((sum, at) => sum + edges[at + 1] - edges[at], 0);
  const all = [...new Set([...indexes(span), ...pinned])].sort((a, b) => a - b);
  return all.map((column, nth) => ({
    column,
    gap: edges[column] - (nth === 0 ? 0 : edges[all[nth - 1] + 1]),
    pin: pinned.includes(column)
      ? { left: widthOf(pinned.filter((at) => at < column)), right: widthOf(pinned.filter((at) => at > column)) }
      : undefined,
  }));
}

/** As many of the columns as leave the larger part of the view to scroll in. */
export function fittingPins(edges: number[], wanted: number[], viewWidth: number): number[] {
  let room = viewWidth * 0.6;
  return wanted.filter((at) => at >= 0 && (room -= edges[at + 1] - edges[at]) >= 0);
}

/** The nearest offset at which `start` to `end` is in a view of `size`. */
export function offsetShowing(offset: number, size: number, start: number, end: number): number {
  return Math.min(start, Math.max(offset, end - size));
}

export function indexes({ first, end }: Span): number[] {
  return Array.from({ length: end - first }, (_, index) => first + index);
}
