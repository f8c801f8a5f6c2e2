import { useCallback, useEffect, useRef, useState } from 'preact/hooks';
import type { Layout } from '../preview/layout';
import { request, savedState, saveState } from './bridge';

const INITIAL_LAYOUT: Layout = {
  treeWidth: 240,
  drawerTab: 'code',
  opened: {},
  widths: {},
  pinned: [],
  scroll: { top: 0, left: 0 },
};

/** The page's own layout, which starts as the one that the panel remembers. */
export function useLayout(remembered: Partial<Layout>): [Layout, (change: Partial<Layout>) => void] {
  const [layout, setLayout] = useState(() => ({ ...INITIAL_LAYOUT, ...remembered, ...savedState().layout }));
  const settled = JSON.stringify({ ...layout, scroll: undefined });
  const told = useRef(settled);
  useEffect(() => saveState({ layout }), [layout]);
  useEffect(() => {
    // Only a change is told, so that showing an old tab does not undo what was arranged in a later one.
    if (told.current !== settled) void request('rememberLayout', { layout });
    told.current = settled;
  }, [settled]);
  return [layout, useCallback((change) => setLayout((old) => ({ ...old, ...change })), [])];
}
