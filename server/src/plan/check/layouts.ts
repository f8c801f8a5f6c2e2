import type { FileFacts, Layout } from '../../read/file-facts';
import type { Context } from '../context';
import type { Origin } from '../plan';

const WORDS: Record<Layout, string> = {
  lines: 'one record on each line',
  array: 'one array of records',
  single: 'one record over several lines',
  concatenated: 'several records that span or share lines',
};

/** The origin as targets should see it: with the stated layout in place of the sample's. */
export function withLayout(origin: Origin, layout: Layout | undefined): Origin {
  if (!layout || origin.format !== 'json') return origin;
  return { ...origin, files: origin.files.map((file) => ({ ...file, layout, isLayoutStated: true })) };
}

export function noteLayout({ choices: { layout }, notes }: Context, sample: Origin): void {
  const message = layout && layoutMismatch(sample, [layout]);
  if (message) notes.push({ code: 'other-layout', severity: 'info', message });
}

export function layoutsOf(origin: Origin): Layout[] {
  return [...new Set(filledJsonFiles(origin).map(({ layout }) => layout))].sort();
}

export function isLayout(name: string): name is Layout {
  return Object.hasOwn(WORDS, name);
}

/** Names the first file that code written for these layouts would not read whole. */
export function layoutMismatch(origin: Origin, expected: Layout[]): string | undefined {
  const [odd, ...more] = filledJsonFiles(origin).filter((file) => !expected.some((layout) => reads(layout, file)));
  if (!odd) return undefined;
  const wanted = expected.map((layout) => `"${layout}", ${WORDS[layout]}`).join(', or ');
  const others = more.length > 0 ? ` More files differ too: ${more.length}.` : '';
  return `${odd.name} has the layout "${odd.layout}", ${WORDS[odd.layout]}. The code is written for ${wanted}.${others}`;
}

function filledJsonFiles({ files }: Origin): FileFacts[] {
  return files.filter(({ format, records }) => format === 'json' && records > 0);
}

function reads(expected: Layout, { layout, records }: FileFacts): boolean {
  if (expected === 'concatenated') return layout !== 'array';
  return layout === expected || (expected === 'single' && layout === 'lines' && records === 1);
}
