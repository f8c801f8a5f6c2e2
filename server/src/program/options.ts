/** Where generated code finds its input. Nest code reads `table` or `jdbc`. */
export type SourceKind = 'file' | 'column' | 'variable' | 'dataframe' | 'cosmos' | 'table' | 'jdbc';

/** What the query is wrapped in. */
export type Form = 'query' | 'view' | 'external-table' | 'create-table' | 'dbt' | 'function' | 'drift-check';

export const DRIFT_POLICIES = ['fail', 'null', 'rescue'] as const;
export type DriftPolicy = (typeof DRIFT_POLICIES)[number];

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
  /** What becomes of a value that no longer fits its column. By default the query fails. */
  onDrift?: DriftPolicy;
  /** Columns of the source table to carry, and to key split tables by. */
  keepColumns?: string[];
  /** Code for within a function or a notebook: it leaves `spark` alone, and its path is a blank. */
  fragment?: boolean;
  /** JSON text for a variable to hold, so that the code runs as it is. */
  inline?: string;
  /** Set by the generator for the files of a dbt project: its models, or its drift check. */
  project?: boolean;
  /** Only the start of the data was read. */
  provisional?: boolean;
}

export interface NestOptions {
  from: SourceKind;
  /** Where the documents go. */
  to: 'json' | 'cosmos';
  location?: string;
  /** Delete what was staged on the way. */
  cleanUp?: boolean;
}
