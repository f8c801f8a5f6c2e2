import { InputError } from '../common/errors';
import { MAX_VALUE_BYTES } from '../common/limits';
import { formatMebibytes } from '../common/wording';
import type { DataFile } from '../read/data-file';
import { itemCount, type Branch, type Stretch, type Run } from '../read/json/outline';
import { ARRAY, TOP } from '../read/json/tokens';
import { recordsIn, type ParquetBlock } from '../read/parquet-file';
import { labelOf, type FileLabel } from './file-label';
import type { Need } from './needs';

/** A range of the file, or text that stands between ranges. */
export type Segment = { start: number; end: number } | string;

export interface TextContent {
  segments: Segment[];
  container: number;
}

/**
 * Records that fit in memory, as text to put together. A huge record becomes many pieces: copies of it that each
 * hold one stretch of the array being exploded. Pieces are independent, so any thread can make any piece's rows.
 */
export interface Piece {
  file: number;
  label: FileLabel;
  recordsBefore: number;
  records: number;
  content: TextContent | { block: ParquetBlock };
  /** By expansion, the position of the first element in this piece. */
  firstIndexes?: Record<number, number>;
}

interface Slice {
  segments: Segment[];
  firstIndexes: Record<number, number>;
}

export function piecesOf(files: DataFile[], need: Need, folder?: string): Piece[] {
  const pieces: Piece[] = [];
  let recordsBefore = 0;
  files.forEach(({ facts, content }, file) => {
    const label = labelOf(facts, folder);
    const add = (piece: Pick<Piece, 'records' | 'content' | 'firstIndexes'>): void => {
      if ('segments' in piece.content && sizeOf(piece.content.segments) > MAX_VALUE_BYTES + SLACK) tooLarge(facts.name);
      pieces.push({ file, label, recordsBefore, ...piece });
    };
    if ('parquet' in content) {
      for (const block of content.parquet.blocks) {
        add({ records: recordsIn(block), content: { block } });
        recordsBefore += recordsIn(block);
      }
      return;
    }
    const container = content.outline.inArray ? ARRAY : TOP;
    for (const part of content.outline.records) {
      for (const { segments, firstIndexes } of part.kind === 'run' ? [whole([rangeOf(part)])] : slices(part, need, 0)) {
        add({ records: itemCount([part]), content: { segments, container }, firstIndexes });
      }
      recordsBefore += itemCount([part]);
    }
  });
  return pieces;
}

/** Room for the rest of a record that holds a value of the largest size. */
const SLACK = 8 * 1024 * 1024;

function tooLarge(file: string): never {
  throw new InputError(
    `One row needs more than the limit of ${formatMebibytes(MAX_VALUE_BYTES)}. ` +
      'Explode or drop the large array, choose it as the root, or split into tables.',
    { file },
  );
}

const rangeOf = ({ start, end }: Run): Segment => ({ start, end });
const whole = (segments: Segment[]): Slice => ({ segments, firstIndexes: {} });
const keyOf = ({ key }: Branch): Segment[] => (key === undefined ? [] : [`${JSON.stringify(key)}:`]);

/** About how large a piece is as JSON. */
export function bytesOf({ content }: Piece): number {
  return 'block' in content ? content.block.bytes : sizeOf(content.segments);
}

function sizeOf(segments: Segment[]): number {
  return segments.reduce((sum, part) => sum + (typeof part === 'string' ? part.length * 3 : part.end - part.start), 0);
}

function enclose(branch: Branch, items: Segment[][]): Segment[] {
  const inner = items.flatMap((item, nth) => (nth > 0 ? [',', ...item] : item));
  return branch.kind === 'array' ? ['[', ...inner, ']'] : ['{', ...inner, '}'];
}

/** `around` is how many bytes each slice will be wrapped in. */
function slices(branch: Branch, need: Need, around: number): Slice[] {
  const { list } = need;
  if (need.whole) return [whole(assemble(branch))];
  if (list?.oneOrMany && branch.kind === 'object') return slices(branch, list.element, around);
  if (list?.level !== undefined && branch.parts.length > 0 && (list.kind === 'array') === (branch.kind === 'array'))
    return listSlices(branch, list.element, list.level, around);

  const needOf = (part: Branch): Need | undefined => need.keys.get(part.key!);
  const [largest] = (branch.kind === 'object' ? branch.parts : [])
    .filter((part): part is Branch => part.kind !== 'run' && needOf(part)?.leadsToRows === true)
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  if (!largest) return [whole(assemble(branch, need))];

  const at = branch.parts.indexOf(largest);
  const before = assembleParts(branch.parts.slice(0, at), branch, need);
  const after = assembleParts(branch.parts.slice(at + 1), branch, need);
  return slices(largest, needOf(largest)!, around + sizeOf([...before, ...after].flat())).map((slice) => ({
    ...slice,
    segments: enclose(branch, [...before, [...keyOf(largest), ...slice.segments], ...after]),
  }));
}

function listSlices(branch: Branch, element: Need, level: number, around: number): Slice[] {
  const result: Slice[] = [];
  let index = 0;
  let runs: Run[] = [];
  const flush = (): void => {
    if (runs.length === 0) return;
    result.push({
      segments: enclose(
        branch,
        runs.map((run) => [rangeOf(run)]),
      ),
      firstIndexes: { [level]: index },
    });
    index += itemCount(runs);
    runs = [];
  };
  for (const part of branch.parts) {
    if (part.kind === 'run') {
      runs.push(part);
      // What is around a slice is scanned again for each, so a slice is made at least as large.
      if (part.end - runs[0].start >= around) flush();
      continue;
    }
    flush();
    for (const slice of slices(part, element, around)) {
      const segments = enclose(branch, [[...keyOf(part), ...slice.segments]]);
      result.push({ segments, firstIndexes: { ...slice.firstIndexes, [level]: index } });
    }
    index++;
  }
  flush();
  return result;
}

/** A branch in one piece, without the large members that no column reads. */
export function assemble(branch: Branch, need?: Need): Segment[] {
  return enclose(branch, assembleParts(branch.parts, branch, need));
}

function assembleParts(parts: Stretch[], parent: Branch, need?: Need): Segment[][] {
  const byKey = need && !need.whole && !need.list ? need : undefined;
  if (byKey && (parent.kind === 'array' || byKey.keys.size === 0)) return [];
  return parts.flatMap((part) => {
    if (part.kind === 'run') return [[rangeOf(part)]];
    const own = byKey?.keys.get(part.key!);
    return byKey && !own ? [] : [[...keyOf(part), ...assemble(part, own)]];
  });
}
