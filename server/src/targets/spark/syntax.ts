import type { HelperName } from './expression';
import type { Atom } from './types';

/** What differs between the DataFrame API in Python and in Scala. All arguments are code unless they say otherwise. */
export interface Syntax {
  language: 'python' | 'scala';
  /** Spaces for each level. */
  indent: number;
  /** Whether a list that spans lines ends in a comma. */
  trailingComma: boolean;
  /** Whether functions take a column's name in place of the column. */
  takesNames: boolean;
  null: string;
  equals: string;
  and: string;
  /** The method that names a column. */
  alias: string;
  /** What comes before the name of one of Spark's functions. */
  functions: string;
  list: [open: string, close: string];
  dictionary: [open: string, close: string];
  /** The brackets around the dictionary that `json_object` takes, with those of the call. */
  namedArguments: [open: string, close: string];
  entry(key: string, value: string): string;
  /** The variable for a name in snake case. */
  variable(name: string): string;
  declare(variable: string, value: string): string;
  /** For a regular expression of printable ASCII, with no `'` and no `""`. */
  rawString(text: string): string;
  /** Passes a dictionary to a reader's `options`. */
  spread(dictionary: string): string;
  /** Passes a list of paths to a reader. */
  paths(list: string): string;
  atom(type: Atom): string;
  environment(name: string): string;
  /** The imports, and but for a fragment the line that sets `spark`. */
  preamble(used: Used, fragment?: boolean): string[];
  helpers: Record<HelperName, string>;
  api: ApiSyntax;
}

/** What `ApiExpression` needs besides. */
export interface ApiSyntax {
  or: string;
  not: string;
  longSuffix: string;
  /** What follows the name of a method that takes nothing. */
  noArguments: string;
  boolean(value: boolean): string;
  /** This language's name for a function or method of Scala's API. */
  rename(name: string): string;
  index(key: string): string;
  closure(parameters: string[], body: string): string;
  /** A function from columns to a column. */
  define(name: string, summary: string, parameters: string[], body: string): string;
}

/** What a script refers to. */
export interface Used {
  types: Set<string>;
  helpers: Set<HelperName>;
  environment: boolean;
  /** Of Spark SQL, for Scala's signatures. */
  classes?: string[];
}
