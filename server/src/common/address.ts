import type { DataType } from './data-type';

/** Where a table lives, in terms that also hold for files that arrive later. */
export type Address =
  /** It came through a pipe or from an editor's text, so no path leads to it. */
  | { kind: 'nowhere' }
  /** Every data file in or below `path`. Names that start with `.` or `_` are no data, but for `_name=value` folders. */
  | {
      kind: 'folder';
      path: string;
      /** How the data files' names end, such as `.json.gz`, each once. The empty text stands for no extension. */
      endings: string[];
      /** Outermost first. */
      partitions: Partition[];
    }
  /** `features` are the reader features in use, as Delta's protocol names them. */
  | { kind: 'delta'; path: string; partitions: Partition[]; features: string[] };

export interface Partition {
  name: string;
  /** As the table's log declares it. For a folder, `integer` or `date` when every value is plainly one, else `text`. */
  type: DataType;
}
