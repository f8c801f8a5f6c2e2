import { caveatOnFiles } from '../../program/caveats/files';
import type { FileFacts } from '../../read/file-facts';
import type { Caveat } from '../target';

interface SourceBase {
  /** Statements that come before the queries. */
  setUp?: string;
  caveats: Caveat[];
  /** An expression for the name of a record's file, where that is known. */
  fileName?: string;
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
  /** Whether that is the order of the files, as in the preview. */
  inOrder: boolean;
}

/** A store that has columns of its own. */
export interface StoredSource extends SourceBase {
  kind: 'parquet' | 'cosmos';
  /** The call of OPENROWSET, without its WITH clause. */
  rowset: string;
}

/** Where a query finds its records. Its rows have the alias `source`. */
export type Source = JsonSource | StoredSource;

/** How the text of the files holds records. With only a schema, JSON Lines is assumed. */
export function holdingOf(files: FileFacts[]): JsonSource['holds'] {
  const holdings = files.map(fileHolding);
  return holdings.find((holds) => holds !== 'record') ?? holdings[0] ?? 'line';
}

function fileHolding({ name, layout, records }: FileFacts): JsonSource['holds'] {
  if (layout === 'array') return 'array';
  const alone = layout === 'single' || (records === 1 && !/\.(jsonl|ndjson)(\.gz)?$/i.test(name));
  return alone ? 'record' : 'line';
}

/** One statement reads all files as it reads the first, by their layout and by what `savedAs` tells of them. */
export function unlikeFiles(files: FileFacts[], savedAs: (file: FileFacts) => string = () => ''): Caveat[] {
  const holds = holdingOf(files);
  const fits = (file: FileFacts): boolean =>
    fileHolding(file) === holds || (holds === 'line' && file.layout === 'lines');
  const odd = files.filter((file) => !fits(file) || savedAs(file) !== savedAs(files[0]));
  return caveatOnFiles('unlike-files', 'T-SQL', odd);
}
