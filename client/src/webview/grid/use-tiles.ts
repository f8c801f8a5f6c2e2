import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Area, Cell, Snapshot } from '../../../../server/src/protocol/preview';
import { request } from '../bridge';
import type { Span } from './geometry';

const TILE_ROWS = 100;
const TILE_COLUMNS = 50;
const ROWS_AHEAD = 20;
const MOST_TILES = 60;

export interface Tiles {
  /** Undefined while the cell is on its way. */
  cellAt(row: number, column: number): Cell | undefined;
  error?: string;
}

const keyOf = (row: number, column: number): string =>
  `${Math.floor(row / TILE_ROWS)}:${Math.floor(column / TILE_COLUMNS)}`;

function tilesCovering(rows: Span, columns: number[], rowCount: number): Map<string, Area> {
  const areas = new Map<string, Area>();
  const firstRow = Math.max(0, rows.first - ROWS_AHEAD);
  for (let row = firstRow - (firstRow % TILE_ROWS); row < Math.min(rowCount, rows.end + ROWS_AHEAD); row += TILE_ROWS) {
    for (const column of new Set(columns.map((at) => at - (at % TILE_COLUMNS)))) {
      areas.set(keyOf(row, column), { row, rows: TILE_ROWS, column, columns: TILE_COLUMNS });
    }
  }
  return areas;
}

/** Fetches the cells in and near the view, and cancels what has been scrolled past. */
export function useTiles({ revision, columns: all, rowCount }: Snapshot, rows: Span, columns: number[]): Tiles {
  // While the columns stay the same, old cells stand in for new ones, so that typing does not make the grid blink.
  const shape = useMemo(() => JSON.stringify(all.map(({ id }) => id)), [all]);
  const tiles = useMemo(() => new Map<string, { revision: number; cells: Cell[][] }>(), [shape]);
  const asked = useRef(new Map<string, AbortController>()).current;
  const [outcome, setOutcome] = useState<{ error?: string }>({});
  const wanted = tilesCovering(rows, columns, rowCount);

  useEffect(() => {
    const tickets = new Set([...wanted.keys()].map((key) => `${revision}/${key}`));
    for (const [ticket, asking] of asked) {
      if (tickets.has(ticket)) continue;
      asking.abort();
      asked.delete(ticket);
    }
    for (const [key, tile] of tiles) {
      if (!wanted.has(key) && (tiles.size > MOST_TILES || tile.revision !== revision)) tiles.delete(key);
    }
    for (const [key, area] of wanted) {
      if (tiles.get(key)?.revision === revision || asked.has(`${revision}/${key}`)) continue;
      const asking = new AbortController();
      asked.set(`${revision}/${key}`, asking);
      request('tile', { revision, area }, asking.signal).then(
        (cells) => {
          if (cells) tiles.set(key, { revision, cells });
          setOutcome({});
        },
        (error: Error) => setOutcome({ error: error.message }),
      );
    }
  }, [revision, [...wanted.keys()].join()]);

  return {
    cellAt: (row, column) => tiles.get(keyOf(row, column))?.cells[row % TILE_ROWS]?.[column % TILE_COLUMNS],
    error: outcome.error,
  };
}
