import type { DataType } from '../../common/data-type';
import { caveatOnFiles } from '../../program/caveats/files';
import type { FileFacts } from '../../read/file-facts';
import type { Caveat } from '../target';
import type { Bind } from './patterns';
import type { Records } from './records';

export const NOT_ONE_ARRAY = 'The text is not one JSON array.';

/** Expressions for what a record's file tells. */
export interface FileColumns {
  name: string;
  /** From the folder on. */
  path: string;
  partition(name: string, records: Records, bind: Bind): { value: string; type: DataType };
}

interface SourceBase {
  /** Statements that come before the queries. */
  setUp?: string;
  /** Tests of which rows hold data. */
  where?: string[];
  caveats: Caveat[];
  /** Present where the profile says that the engine knows its files. */
  file?: FileColumns;
}

/** Rows of JSON text. */
export interface JsonSource extends SourceBase {
  kind: 'json';
  /** The FROM clauses that give the rows; none for a variable. */
  from: string[];
  text: string;
  /** An array of records, one record, or a line that has one record or is blank. */
  holds: 'array' | 'record' | 'line';
  /** What orders the rows when records are numbered. */
  order: string[];
  isColumn?: boolean;
}

/** A store that has columns of its own. */
export interface StoredSource extends SourceBase {
  kind: 'parquet' | 'csv' | 'cosmos' | 'jsonl' | 'mirror';
  /** The types of a mirrored table's columns, by the sample. */
  types?: Map<string, DataType | undefined>;
  /** The columns of a CSV file, which are read by position. */
  header?: string[];
  /** The call of OPENROWSET, without its WITH clause, or a mirrored table. */
  rowset: string;
}

/** Where a query finds its records. Its rows have the alias `source`. */
export type Source = JsonSource | StoredSource;

/** How the text of the files holds records. Where none tells, they are read by lines, so that later files may have more. */
export function holdingOf(files: FileFacts[]): JsonSource['holds'] {
  const telling = files.filter((file) => !isOneLine(file));
  const first = telling.find(({ layout }) => layout !== 'single') ?? telling.at(0);
  return first ? fileHolding(first) : 'line';
}

/** Such a file can be read by lines, or whole. */
function isOneLine({ layout, records }: FileFacts): boolean {
  return layout === 'lines' && records <= 1;
}

function fileHolding({ layout }: FileFacts): JsonSource['holds'] {
  return layout === 'array' ? 'array' : layout === 'single' ? 'record' : 'line';
}

/** One statement reads all files as it reads the first, by their layout and by what `savedAs` tells of them. */
export function unlikeFiles(
  files: FileFacts[],
  holds: JsonSource['holds'],
  savedAs: (file: FileFacts) => string = () => '',
): Caveat[] {
  const fits = (file: FileFacts): boolean => fileHolding(file) === holds || (holds === 'record' && isOneLine(file));
  const odd = files.filter((file) => !fits(file) || savedAs(file) !== savedAs(files[0]));
  return caveatOnFiles('unlike-files', 'T-SQL', odd);
}
