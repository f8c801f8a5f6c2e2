import type { Plan, Table } from '../../plan/plan';
import { columnsUsing } from '../../plan/traversal';
import type { Field } from '../../schema/field';
import { comment } from '../text/comments';
import type { CodeOptions, Draft, Limit, Target } from '../target';
import { asDbtModel } from '../text/jinja';
import type { Dialect, Source, Syntax } from './dialect';
import { alignedList } from '../text/layout';
import { listed } from '../../common/wording';
import { nameParts } from './location';
import { aliasMaker, fitTables, type FittedNames } from '../../program/names';
import { tableQuery } from './query';

/** The target that flattens in a dialect, in every form. */
export function sqlTarget<Node>(dialect: Dialect<Node>): Target {
  const { id, title, sources, typeName } = dialect;
  const write = (plan: Plan, options: CodeOptions): Draft => writeScript(dialect, plan, options);
  return {
    id,
    title,
    language: 'sql',
    flatten: { sources, forms: ['query', 'view', 'create-table', 'dbt'], typeName, write },
  };
}

function writeScript<Node>(dialect: Dialect<Node>, plan: Plan, options: CodeOptions): Draft {
  const { form } = options;
  const { tables } = plan;
  const { identifier, isReserved } = dialect;
  const fitted = fitTables(tables, dialect.names, dialect.title);

  const recordsName = nameForRecords(dialect, plan, options);
  const source = dialect.source(plan, {
    options,
    recordsName,
    numbered: columnsUsing(tables, 'record-number').length > 0,
    withFileName: columnsUsing(tables, 'file-name').length > 0,
  });
  const stored = source.storeRecords && tables.length > 1 && form !== 'dbt';
  const prelude = source.records && !stored ? [{ name: recordsName, query: source.records }] : [];

  const newName = (table: string): string => {
    const name = fitted.table(table);
    const isTaken = name.toLowerCase() === source.table?.toLowerCase();
    return (source.schemaPrefix ?? '') + identifier(isTaken ? `${name}_flat` : name);
  };
  const statements = tables.map((table) => {
    const alias = aliasMaker([recordsName, ...source.taken], isReserved);
    const columnName = (name: string): string => fitted.column(table.name, name);
    const query = tableQuery(table, { dialect, source, prelude, alias, columnName });
    const heading = comment('sql', `${table.name}: ${table.rowMeaning}`);
    const name = newName(table.name);
    if (form === 'dbt') return `${heading}\n${asDbtModel(query)}`;
    if (form === 'view') return `${heading}\nCREATE VIEW ${name} AS\n${query};`;
    if (form !== 'create-table') return `${heading}\n${query};`;
    return `${heading}\n${createTable(dialect, table, { ...fitted, table: newName })}\n\nINSERT INTO ${name}\n${query};`;
  });
  if (stored) {
    const kind = form === 'view' ? 'VIEW' : 'OR REPLACE TEMP TABLE';
    statements.unshift(`CREATE ${kind} ${recordsName} AS\n${source.records};`);
  }

  return {
    text: statements.join('\n\n'),
    limits: [...source.limits, ...fitted.limits, ...generalLimits(dialect, plan, options, source)],
    renamed: fitted.renamed,
  };
}

/** It must hide no table, and no key either: `records.id` would be read as the table's own `id`. */
function nameForRecords(syntax: Syntax, { tables, split, record }: Plan, { form, location = '' }: CodeOptions): string {
  const keys = (field: Field, depth: number): string[] =>
    field.kind === 'object' && depth ? field.fields.flatMap((each) => [each.label!, ...keys(each, depth - 1)]) : [];
  const taken = [
    ...(split ? tables.map(({ name }) => name) : []),
    ...(record.stats.fields?.keys() ?? []),
    ...keys(record, 3),
    ...nameParts(syntax, location).map(({ name }) => name),
  ];
  // A view of the records outlives the script, so it is named after them.
  const own = form === 'view' && split ? `${tables[0].name.replace(/\W/g, '_')}_records` : 'records';
  const wish = taken.some((name) => name.toLowerCase() === own) ? `all_${own}` : own;
  return aliasMaker(taken, syntax.isReserved)(wish);
}

/** `names.table` gives SQL; `names.column` gives a name that is still to be quoted. */
function createTable<Node>(dialect: Dialect<Node>, table: Table, names: FittedNames): string {
  const { identifier, keySuffix } = dialect;
  const columnList = (owner: string, columns: string[]): string =>
    `(${columns.map((name) => identifier(names.column(owner, name))).join(', ')})`;
  const lines = table.columns.map(({ name, type }) => [
    identifier(names.column(table.name, name)),
    dialect.typeName(type),
  ]);
  if (keySuffix !== undefined && table.key.length) {
    lines.push([`PRIMARY KEY ${columnList(table.name, table.key)}${keySuffix}`]);
  }
  if (keySuffix !== undefined && table.parent) {
    const { table: parent, link } = table.parent;
    const own = columnList(
      table.name,
      link.map(({ column }) => column),
    );
    const theirs = columnList(
      parent,
      link.map(({ parentColumn }) => parentColumn),
    );
    lines.push([`FOREIGN KEY ${own} REFERENCES ${names.table(parent)} ${theirs}${keySuffix}`]);
  }
  return `CREATE TABLE ${names.table(table.name)} (\n${alignedList(lines)}\n);`;
}

function generalLimits<Node>(dialect: Dialect<Node>, plan: Plan, { form }: CodeOptions, source: Source<Node>): Limit[] {
  const limits: Limit[] = [];
  const most = dialect.maxColumns?.[form === 'query' ? 'query' : 'table'] ?? Infinity;
  const tooWide = plan.tables.filter(({ columns }) => columns.length > most).map(({ name }) => name);
  if (tooWide.length) {
    limits.push({
      code: 'too-many-columns',
      message: `${dialect.title} allows ${most} columns, and there are more in ${listed(tooWide)}. Drop some, or keep an object as JSON.`,
    });
  }
  const fileColumns = columnsUsing(plan.tables, 'file-name');
  if (fileColumns.length && !source.fileName) {
    const message = `A table's rows have no file name, so ${listed(fileColumns)} is NULL.`;
    limits.push({ code: 'no-file-name', message, columns: fileColumns });
  }
  if (plan.origin.extract?.format === 'csv') {
    const message = `The EXTRACT reads delimited text, which this ${dialect.title} code does not. Use a Spark target.`;
    limits.push({ code: 'delimited-text', message });
  }
  if (form === 'dbt' && plan.tables.length > 1) {
    const message = 'A dbt model holds one query, so save each of these in a file of its own.';
    limits.push({ code: 'several-models', message, columns: [] });
  }
  return limits;
}
