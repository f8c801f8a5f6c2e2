import type { DataType } from '../common/data-type';
import type { Caveat } from '../program/caveats/caveats';
import type { Renamed } from '../program/names';
import type { NestProgram } from '../program/nest';
import type { Form, NestOptions, SourceKind } from '../program/options';
import type { Profile } from '../program/profile';
import type { Program } from '../program/program';

export type { CodeOptions, DriftPolicy, Form, NestOptions, SourceKind } from '../program/options';
export type { Caveat, Renamed };

/** What a target writes. `text` may hold `blank()`s, and no other NUL. Caveats are added to it as comments later. */
export interface Draft {
  text: string;
  /** Beyond the program's own. */
  caveats: Caveat[];
  /** Set when the program is for dbt. */
  dbt?: DbtQueries;
}

/** Queries with no semicolon, in which `jinja()` marks what dbt must render. */
export interface DbtQueries {
  /** The scan, when the program names a base model. */
  base?: string;
  /** One for each query; for a drift check, one in all. */
  selects: string[];
  /** A `{{ config() }}` block, ending in a line feed, for the model that reads the source. */
  config?: string;
  identifier(name: string): string;
}

export type Language = 'sql' | 'python' | 'scala' | 'json';

export interface Target {
  id: string;
  title: string;
  /** Its family, for pickers. */
  group: string;
  /** Whether the tests run its code on the engine, or on a model written from the engine's documentation. */
  support: 'executed' | 'modelled';
  language: Language;
  profile: Profile;
  /** Absent for a target that only nests. In each list the first is the default. */
  flatten?: {
    sources: SourceKind[];
    forms: Form[];
    typeName(type: DataType): string;
    write(program: Program): Draft;
  };
  nest?: {
    sources: SourceKind[];
    destinations: NestOptions['to'][];
    /** The documents pass through a file that can be deleted afterwards. */
    stages?: boolean;
    write(program: NestProgram): Draft;
  };
}

export interface GeneratedCode {
  language: Language;
  text: string;
  /** The same text in VS Code's snippet syntax, with a tab stop at each blank. */
  snippet: string;
  /** The caveats, under the name that clients know them by. */
  limits: Caveat[];
  renamed: Renamed[];
  /** For dbt: the files of a project's folder of models. */
  files?: { path: string; text: string }[];
}
