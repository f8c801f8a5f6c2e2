import { UsageError } from '../../common/errors';
import { caveatIf } from '../../program/caveats/caveats';
import { dottedName } from '../../program/locations';
import { textOfName, type Name, type Program } from '../../program/program';
import type { Draft, Form } from '../target';
import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { alignedList, indent, whereClause, withClause, type NamedQuery } from '../text/layout';
import { dbtSource, filled } from '../text/names';
import { dbtModels } from './dbt';
import type { Named } from './expression';
import { pipelineOf } from './frames';
import { frameNamer } from './names';
import type { Fill, FlattenPipeline, Frame, Input, Operation, Read } from './pipeline';
import { asCode } from './script';
import { structKeys } from './shapes';
import { identifier, sqlText, stringLiteral, tableName, typeText } from './sql-text';

/** A query's common table expressions and last SELECT. */
interface Query {
  steps: NamedQuery[];
  select: string;
}

export function writeSql(program: Program): Draft {
  const { scan, form } = program;
  const typed = scan.source.from === 'dataframe' || scan.format !== 'json' || !!scan.extract;
  if (typed && structKeys(scan, true).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)))) {
    throw new UsageError('Spark SQL cannot name a field that has a control character. Use pyspark or spark-scala.');
  }
  const pipeline = pipelineOf(program, true);
  const names = pipeline.tables.map(({ relation }) => relation);
  const script = new SqlScript(pipeline, form, names);
  const named = program.split || form !== 'query';
  const caveats = [
    ...pipeline.caveats,
    ...caveatIf(form === 'view' && hasRelativePath(pipeline), 'relative-path', 'Spark'),
  ];
  const queries = pipeline.tables.map(({ frame }) => script.query(frame));
  const setup = [
    ...pipeline.settings.map(({ key, value, reason }) => `${note(reason)}SET ${key} = ${value}`),
    ...script.setup,
  ];
  if (form === 'dbt') return { text: dbtModels(names, queries, setup), caveats };

  const statements = queries.map((query, index) => {
    const name = identifier(names[index]);
    const about = note(pipeline.tables[index].frame.comment);
    if (form === 'create-table') return `${about}CREATE TABLE ${name} USING ${blank('PARQUET')} AS\n${query}`;
    return named ? `${about}${createView(form === 'view')} ${name} AS\n${query}` : query;
  });
  return { text: [...setup, ...statements].map((statement) => `${statement};`).join('\n\n'), caveats };
}

class SqlScript {
  /** The statements that the queries depend on. */
  readonly setup: string[] = [];
  /** What a FROM clause calls each frame. */
  private readonly relations = new Map<string, string>();
  /** The common table expressions that every table's query starts with. */
  private readonly shared: Query['steps'] = [];
  private readonly newName: (wish: string) => string;
  private readonly prefix: string;

  constructor(
    pipeline: FlattenPipeline,
    private readonly form: Form,
    tableNames: string[],
  ) {
    // A step must not hide the table that it reads, nor a reader take the name of a result.
    this.newName = frameNamer([...tableNames, ...sourceNames(pipeline)]);
    const { frames, tables } = pipeline;
    this.prefix = tableNames[0];
    for (const frame of frames.slice(0, -tables.length)) {
      if (!frame.operations.length && frame.input.kind === 'read') {
        this.relations.set(frame.name, this.from(frame));
        continue;
      }
      const { steps, select } = this.steps(frame);
      const name = this.newName(frame.name);
      this.shared.push(...steps, { name, query: select });
      this.relations.set(frame.name, name);
    }
    // Several tables would each repeat the steps, so those become a view. A dbt model must stand alone.
    if (tables.length > 1 && this.shared.length && form !== 'dbt') {
      const name = this.newName(`${this.prefix.slice(0, 30)}_records`);
      const query = spell({ select: this.shared.pop()!.query, steps: this.shared.splice(0) });
      this.setup.push(`${createView(form === 'view')} ${name} AS\n${query}`);
      this.relations.set(frames.at(-tables.length - 1)!.name, name);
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
    let tests: string[] = [];
    let added: (Operation & { kind: 'add' })[] = [];
    const select = (): string => {
      const notes = added.map((each) => note(each.comment)).join('');
      const columns = list ?? (added.length ? `\n${alignedList([['*'], ...added.map(cells)])}` : ' *');
      return `${notes}SELECT${columns}\nFROM ${from}${whereClause(tests)}`;
    };
    const close = (): void => {
      const name = this.newName(added.length ? `with_${added.at(-1)!.name}` : 'selected');
      steps.push({ name, query: select() });
      [from, list, added, tests] = [name, undefined, [], []];
    };

    for (const operation of frame.operations) {
      const independent = operation.kind === 'add' && !added.some(({ name }) => mentions(operation, name));
      if (list || (added.length && !independent)) close();
      if (operation.kind === 'add') added.push(operation);
      else if (operation.kind === 'select') list = `\n${alignedList(operation.columns.map(cells))}`;
      else if (operation.kind === 'filter') tests.push(sqlText(operation.test));
      else if (operation.kind === 'explode') from += `\n${lateralView(operation)}`;
      else throw new Error(`Only nesting has a ${operation.kind}, and spark-sql does not nest.`);
    }
    return { steps, select: select() };
  }

  private from({ input, comment }: Frame): string {
    if (input.kind === 'read') return this.reader(input, comment);
    if (input.kind !== 'frames' && this.form === 'dbt') return dbtSource(namesOf(input));
    if (input.kind !== 'frames') return asCode(input.kind === 'table' ? tableName(input.name) : input.name);
    const relations = input.names.map((name) => this.relations.get(name)!);
    if (relations.length === 1) return relations[0];
    return `(\n${indent(relations.map((name) => `SELECT * FROM ${name}`).join('\nUNION ALL\n'))}\n)`;
  }

  private reader({ format, schema, options, paths }: Read, about: string | undefined): string {
    const name = this.newName(`${this.prefix.slice(0, 30)}_raw`);
    // A lasting view cannot read a temporary one. Dropping a table that has a path leaves its files alone.
    const create = this.form === 'view' ? 'CREATE TABLE' : createView(false);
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

function hasRelativePath({ frames }: FlattenPipeline): boolean {
  const paths = frames.flatMap(({ input }) => (input.kind === 'read' ? input.paths : []));
  return paths.some((path) => typeof path === 'string' && !/^(\/|\w+:)/.test(path));
}

function spell({ steps, select }: Query): string {
  return withClause(steps) + select;
}

function createView(lasting: boolean): string {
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

function note(text: string | undefined): string {
  return text ? `${comment('sql', text)}\n` : '';
}
