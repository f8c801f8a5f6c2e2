import type { Origin } from '../../plan/plan';
import type { FileFacts } from '../../read/file-facts';
import type { Trait } from '../sql/file-limits';
import { listed } from '../../common/wording';
import type { Limit } from '../target';

interface SourceBase {
  /** Statements that come before the queries. */
  setUp?: string;
  limits: Limit[];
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
export function holdingOf({ files }: Origin): JsonSource['holds'] {
  const holdings = files.map(fileHolding);
  return holdings.find((holds) => holds !== 'record') ?? holdings[0] ?? 'line';
}

function fileHolding({ name, layout, records }: FileFacts): JsonSource['holds'] {
  if (layout === 'array') return 'array';
  const alone = layout === 'single' || (records === 1 && !/\.(jsonl|ndjson)(\.gz)?$/i.test(name));
  return alone ? 'record' : 'line';
}

/** One statement reads all files as it reads the first, by their layout and by what `savedAs` tells of them. */
export function unlikeFiles(origin: Origin, savedAs: (file: FileFacts) => string): Limit[] {
  const holds = holdingOf(origin);
  const fits = (file: FileFacts): boolean =>
    fileHolding(file) === holds || (holds === 'line' && file.layout === 'lines');
  const odd = origin.files.filter((file) => !fits(file) || savedAs(file) !== savedAs(origin.files[0]));
  if (!odd.length) return [];
  const message = `The files must be saved alike, and these differ in layout or encoding: ${listed(odd.map(({ name }) => name))}. Run "flatwise clean" on them and read the results.`;
  return [{ code: 'unlike-files', message }];
}

/** What OPENJSON does not read. It takes the first of duplicate keys, and keeps half a surrogate pair. */
export const UNREADABLE_RECORDS: Trait[] = ['duplicate-keys', 'non-finite', 'lone-surrogate'];
export const UNREADABLE_TEXT: Trait[] = [
  ...UNREADABLE_RECORDS,
  'comments',
  'trailing-commas',
  'separators',
  'concatenated',
  'invalid-records',
];
