import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import { request, type Answer, type Ask, type Question } from './bridge';

export interface Size {
  width: number;
  height: number;
}

/** The element's inner size, without scroll bars. */
export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

export interface Reply<T> {
  answer?: T;
  error?: string;
  /** What is here answers an earlier question. */
  pending: boolean;
}

/** Asks again whenever the question or `version` changes, and cancels the question before. */
export function useAnswer<M extends Ask>(method: M, params: Question<M> | undefined, version = 0): Reply<Answer<M>> {
  const key = JSON.stringify([params, version]);
  const [reply, setReply] = useState<{ key?: string; answer?: Answer<M>; error?: string }>({});
  useEffect(() => {
    if (!params) return undefined;
    const asking = new AbortController();
    request(method, params, asking.signal).then(
      (answer) => setReply({ key, answer }),
      (error: Error) => setReply({ key, error: error.message }),
    );
    return () => asking.abort();
  }, [key]);
  return { answer: reply.answer, error: reply.error, pending: reply.key !== key };
}

/** Follows the pointer until it is released, giving its distance from where it was pressed. */
export function drag(
  press: PointerEvent,
  onMove: (dx: number, dy: number, event: PointerEvent) => void,
  onEnd?: (released: boolean) => void,
): void {
  const dragging = new AbortController();
  const { signal } = dragging;
  const end = (released: boolean): void => {
    dragging.abort();
    onEnd?.(released);
  };
  window.addEventListener(
    'pointermove',
    (event) => {
      // A release outside the webview sends no event here.
      if (event.buttons === 0) end(false);
      else onMove(event.clientX - press.clientX, event.clientY - press.clientY, event);
    },
    { signal },
  );
  window.addEventListener('pointerup', () => end(true), { signal });
}

/** A shorter movement is a click. */
const DRAG_THRESHOLD = 6;

/** Drags something to a gap between others. `gap` is the one under the pointer meanwhile. */
export function useReorder(gapAt: (event: PointerEvent) => number): {
  gap?: number;
  begin(press: PointerEvent, outcome: { onDrop(gap: number): void; onClick(): void }): void;
} {
  const [gap, setGap] = useState<number>();
  return {
    gap,
    begin(press, { onDrop, onClick }) {
      let last: number | undefined;
      const onMove = (dx: number, dy: number, event: PointerEvent): void => {
        if (last !== undefined || Math.hypot(dx, dy) > DRAG_THRESHOLD) setGap((last = gapAt(event)));
      };
      drag(press, onMove, (released) => {
        setGap(undefined);
        if (released && last === undefined) onClick();
        else if (released) onDrop(last!);
      });
    },
  };
}

/** A key with its modifiers, such as `Mod+Shift+z`. `Mod` is Ctrl or Command. */
function chord(event: KeyboardEvent): string {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const mod = event.ctrlKey || event.metaKey;
  return `${mod ? 'Mod+' : ''}${event.altKey ? 'Alt+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
}

/** Runs the key's handler, if there is one, and keeps VS Code from acting on the key as well. */
export function handleKey(event: KeyboardEvent, handlers: Record<string, (() => unknown) | undefined>): void {
  const handler = handlers[chord(event)];
  if (!handler) return;
  event.preventDefault();
  event.stopPropagation();
  handler();
}
