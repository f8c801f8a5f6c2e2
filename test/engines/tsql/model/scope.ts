import type { Session } from './session';
import { foldName, SqlError, type SqlType } from './types';

export interface Column {
  name: string;
  type: SqlType;
}

/** A compiled expression. It reads the current rows of its scope. A condition has the type `predicate`. */
export interface Expression {
  type: SqlType;
  run(): unknown;
}

/** A compiled query or table, whose rows may depend on the current rows of the scope. */
export interface Relation {
  columns: Column[];
  rows(): unknown[][];
  /** Its rows never change within a statement. */
  stored?: boolean;
  /** It always has one row, so the engine need not compute it unless a column is read. */
  single?: boolean;
  /** For files: the rows of those that pass a test of a row that has only their name and path. */
  rowsOfFiles?(passes: (row: unknown[]) => boolean): unknown[][];
}

export interface Source extends Relation {
  alias: string;
  positions: Map<string, number>;
  /** Undefined on the missing side of an outer join. */
  row?: unknown[];
  isRead?: boolean;
}

/** The sources that one SELECT can name. */
export class Scope {
  readonly sources: Source[] = [];
  /** Those that compiled expressions have named. */
  readonly touched = new Set<Source>();
  /** Compiles an aggregate or window function, where the clause allows one. */
  across?: (node) => Expression;
  readonly depth: number;

  constructor(
    readonly session: Session,
    readonly outer?: Scope,
  ) {
    this.depth = (outer?.depth ?? -1) + 1;
    if (this.depth > 32) throw new SqlError(191, 'Some part of the statement is nested too deeply');
  }

  add(alias: string | undefined, relation: Relation): Source {
    if (!alias) throw new SqlError(491, 'A rowset needs an alias');
    if (this.sources.some((source) => source.alias === foldName(alias))) {
      throw new SqlError(1011, `The correlation name '${alias}' is specified multiple times`);
    }
    const source = { ...relation, alias: foldName(alias), positions: positionsOf(relation.columns) };
    this.sources.push(source);
    return source;
  }

  source(alias: string): Source {
    const found = this.sources.find((source) => source.alias === foldName(alias)) ?? this.outer?.source(alias);
    if (!found) throw new SqlError(4104, `The multi-part identifier "${alias}" could not be bound`);
    return found;
  }

  column(alias: string | undefined, name: string): Expression {
    const folded = foldName(name);
    const visible = this.sources.filter((source) => alias === undefined || source.alias === foldName(alias));
    const owners = visible.filter(({ positions }) => positions.has(folded));
    if (owners.length > 1) throw new SqlError(209, `Ambiguous column name '${name}'`);
    if (!owners.length) {
      if (this.outer && (alias === undefined || !visible.length)) return this.outer.column(alias, name);
      throw new SqlError(207, `Invalid column name '${alias ?? ''}.${name}'`);
    }
    const [source] = owners;
    const position = source.positions.get(folded);
    this.touched.add(source);
    source.isRead = true;
    return { type: source.columns[position].type, run: () => source.row?.[position] ?? null };
  }
}

export function positionsOf(columns: Column[]): Map<string, number> {
  const positions = new Map();
  columns.forEach(({ name }, position) => {
    if (name === undefined) throw new SqlError(8155, `No name was specified for column ${position + 1}`);
    if (positions.has(foldName(name))) throw new SqlError(8156, `The column '${name}' was specified multiple times`);
    positions.set(foldName(name), position);
  });
  return positions;
}
