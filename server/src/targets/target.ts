import type { DataType } from '../common/data-type';
import type { NestPlan } from '../plan/nest/nest-plan';
import type { Plan } from '../plan/plan';

/** Where generated code finds its input. Nest code reads `table` or `jdbc`. */
export type SourceKind = 'file' | 'column' | 'variable' | 'dataframe' | 'cosmos' | 'table' | 'jdbc';

/** What the query is wrapped in. */
export type Form = 'query' | 'view' | 'external-table' | 'create-table' | 'dbt' | 'function';

export interface CodeOptions {
  from: SourceKind;
  /**
   * The file, folder or URL; `table.column`; the variable or DataFrame; `database.container`.
   * Without it, the code names the plan's own files or has a blank to fill in.
   */
  location?: string;
  form: Form;
  /** Size text columns to the data, where the engine has sizes. */
  tight?: boolean;
}

export interface NestOptions {
  from: SourceKind;
  /** Where the documents go. */
  to: 'json' | 'cosmos';
  location?: string;
  /** Delete what was staged on the way. */
  cleanUp?: boolean;
}

/** A way in which an engine cannot return the plan's table, and what to do about it. */
export interface Limit {
  /** Stable, in kebab case. The engine tests exclude a case only by one of these. */
  code: string;
  /** Plain text, which may quote the data. */
  message: string;
  /** The names, as in the plan, of the only columns whose values may differ. */
  columns?: string[];
}

/** A column that the engine forced to another name. */
export interface Renamed {
  table: string;
  from: string;
  to: string;
}

/** What a target writes. `text` may hold `blank()`s, and no other NUL. Limits are added to it as comments later. */
export interface Draft {
  text: string;
  limits: Limit[];
  renamed?: Renamed[];
}

export type Language = 'sql' | 'python' | 'scala' | 'json';

export interface Target {
  id: string;
  title: string;
  language: Language;
  /** Absent for a target that only nests. In each list the first is the default. */
  flatten?: {
    sources: SourceKind[];
    forms: Form[];
    typeName(type: DataType): string;
    write(plan: Plan, options: CodeOptions): Draft;
  };
  nest?: {
    sources: SourceKind[];
    destinations: NestOptions['to'][];
    write(plan: NestPlan, options: NestOptions): Draft;
  };
}

export interface GeneratedCode {
  language: Language;
  text: string;
  /** The same text in VS Code's snippet syntax, with a tab stop at each blank. */
  snippet: string;
  limits: Limit[];
  renamed: Renamed[];
}
