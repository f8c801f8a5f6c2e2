import type { Expansion, List, Ref } from '../../plan/plan';
import { gather, identity, NONE } from '../../read/values/values';
import type { Lists, Nodes } from '../nodes/nodes';
import { Items, type Frame, type Level } from './frame';
import { Path } from './path';

/** One list of an expansion, with the paths that its elements and keys start. */
export interface ListPaths {
  list: List;
  source: Path;
  element: Path;
  key: Path;
}

/** A list's elements, and where each row's start and end. */
type Opened = Lists & { paths: ListPaths };

/** Turns each row into one for each element of an expansion's lists. */
export class Expander {
  readonly lists: ListPaths[];
  private readonly fewest: number;

  constructor({ lists, keepEmpty }: Expansion, level: number, pathOf: (ref: Ref) => Path) {
    this.fewest = keepEmpty ? 1 : 0;
    this.lists = lists.map((list) => {
      const source = pathOf(list.source);
      return { list, source, element: new Path(level, source), key: new Path(level, source) };
    });
  }

  /** The level that holds the lists. */
  get parentLevel(): number {
    return this.lists[0].source.level;
  }

  /** The new rows in order, at most `most` at a time. */
  *expand(frame: Frame, most: number): Generator<Frame> {
    for (const { parents, items } of this.elements(frame.levels, most)) yield frame.extended(parents, items);
  }

  /** For each of the parent level's items, how many rows it becomes. */
  counts(items: Items): Int32Array {
    return this.sizesOf(this.open(this.alone(items))).map((size) => Math.max(size, this.fewest));
  }

  /** The elements of the parent level's items, with the item that each belongs to. */
  elementsOf(items: Items, most: number): Iterable<{ parents: Int32Array; items: Items }> {
    return this.elements(this.alone(items), most);
  }

  private alone(items: Items): Level[] {
    return Array(this.parentLevel + 1).fill({ items, itemOf: identity(items.positions.length) });
  }

  private *elements(levels: Level[], most: number): Generator<{ parents: Int32Array; items: Items }> {
    const opened = this.open(levels);
    const sizes = this.sizesOf(opened);
    const finders = opened.map((list, nth) => (nth > 0 && list.keys ? byKeyOf(opened[0], list) : byPosition(list)));
    const spreader = new Spreader(sizes, this.fewest);
    while (spreader.left > 0) {
      const { parents, positions } = spreader.next(most);
      const roots = opened.flatMap(({ paths, elements, keys }, nth) => {
        const picks = finders[nth](parents, positions);
        const element: [Path, Nodes] = [paths.element, elements.take(picks)];
        return keys ? [element, [paths.key, keys.take(picks)] as [Path, Nodes]] : [element];
      });
      yield { parents, items: new Items(levels[0].items.setting, roots, positions) };
    }
  }

  private open(levels: Level[]): Opened[] {
    return this.lists.map((paths) => {
      const { items, itemOf } = levels[paths.source.level];
      const lists = items.at(paths.source).lists(paths.list);
      return { ...lists, paths, starts: gather(lists.starts, itemOf), ends: gather(lists.ends, itemOf) };
    });
  }

  /** Paired arrays are as long as the longest, and paired maps as the first. */
  private sizesOf(opened: Opened[]): Int32Array {
    const sizes = new Int32Array(opened[0].starts.length);
    for (const { starts, ends } of opened[0].keys ? opened.slice(0, 1) : opened) {
      for (let row = 0; row < sizes.length; row++) sizes[row] = Math.max(sizes[row], ends[row] - starts[row]);
    }
    return sizes;
  }
}

/** Counts off each row's positions, and can stop within a row. */
class Spreader {
  left = 0;
  private row = 0;
  private position = 0;

  constructor(
    private readonly sizes: Int32Array,
    private readonly fewest: number,
  ) {
    let total = 0;
    for (let row = 0; row < sizes.length; row++) total += Math.max(sizes[row], fewest);
    this.left = total;
  }

  next(most: number): { parents: Int32Array; positions: Int32Array } {
    const { sizes, fewest } = this;
    const length = Math.min(most, this.left);
    const [parents, positions] = [new Int32Array(length), new Int32Array(length)];
    let { row, position } = this;
    for (let done = 0; done < length;) {
      const size = sizes[row];
      if (size < fewest) {
        parents[done] = row;
        positions[done++] = NONE;
      }
      for (; position < size && done < length; done++) {
        parents[done] = row;
        positions[done] = position++;
      }
      if (position < size) break;
      row++;
      position = 0;
    }
    [this.row, this.position, this.left] = [row, position, this.left - length];
    return { parents, positions };
  }
}

/** Which of a list's elements each new row has. */
type Finder = (parents: Int32Array, positions: Int32Array) => Int32Array;

function byPosition({ starts, ends }: Lists): Finder {
  return (parents, positions) => {
    const picks = new Int32Array(parents.length);
    for (let row = 0; row < picks.length; row++) {
      const pick = starts[parents[row]] + positions[row];
      picks[row] = positions[row] !== NONE && pick < ends[parents[row]] ? pick : NONE;
    }
    return picks;
  };
}

function byKeyOf(leader: Lists, { starts, ends, keys }: Lists): Finder {
  const [wanted, own] = [leader.keys!.cells(), keys!.cells()];
  const keyAt = ({ values, index }: typeof own, nth: number): string | null =>
    index[nth] === NONE ? null : values.cell(index[nth]);
  let known = { parent: NONE, picks: new Map<string | null, number>() };
  return (parents, positions) =>
    parents.map((parent, row) => {
      if (positions[row] === NONE) return NONE;
      if (known.parent !== parent) {
        known = { parent, picks: new Map() };
        for (let nth = starts[parent]; nth < ends[parent]; nth++) known.picks.set(keyAt(own, nth), nth);
      }
      return known.picks.get(keyAt(wanted, leader.starts[parent] + positions[row])) ?? NONE;
    });
}
