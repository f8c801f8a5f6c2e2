import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Filter, Profile } from '../../../../server/src/protocol/preview';
import { counted, formatShare } from '../format';
import { useWorkbench } from '../workbench';

type Bar = Profile['bars'][number];

/** The lines that a header has room for. */
const LINES = 3;

/** A column's values at a glance. A click on a bar keeps its rows. */
export function Distribution({ profile }: { profile: Profile }): JSX.Element {
  return <div class="distribution">{profile.range ? <Histogram {...profile} /> : <CommonValues {...profile} />}</div>;
}

const describe = ({ label, count }: Bar, rows: number): string =>
  `${label}: ${counted(count, 'row')} (${formatShare(count, rows)})`;

function CommonValues({ bars, rows, distinct, summary }: Profile): JSX.Element {
  const allShown = distinct !== undefined && distinct > 0 && distinct <= LINES;
  // Among many, a value that occurs once is no more common than any other.
  const shown = allShown ? bars : bars.filter(({ count }) => count > 1).slice(0, LINES - 1);
  return (
    <>
      {shown.map((bar) => (
        <FilterButton class="common" label={describe(bar, rows)} filters={bar.filters}>
          <span class="fill" style={{ width: `${(100 * bar.count) / rows}%` }} />
          <span class="clip">{bar.label}</span>
          <span>{formatShare(bar.count, rows)}</span>
        </FilterButton>
      ))}
      {!allShown && <div class="summary clip">{summary}</div>}
    </>
  );
}

function Histogram({ bars, rows, range, summary }: Profile): JSX.Element {
  const [pointed, point] = useState<Bar>();
  const tallest = Math.max(...bars.map(({ count }) => count));
  return (
    <>
      <div class="bars" onPointerLeave={() => point(undefined)}>
        {bars.map((bar) => (
          <FilterButton
            label={describe(bar, rows)}
            filters={bar.count > 0 ? bar.filters : []}
            onPoint={() => point(bar)}
          >
            {bar.count > 0 && <span class="fill" style={{ height: `${(100 * bar.count) / tallest}%` }} />}
          </FilterButton>
        ))}
      </div>
      <div class="summary" title={summary}>
        {(pointed ? [pointed.label] : range!).map((text) => (
          <span class="clip">{text}</span>
        ))}
      </div>
    </>
  );
}

interface FilterButtonProps {
  label: string;
  /** With none, it does nothing. */
  filters: Filter[];
  class?: string;
  children: ComponentChildren;
  onPoint?(): void;
}

export function FilterButton({ label, filters, children, onPoint, ...rest }: FilterButtonProps): JSX.Element {
  const { run } = useWorkbench();
  const usable = filters.length > 0;
  return (
    <button
      type="button"
      class={rest.class}
      tabIndex={-1}
      aria-label={label}
      aria-disabled={!usable}
      title={usable ? `${label}\nClick to keep only these rows.` : label}
      onPointerEnter={onPoint}
      onPointerDown={(event) => event.button === 0 && event.stopPropagation()}
      onClick={(event) => {
        event.currentTarget.closest<HTMLElement>('.grid')?.focus();
        // The bars change under a double click.
        if (usable && event.detail < 2) run('filter', { filters });
      }}
    >
      {children}
    </button>
  );
}
