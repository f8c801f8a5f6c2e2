import { gather, identity, type Vector } from '../../read/values/values';
import type { Nodes } from '../nodes/nodes';
import type { Piece } from '../pieces';
import type { Path } from './path';

/** What the frames of one piece share. */
export interface Setting {
  piece: Piece;
  mayRepeatKeys: boolean;
}

/** Some records, or some elements of one expansion. What is read of one is read once, however many rows it is in. */
export class Items {
  private readonly nodes: Map<Path, Nodes>;
  private readonly vectors = new Map<object, Vector>();

  constructor(
    readonly setting: Setting,
    /** The records; or the elements of each list, and the keys of each map. */
    private readonly roots: [Path, Nodes][],
    /** Of a record in its piece, or of an element in its list. `NONE` where one row stands for an empty list. */
    readonly positions: Int32Array,
  ) {
    this.nodes = new Map(roots);
  }

  at(path: Path): Nodes {
    return path.nodesIn(this.nodes, this.setting.mayRepeatKeys);
  }

  vector(read: (items: Items) => Vector): Vector {
    return this.vectors.get(read) ?? this.vectors.set(read, read(this)).get(read)!;
  }

  take(picks: Int32Array): Items {
    const roots = this.roots.map(([path, nodes]): [Path, Nodes] => [path, nodes.take(picks)]);
    return new Items(this.setting, roots, gather(this.positions, picks));
  }
}

export interface Level {
  items: Items;
  /** For each row, which of the items it has. */
  itemOf: Int32Array;
}

/** Some rows whose cells have not been read yet: for the records and each expansion, which item each row has. */
export class Frame {
  constructor(readonly levels: Level[]) {}

  static of(items: Items): Frame {
    return new Frame([{ items, itemOf: identity(items.positions.length) }]);
  }

  get length(): number {
    return this.levels[0].itemOf.length;
  }

  /** A row for each of `items`, below the row that `parents` gives. */
  extended(parents: Int32Array, items: Items): Frame {
    const above = this.levels.map((level) => ({ items: level.items, itemOf: gather(level.itemOf, parents) }));
    return new Frame([...above, ...Frame.of(items).levels]);
  }

  /** Only these rows, and only the items that they have. */
  take(rows: Int32Array): Frame {
    return new Frame(
      this.levels.map(({ items, itemOf }) => {
        const kept: number[] = [];
        const renumbered = rows.map((row) => (kept.at(-1) === itemOf[row] ? kept.length : kept.push(itemOf[row])) - 1);
        return { items: items.take(new Int32Array(kept)), itemOf: renumbered };
      }),
    );
  }

  /** A vector of one level's items, as one of the rows. */
  vector(level: number, read: (items: Items) => Vector): Vector {
    const { items, itemOf } = this.levels[level];
    const { values, index } = items.vector(read);
    return { values, index: gather(index, itemOf) };
  }
}
