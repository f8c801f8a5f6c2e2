import type { DataType } from '../common/data-type';
import type { FileFacts } from '../read/file-facts';
import type { Trait } from './caveats/files';
import type { JsonForm } from './expression';
import type { NameRule } from './names';
import type { Scan } from './program';

/** What the lowering must know of an engine. It is facts alone, so that every rule is applied to every target. */
export interface Profile {
  /** Its name in messages. */
  engine: string;
  names: NameRule;
  maxColumns?: { query: number; table: number };
  /** Levels of arrays and objects. */
  maxDepth?: number;
  /** The longest text that can have a size. Absent when text has none. */
  maxWidth?: number;
  casts: CastHabits;
  /** What it makes of a source. */
  reading(scan: Scan): Reading;
  /** A view or dbt model can read nothing but a table. */
  viewsNeedTable?: boolean;
  /** Split tables get names even in a plain query. */
  namesSplitTables?: boolean;
  /** An example of the schema that a table's name must have. */
  schemaExample?: string;
  /** Quotes may span a whole dotted name, since no name holds a dot. */
  quotesSpanDots?: boolean;
  /** A location of one name is a table, whose column is left blank. */
  takesLoneTable?: boolean;
}

/** Where the engine's own cast of text strays from `CAST_PATTERNS`' rules. */
export interface CastHabits {
  /** It rounds or keeps the seventh digit of a second. */
  keepsNanoseconds?: boolean;
  /** The types for which it gives values that the preview has as NULL. */
  unbounded: DataType['kind'][];
  /** It knows a year 0. */
  hasYearZero?: boolean;
  /** In its regular expressions, `$` also matches before a final line feed, and `\z` does not. */
  looseEnd?: boolean;
  /** Its regular expressions can look ahead. */
  looksAhead?: boolean;
  /** It gives the text of the JSON number 12345678.5 as 1.23456785E7. */
  writesExponents?: boolean;
}

export interface Reading {
  formats: FileFacts['format'][];
  unreadable: Trait[];
  /** Whether it numbers the records as the preview does. */
  inOrder: boolean;
  knowsFiles: boolean;
  /** Its JSON type rounds the longest numbers as they are loaded, before any query sees them. */
  roundsOnLoad?: boolean;
  /** The forms that it does not check as it reads JSON, so that a guard must. */
  unchecked?: JsonForm[];
  /** The forms in whose place it refuses even a string such as "7", which the drift check must then report. */
  refusesStrings?: JsonForm[];
  /** The types for which its own reading takes too much, so that they are read by a strict cast of their text. */
  recast?: DataType['kind'][];
  /** The changes that it cannot notice, beyond those that no engine does. It ends the sentence "It does not notice". */
  unguarded?: string;
}
