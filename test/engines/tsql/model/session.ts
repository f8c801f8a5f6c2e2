import { convert } from './convert';
import { compile, compileCondition } from './expressions';
import { positionsOf, Scope, type Column, type Expression, type Relation } from './scope';
import { compileSelect } from './select';
import { collated, comparable, foldName, isText, parseType, spellType, SqlError } from './types';
import { requireStorable, requireSupported, WAREHOUSE_COLLATION } from './warehouse';

/** Each record as JSON text, and the SQL types that may read the column at a path. */
interface ParquetFile {
  records: string[];
  typesAt(steps: (string | number)[]): string[] | undefined;
}

/** What the engine can read. Each method throws for what is not there. */
export interface Storage {
  bytes(path: string): Buffer;
  /** The files that a URL or wildcard names, each with its own URL. */
  find(url: string): { path: string; url: string }[];
  parquet(path: string): ParquetFile;
  /** A table's live files, whose records have their partition values. */
  delta(url: string): ParquetFile[];
  container(name: string): string[];
}

export interface ResultSet {
  columns: Column[];
  rows: unknown[][];
}

interface Table extends ResultSet {
  required: number[];
  key: number[];
  foreign?: { positions: number[]; table: Table };
}

/** A database and a connection to it. It runs statements from their parse trees. */
export class Session {
  /** What each SELECT returned and each new table or view holds, in order. */
  readonly results: ResultSet[] = [];
  /** Whether the database's collation is one for UTF-8, by which a cast then reads bytes. */
  isUtf8 = false;
  /** A Fabric Warehouse, which is otherwise like a serverless pool. */
  isWarehouse = false;
  private readonly tables = new Map<string, Table>();
  private readonly variables = new Map<string, Expression>();

  constructor(
    readonly serverless: boolean,
    readonly storage?: Storage,
  ) {}

  private get collation(): string | undefined {
    return this.isWarehouse ? WAREHOUSE_COLLATION : undefined;
  }

  /** `name` is `schema.table`. */
  addTable(name: string, columns: Column[], rows: unknown[][] = []): Table {
    if (this.tables.has(foldName(name))) throw new SqlError(2714, `There is already an object named '${name}'`);
    if (columns.length > 1024) throw new SqlError(1702, `'${name}' exceeds the maximum of 1024 columns`);
    positionsOf(columns);
    const table = { columns, rows, required: [], key: [] };
    this.tables.set(foldName(name), table);
    return table;
  }

  setVariable(name: string, type, value): void {
    this.variables.set(name, { type, run: () => value });
  }

  variable(name: string): Expression {
    if (!this.variables.has(name)) throw new SqlError(137, `Must declare the scalar variable "@${name}"`);
    return this.variables.get(name);
  }

  /** A table has no order, so the model reverses it. */
  table(node): Relation {
    const { columns, rows } = this.find(node);
    return { columns, rows: () => rows.toReversed(), stored: true };
  }

  run(batches): void {
    for (const statements of batches) {
      for (const statement of statements.filter((each) => each && each.node !== 'Semicolon')) {
        if (statement.kind === 'VIEW' && statement !== statements[0]) {
          throw new SqlError(111, "'CREATE VIEW' must be the first statement in a query batch");
        }
        if (statement.kind === 'VIEW') this.variables.clear();
        this.execute(statement);
      }
      this.variables.clear();
    }
  }

  private execute(node): void {
    if (this.isWarehouse) requireSupported(node);
    if (node.node === 'Select') this.results.push(this.select(node));
    else if (node.node === 'Declare') node.expressions.forEach((item) => this.declare(item));
    else if (node.node === 'Insert') this.insert(this.find(node.this), this.select(node.expression));
    else if (node.node === 'Delete' && !node.where) this.find(node.this).rows = [];
    else if (node.node === 'Create') this.results.push(this.create(node));
    else if (node.this === 'CONSTRAINT' && this.isWarehouse) this.constrain(node);
    else if (node.this === 'THROW') this.throwIf(node);
    else throw new SqlError(102, `The model has no statement ${node.node}`);
  }

  /** The keys are not enforced, so only their columns are checked. */
  private constrain({ table, columns, parent, key }): void {
    const positions = (owner: Table, names) => names.map((name) => positionsOf(owner.columns).get(foldName(name.this)));
    const own = this.find(table);
    if (!parent) own.key = positions(own, key);
    if (![...own.key, ...positions(own, columns ?? [])].every((position) => own.required.includes(position))) {
      throw new SqlError(8111, 'A key is on a column that is nullable or absent');
    }
    if (parent && String(positions(this.find(parent), key)) !== String(this.find(parent).key)) {
      throw new SqlError(1776, 'No primary key matches the referencing column list');
    }
  }

  private throwIf({ condition, values: [number, message] }): void {
    if (compileCondition(condition, new Scope(this)).run()) throw new SqlError(Number(number.this), message.this);
  }

  private select(node): ResultSet {
    const { columns, rows } = compileSelect(node, this);
    return { columns, rows: rows() };
  }

  private find(node): Table {
    const table = this.tables.get(foldName(nameOf(node)));
    if (!table) throw new SqlError(208, `Invalid object name '${nameOf(node)}'`);
    return table;
  }

  private declare({ this: [variable], kind, default: initial }): void {
    const name = variable.this.this;
    if (kind.node === 'Schema') return void this.define(`@${name}`, kind.expressions);
    const type = parseType(kind.written);
    const value = compile(initial, new Scope(this));
    this.setVariable(name, type, convert(value.run(), value.type, type));
  }

  private create(node): ResultSet {
    const external = node.properties?.expressions.some((property) => property.node === 'ExternalProperty') ?? false;
    if (node.kind === 'TABLE' && external !== (this.serverless && !this.isWarehouse))
      throw new SqlError(null, 'This kind of table is not supported');
    if (!node.expression) return this.define(nameOf(node.this.this), node.this.expressions);
    const { columns, rows } = this.select(node.expression);
    return this.addTable(nameOf(node.this), columns, rows);
  }

  private define(name: string, parts): Table {
    const definitions = parts.filter(({ node }) => node === 'ColumnDef');
    const constraint = (column, kind) =>
      column.constraints?.find((each) => each.kind.node === `${kind}ColumnConstraint`);
    const columns = definitions.map((column) => ({
      name: column.this.this,
      type: collated(
        parseType(column.kind.written),
        constraint(column, 'Collate')?.kind.this.this.this ?? this.collation,
      ),
    }));
    if (this.isWarehouse) requireStorable(columns);
    const table = this.addTable(name, columns);
    const positions = (owner, names) => names.map((each) => positionsOf(owner.columns).get(foldName(each.this)));
    table.required = definitions.flatMap((column, position) => (constraint(column, 'NotNull') ? position : []));

    const primary = parts.find(({ node }) => node === 'PrimaryKey');
    table.key = positions(table, primary?.expressions.map((key) => key.this.this) ?? []);
    if (table.key.some((position) => columns[position].type.length === Infinity)) {
      throw new SqlError(1919, 'A column is of a type that is invalid for use as a key');
    }
    const foreign = parts.find(({ node }) => node === 'ForeignKey');
    if (foreign) {
      const parent = this.find(foreign.reference.this.this);
      table.foreign = { positions: positions(table, foreign.expressions), table: parent };
      const types = (owner, some) => JSON.stringify(some.map((position) => owner.columns[position].type));
      if (String(positions(parent, foreign.reference.this.expressions)) !== String(parent.key)) {
        throw new SqlError(1776, 'No primary key matches the referencing column list');
      }
      if (types(table, table.foreign.positions) !== types(parent, parent.key))
        throw new SqlError(1778, 'The key types differ');
    }
    return table;
  }

  /** Unlike CAST, INSERT fails rather than cut text. */
  private insert(table: Table, { columns, rows }: ResultSet): void {
    if (columns.length !== table.columns.length)
      throw new SqlError(213, 'The number of values does not match the table');
    const store = (value, position) => {
      const { name, type } = table.columns[position];
      if (
        isText(type) &&
        value &&
        (type.name === 'varchar' && typeof value === 'string' ? Buffer.byteLength(value) : value.length) > type.length
      )
        throw new SqlError(2628, `Data would be truncated in ${spellType(type)}`);
      if (value === null && table.required.includes(position))
        throw new SqlError(515, `Cannot insert NULL into '${name}'`);
      return convert(value, columns[position].type, type);
    };
    table.rows = [...table.rows, ...rows.map((row) => row.map(store))];

    const keys = (owner: Table, positions: number[]) =>
      owner.rows.map((row) =>
        JSON.stringify(positions.map((at) => String(comparable(row[at], owner.columns[at].type)))),
      );
    if (table.key.length && new Set(keys(table, table.key)).size < table.rows.length) {
      throw new SqlError(2627, 'Violation of PRIMARY KEY constraint');
    }
    if (!table.foreign) return;
    const parents = new Set(keys(table.foreign.table, table.foreign.table.key));
    if (!keys(table, table.foreign.positions).every((key) => parents.has(key))) {
      throw new SqlError(547, 'The INSERT statement conflicted with a FOREIGN KEY constraint');
    }
  }
}

function nameOf(table): string {
  if (table.this.node === 'Parameter') return `@${table.this.this.this}`;
  return `${table.db?.this ?? 'dbo'}.${table.this.this}`;
}
