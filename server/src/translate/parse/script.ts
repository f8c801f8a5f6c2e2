import type { Range } from '../../schema/text/reading';
import type {
  ColumnDefinition,
  Declaration,
  Extraction,
  Node,
  NodeOf,
  Operator,
  SortKey,
} from '../../schema/text/usql/syntax';

export interface Ordering {
  keys: SortKey[];
  offset?: Node;
  fetch?: Node;
}

export type Item = Range & ({ kind: 'all'; of?: string } | { kind: 'value'; value: Node; alias?: string });

export interface Select extends Range {
  kind: 'select';
  distinct: boolean;
  items: Item[];
  from: From;
  where?: Node;
  groupBy: Node[];
  having?: Node;
  ordering: Ordering;
}

export interface SetOperation extends Range {
  kind: 'set';
  operator: 'UNION' | 'OUTER UNION' | 'INTERSECT' | 'EXCEPT';
  all: boolean;
  /** The names after `BY NAME ON`, with `*` for any others. Empty without `ON`. */
  byName?: string[];
  left: Query;
  right: Query;
}

/** Rows from something that Spark does not have. `columns` where the script states them. */
export interface Foreign extends Range {
  kind: 'foreign';
  reason: string;
  columns?: ColumnDefinition[];
}

export type Query = Select | SetOperation | Extraction | Foreign | (Range & { kind: 'rowset'; name: string });

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'cross' | 'semi' | 'anti';

export type From = Range &
  (
    | { kind: 'query'; query: Query; alias?: string }
    | { kind: 'values'; rows: Node[][]; alias: string; names: string[] }
    | { kind: 'join'; type: JoinType; left: From; right: From; on?: Node }
    /** `list` is foreign for anything but `EXPLODE`. */
    | { kind: 'apply'; outer: boolean; left: From; list: Node; alias: string; names: string[] }
    | {
        kind: 'pivot';
        left: From;
        aggregate: NodeOf<'aggregate'>;
        key: Node;
        columns: { value: Node; name: string }[];
        alias?: string;
      }
    | { kind: 'unpivot'; left: From; nulls: boolean; value: string; key: string; columns: Node[]; alias?: string }
  );

export type FromOf<Kind extends From['kind']> = From & { kind: Kind };

export interface Output extends Range {
  kind: 'output';
  query: Query;
  path: Node;
  ordering: Ordering;
  outputter: Operator;
}

export type Statement =
  | Declaration
  | Output
  | (Range & { kind: 'assign'; name: string; query: Query })
  | (Range & { kind: 'alias'; name: string; meaning: string })
  /** Has no effect on Spark. */
  | (Range & { kind: 'nothing' })
  /** Broken, or with no translation. `offset` is the place to report, and `assigns` the variables that it sets. */
  | (Range & { kind: 'refused'; reason: string; offset: number; assigns: string[] });
