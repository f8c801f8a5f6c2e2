import { dottedName } from '../../program/locations';
import { textOfName, type Name, type Program } from '../../program/program';
import { comment } from '../text/comments';
import { alignedList, indent, parenthesized, whereClause, withClause, type NamedQuery } from '../text/layout';
import { dbtRef, dbtSource, filled } from '../text/names';
import { column, type Named } from './expression';
import { layoutTest } from './layout-check';
import { frameNamer } from './names';
import type { Fill, FlattenPipeline, Frame, Input, LayoutCheck, Operation, Read } from './pipeline';
import { asCode } from './script';
import { identifier, sqlText, stringLiteral, tableName, typeText } from './sql-text';

/** A query's common table expressions and last SELECT. */
interface Query {
  steps: NamedQuery[];
  select: string;
}

/** A pipeline's frames as queries. */
export class SqlQueries {
  /** The statements that the queries depend on. */
  readonly setup: string[] = [];
  /** The query of dbt's base model, if there is to be one. */
  readonly base?: string;
  /** What a FROM clause calls each frame. */
  private readonly relations = new Map<string, string>();
  /** The common table expressions that every table's query starts with. */
  private readonly shared: Query['steps'] = [];
  private readonly newName: (wish: string) => string;
  private readonly prefix: string;

  constructor(
    pipeline: FlattenPipeline,
    private readonly program: Pick<Program, 'form' | 'dbt'>,
    tableNames: string[],
  ) {
    // A step must not hide the table that it reads, nor a reader take the name of a result.
    // Nor may it have a column's name: `records.id` would mean the step's `id`.
    this.newName = frameNamer([...tableNames, ...sourceNames(pipeline), ...pipeline.recordColumns]);
    const { frames, tables } = pipeline;
    this.prefix = tableNames[0];
    for (const frame of frames.slice(0, -tables.length)) {
      if (!frame.operations.length && frame.input.kind === 'read' && !frame.layoutCheck && !program.dbt?.base) {
        this.relations.set(frame.name, this.from(frame));
        continue;
      }
      const { steps, select } = this.steps(frame);
      const name = this.newName(frame.name);
      this.shared.push(...steps, { name, query: select });
      this.relations.set(frame.name, name);
    }
    // Several tables would each repeat the steps, so those become a view or a model. A lone dbt model must stand alone.
    const base = program.dbt?.base;
    if (!base && (tables.length === 1 || !this.shared.length || program.dbt)) return;
    const records = frames.at(-tables.length - 1)!.name;
    const query = spell({ select: this.shared.pop()!.query, steps: this.shared.splice(0) });
    if (base) {
      this.base = query;
      this.relations.set(records, dbtRef(base));
    } else {
      const name = this.newName(`${this.prefix.slice(0, 30)}_records`);
      this.setup.push(`${createView(program.form === 'view')} ${name} AS\n${query}`);
      this.relations.set(records, name);
    }
  }

  query(frame: Frame): string {
    const { steps, select } = this.steps(frame);
    return spell({ steps: [...this.shared, ...steps], select });
  }

  /** SQL applies lateral views before the select list, so a step ends wherever a new column must be read. */
  private steps(frame: Frame): Query {
    const steps: Query['steps'] = [];
    let from = this.from(frame);
    let list: string | undefined;
    let tests = frame.layoutCheck ? [this.checked(frame.layoutCheck)] : [];
    let grouping = '';
    let added: (Operation & { kind: 'add' })[] = [];
    const select = (): string => {
      const notes = added.map((each) => note(each.comment)).join('');
      const columns = list ?? (added.length ? `\n${alignedList([['*'], ...added.map(cells)])}` : ' *');
      return `${notes}SELECT${columns}\nFROM ${from}${whereClause(tests)}${grouping}`;
    };
    const close = (): void => {
      const name = this.newName(added.length ? `with_${added.at(-1)!.name}` : 'selected');
      steps.push({ name, query: select() });
      [from, list, added, tests] = [name, undefined, [], []];
    };

    for (const operation of frame.operations) {
      const independent = operation.kind === 'add' && !added.some(({ name }) => mentions(operation, name));
      if (list || (added.length && !independent) || (tests.length && operation.kind === 'explode')) close();
      if (operation.kind === 'add') added.push(operation);
      else if (operation.kind === 'select') list = `\n${alignedList(operation.columns.map(cells))}`;
      else if (operation.kind === 'filter') tests.push(sqlText(operation.test));
      else if (operation.kind === 'explode') from += `\n${lateralView(operation)}`;
      else if (operation.kind === 'group') {
        const keys = operation.keys.map((name) => ({ name, value: column(name) }));
        list = `\n${alignedList([...keys, operation].map(cells))}`;
        grouping = `\nGROUP BY ${operation.keys.map(identifier).join(', ')}`;
      } else throw new Error('Only nesting has a join, and spark-sql does not nest.');
    }
    return { steps, select: select() };
  }

  /** A test that is true, unless it fails the query. */
  private checked(check: LayoutCheck): string {
    const { test, failure } = layoutTest(check);
    const tests = [...(check.filter ? [check.filter] : []), test].map((each) => sqlText(each));
    const unit = check.input.options.wholetext ? 'file' : 'line';
    const count = parenthesized([
      `${note(`Fails on a ${unit} with several values, of which Spark's reader would keep only the first.`)}SELECT count(${sqlText(failure)})`,
      `FROM ${this.reader(check.input, 'text')}${whereClause(tests)}`,
    ]);
    return `${count} = 0`;
  }

  private from({ input, comment }: Frame): string {
    if (input.kind === 'read') return this.reader(input, 'raw', comment);
    if (input.kind !== 'frames' && this.program.dbt) return dbtSource(namesOf(input));
    if (input.kind !== 'frames') return asCode(input.kind === 'table' ? tableName(input.name) : input.name);
    const relations = input.names.map((name) => this.relations.get(name)!);
    if (relations.length === 1) return relations[0];
    return `(\n${indent(relations.map((name) => `SELECT * FROM ${name}`).join('\nUNION ALL\n'))}\n)`;
  }

  private reader({ format, schema, options, paths }: Read, word: string, about?: string): string {
    const name = this.newName(`${this.prefix.slice(0, 30)}_${word}`);
    // A lasting view cannot read a temporary one. Dropping a table that has a path leaves its files alone.
    const create = this.program.form === 'view' ? 'CREATE TABLE' : createView(false);
    const fields = schema?.kind === 'struct' ? schema.fields : [];
    const columns = fields.map((each) => `${identifier(each.name)} ${typeText(each.type)}`);
    const entries = [...paths.map((path): [string, Fill] => ['path', path]), ...Object.entries(options)];
    const settings = entries.map(
      ([key, value]) => `${/^\w+$/.test(key) ? key : `'${key}'`} ${filled(stringLiteral, value)}`,
    );
    const line = settings.join(', ');
    this.setup.push(
      [
        `${note(about)}${create} ${name}${columns.length ? ` (\n${indent(columns.join(',\n'))}\n)` : ''}`,
        `USING ${format}`,
        line.length <= 100 ? `OPTIONS (${line})` : `OPTIONS (\n${indent(settings.join(',\n'))}\n)`,
      ].join('\n'),
    );
    return name;
  }
}

/** The user's tables that the pipeline reads, without their schemas. */
function sourceNames({ frames }: FlattenPipeline): string[] {
  return frames.flatMap(({ input }) => ('name' in input ? namesOf(input).slice(-1).map(textOfName) : []));
}

function namesOf({ name }: Extract<Input, { name: unknown }>): Name[] {
  return Array.isArray(name) ? name : typeof name === 'string' ? dottedName(name) : [name];
}

function spell({ steps, select }: Query): string {
  return withClause(steps) + select;
}

export function createView(lasting: boolean): string {
  return `CREATE OR REPLACE ${lasting ? '' : 'TEMPORARY '}VIEW`;
}

function lateralView({ source, outer, positions, names, comment }: Operation & { kind: 'explode' }): string {
  const generator = `${positions ? 'pos' : ''}explode(${sqlText(source)})`;
  return `${note(comment)}LATERAL VIEW ${outer ? 'OUTER ' : ''}${generator} AS ${names.map(identifier).join(', ')}`;
}

function cells({ name, value }: Named): string[] {
  const same = value.kind === 'column' && !value.blank && value.path.length === 1 && value.path[0] === name;
  return same ? [sqlText(value)] : [sqlText(value), `AS ${identifier(name)}`];
}

function mentions({ value }: Named, name: string): boolean {
  return JSON.stringify(value).includes(`"path":[${JSON.stringify(name)}`);
}

export function note(text: string | undefined): string {
  return text ? `${comment('sql', text)}\n` : '';
}
