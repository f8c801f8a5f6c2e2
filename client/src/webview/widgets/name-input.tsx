import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { handleKey } from '../hooks';
import { useWorkbench } from '../workbench';

/** Renames a column where its name stands. Tab goes on to the next column. */
export function NameInput({ id, name }: { id: string; name: string }): JSX.Element {
  const bench = useWorkbench();
  const ref = useRef<HTMLInputElement>(null);
  const done = useRef(false);
  useLayoutEffect(() => {
    // Not as a property, which each new snapshot would write over the typing.
    ref.current!.value = name;
    ref.current!.focus({ preventScroll: true });
    ref.current!.select();
  }, []);

  const finish = (keep: boolean, step = 0): void => {
    if (done.current) return;
    done.current = true;
    const input = ref.current!;
    if (keep && input.value !== name) bench.edit({ kind: 'rename', column: id, name: input.value });
    const { columns, table } = bench.snapshot;
    const next = step === 0 ? undefined : columns[columns.findIndex((column) => column.id === id) + step];
    if (document.activeElement === input) input.parentElement!.closest<HTMLElement>('[tabindex="0"]')?.focus();
    bench.rename(next && { ...bench.renaming!, id: next.id });
    if (next) bench.showColumn({ id: next.id, table });
  };
  return (
    <input
      ref={ref}
      type="text"
      class="name-input"
      aria-label={`Name of ${name}`}
      spellcheck={false}
      onBlur={() => finish(true)}
      onPointerDown={(event) => event.stopPropagation()}
      onDblClick={(event) => event.stopPropagation()}
      onKeyDown={(event) =>
        event.isComposing ||
        handleKey(event, {
          Enter: () => finish(true),
          Escape: () => finish(false),
          Tab: () => finish(true, 1),
          'Shift+Tab': () => finish(true, -1),
        })
      }
    />
  );
}
