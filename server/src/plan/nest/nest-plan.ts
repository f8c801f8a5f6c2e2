import type { DataType } from '../../common/data-type';
import type { Column, Note } from '../plan';

/** A part of a document, built from one row of a table. */
export type DocumentPart =
  /** A `json` column is embedded as JSON. So is `mixed` text that is valid JSON and not a JSON string. */
  | { kind: 'column'; column: string; type: DataType }
  | { kind: 'object'; fields: { key: string; part: DocumentPart }[] }
  /** `[]` when no row links to the parent. */
  | { kind: 'array'; table: NestTable; link: Link[]; orderBy: string }
  /** `{}` when no row links to the parent. */
  | { kind: 'map'; table: NestTable; link: Link[]; keyColumn: string };

export interface Link {
  column: string;
  parentColumn: string;
}

export interface NestTable {
  name: string;
  /** A word for an alias: lowercase ASCII letters, digits and `_`, unique in the plan. May be a keyword. */
  alias: string;
  columns: Pick<Column, 'name' | 'type' | 'numbers' | 'longest'>[];
  /** The names of the columns that identify a row. Empty when nothing links to it. */
  key: string[];
  /** What each row becomes. */
  row: DocumentPart;
}

/** How to build documents from the split tables: one document for each row of `root`. */
export interface NestPlan {
  root: NestTable;
  /** Bytes in the sample's largest document; 0 without a sample. */
  largestDocument: number;
  notes: Note[];
}
