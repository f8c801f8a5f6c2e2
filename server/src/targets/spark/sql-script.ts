import { UsageError } from '../../common/errors';
import type { Plan } from '../../plan/plan';
import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { alignedList, indent } from '../text/layout';
import type { CodeOptions, Draft, Limit } from '../target';
import { dbtModels, dbtSource } from './dbt';
import type { Named } from './expression';
import { lower } from './lower';
import { frameNamer } from './names';
import type { Fill, FlattenProgram, Frame, Operation, Read } from './program';
import { asCode } from './script';
import { structKeys } from './shapes';
import { identifier, sqlText, stringLiteral, typeText } from './sql-text';
import { catalogNames } from './table-names';

/** A query's common table expressions and last SELECT. */
interface Query {
  steps: { name: string; select: string }[];
  select: string;
}

export function writeSql(plan: Plan, options: CodeOptions): Draft {
  const typed = options.from === 'dataframe' || plan.origin.format === 'parquet' || !!plan.origin.extract;
  if (typed && structKeys(plan, true).some((keys) => keys.some((key) => /\p{Cc}/u.test(key)))) {
    throw new UsageError('Spark SQL cannot name a field that has a control character. Use pyspark or spark-scala.');
  }
  const program = lower(plan, options, true);
  const { form } = options;
  // A view with the name of the table that it reads would hide or replace that table.
  const sources = sourceNames(program).map((name) => name.toLowerCase());
  const unlike = (name: string): string => (sources.includes(name.toLowerCase()) ? `${name}_flat` : name);
  const catalog = catalogNames(
    program.tables.map(({ name }) => name),
    unlike,
  );
  const script = new SqlScript(program, options, catalog.names);
  const named = program.split || form !== 'query';
  const limits = [...program.limits, ...(named ? catalog.limits : []), ...(form === 'view' ? pathLimits(program) : [])];
  const comments = program.comments.map((text) => comment('sql', text)).join('\n');
  const queries = program.tables.map(({ frame }) => script.query(frame));
  const setup = [
    ...program.settings.map(({ key, value, reason }) => `${note(reason)}SET ${key} = ${value}`),
    ...script.setup,
  ];
  if (form === 'dbt')
    return { text: [comments, dbtModels(catalog.names, queries, setup)].join('\n').trimStart(), limits };

  const statements = queries.map((query, index) => {
    const name = identifier(catalog.names[index]);
    const about = note(program.tables[index].frame.comment);
    if (form === 'create-table') return `${about}CREATE TABLE ${name} USING ${blank('PARQUET')} AS\n${query}`;
    return named ? `${about}${createView(form === 'view')} ${name} AS\n${query}` : query;
  });
  const text = [comments, ...[...setup, ...statements].map((statement) => `${statement};`)]
    .filter(Boolean)
    .join('\n\n');
  return { text, limits };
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
    program: FlattenProgram,
    private readonly options: CodeOptions,
    tableNames: string[],
  ) {
    // A step must not hide the table that it reads, nor a reader take the name of a result.
    this.newName = frameNamer([...tableNames, ...sourceNames(program)]);
    const { frames, tables } = program;
    this.prefix = tableNames[0];
    for (const frame of frames.slice(0, -tables.length)) {
      if (!frame.operations.length && frame.input.kind === 'read') {
        this.relations.set(frame.name, this.from(frame));
        continue;
      }
      const { steps, select } = this.steps(frame);
      const name = this.newName(frame.name);
      this.shared.push(...steps, { name, select });
      this.relations.set(frame.name, name);
    }
    // Several tables would each repeat the steps, so those become a view. A dbt model must stand alone.
    if (tables.length > 1 && this.shared.length && options.form !== 'dbt') {
      const name = this.newName(`${this.prefix.slice(0, 30)}_records`);
      const query = spell({ select: this.shared.pop()!.select, steps: this.shared.splice(0) });
      this.setup.push(`${createView(options.form === 'view')} ${name} AS\n${query}`);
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
    let added: (Operation & { kind: 'add' })[] = [];
    const select = (): string => {
      const notes = added.map((each) => note(each.comment)).join('');
      const columns = list ?? (added.length ? `\n${alignedList([['*'], ...added.map(cells)])}` : ' *');
      return `${notes}SELECT${columns}\nFROM ${from}`;
    };
    const close = (): void => {
      const name = this.newName(added.length ? `with_${added.at(-1)!.name}` : 'selected');
      steps.push({ name, select: select() });
      [from, list, added] = [name, undefined, []];
    };

    for (const operation of frame.operations) {
      const independent = operation.kind === 'add' && !added.some(({ name }) => mentions(operation, name));
      if (list || (added.length && !independent)) close();
      if (operation.kind === 'add') added.push(operation);
      else if (operation.kind === 'select') list = `\n${alignedList(operation.columns.map(cells))}`;
      else if (operation.kind === 'explode') from += `\n${lateralView(operation)}`;
      else throw new Error(`Only nesting has a ${operation.kind}, and spark-sql does not nest.`);
    }
    return { steps, select: select() };
  }

  private from({ input, comment }: Frame): string {
    if (input.kind === 'read') return this.reader(input, comment);
    if (input.kind !== 'frames') return this.options.form === 'dbt' ? dbtSource(input.name) : asCode(input.name);
    const relations = input.names.map((name) => this.relations.get(name)!);
    if (relations.length === 1) return relations[0];
    return `(\n${indent(relations.map((name) => `SELECT * FROM ${name}`).join('\nUNION ALL\n'))}\n)`;
  }

  private reader({ format, schema, options, paths }: Read, about: string | undefined): string {
    const name = this.newName(`${this.prefix.slice(0, 30)}_raw`);
    // A lasting view cannot read a temporary one. Dropping a table that has a path leaves its files alone.
    const create = this.options.form === 'view' ? 'CREATE TABLE' : createView(false);
    const fields = schema?.kind === 'struct' ? schema.fields : [];
    const columns = fields.map((each) => `${identifier(each.name)} ${typeText(each.type)}`);
    const entries = [...paths.map((path): [string, Fill] => ['path', path]), ...Object.entries(options)];
    const settings = entries.map(([key, value]) => `${/^\w+$/.test(key) ? key : `'${key}'`} ${text(value)}`);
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

/** The user's tables that the program reads, without their schemas. */
function sourceNames({ frames }: FlattenProgram): string[] {
  const names = frames.flatMap(({ input }) => ('name' in input && typeof input.name === 'string' ? [input.name] : []));
  return names.map((name) => name.replaceAll('`', '').split('.').at(-1)!);
}

function pathLimits({ frames }: FlattenProgram): Limit[] {
  const paths = frames.flatMap(({ input }) => (input.kind === 'read' ? input.paths : []));
  if (paths.every((path) => typeof path !== 'string' || /^(\/|\w+:)/.test(path))) return [];
  const message = "Spark looks for a table's relative path in its warehouse folder. Write the whole path.";
  return [{ code: 'relative-path', message }];
}

function spell({ steps, select }: Query): string {
  const all = steps.map((step) => `${step.name} AS (\n${indent(step.select)}\n)`);
  return all.length ? `WITH ${all.join(',\n')}\n${select}` : select;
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

function text(value: Fill): string {
  return typeof value === 'string' ? stringLiteral(value) : `'${blank(value.example)}'`;
}

function note(text: string | undefined): string {
  return text ? `${comment('sql', text)}\n` : '';
}
