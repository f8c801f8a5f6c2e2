import { isTextual } from '../../common/data-type';
import type { Column, Table } from '../../plan/plan';
import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { asDbtModel } from '../text/jinja';
import { alignedList, call } from '../text/layout';
import type { FittedNames } from '../../program/names';
import type { Form, Limit } from '../target';
import { EXACTLY, identifier, literal, tableName, typeName } from './syntax';

/** A key takes at most 900 bytes. */
const LONGEST_KEY = 450;

export interface Script {
  tables: Table[];
  names: FittedNames;
  /** Each table's SELECT. */
  queries: string[];
  widthOf(column: Column): number | undefined;
}

/** The queries as the statements of a form. */
export function writeForm(form: Form, script: Script): { text: string; limits: Limit[] } {
  const { tables, names, queries } = script;
  const limits = form === 'create-table' ? keyLimits(tables) : [];
  const statements = tables.map((table, index) => {
    const name = names.table(table.name);
    const query = queries[index];
    const title = comment('sql', `${name}: ${table.rowMeaning}`);
    switch (form) {
      case 'view':
        return `${title}\nCREATE OR ALTER VIEW ${tableName(name)} AS\n${query};\nGO`;
      case 'external-table':
        return `${title}\n${externalTable(name)}\n${query};`;
      case 'create-table':
        return `${title}\n${createTable(table, script, !limits.length)}\n\nINSERT INTO ${tableName(name)}\n${query};`;
      case 'dbt':
        return `${comment('sql', `models/${name}.sql: ${table.rowMeaning}`)}\n${asDbtModel(query)}`;
      default:
        return `${title}\n${query};`;
    }
  });
  return { text: statements.join('\n\n'), limits };
}

function externalTable(name: string): string {
  const options = [
    ['LOCATION', `= ${literal(`${name}/`)}`],
    ['DATA_SOURCE', `= ${blank('output_data_source')}`],
    ['FILE_FORMAT', `= ${blank('parquet_format')}`],
  ];
  return `CREATE EXTERNAL TABLE ${tableName(name)} WITH (\n${alignedList(options)}\n) AS`;
}

function createTable(table: Table, { names, widthOf }: Script, withKeys: boolean): string {
  const { key, parent } = table;
  const links = parent?.link.map(({ column }) => column) ?? [];
  const list = (owner: string, columns: string[]): string[] =>
    columns.map((name) => identifier(names.column(owner, name)));
  const rows = table.columns.map((column) => {
    const name = identifier(names.column(table.name, column.name));
    if (withKeys && [...key, ...links].includes(column.name)) {
      // Keys of JSON that differ only in case are different keys.
      const type = isTextual(column.type) ? `nvarchar(${LONGEST_KEY}) ${EXACTLY}` : typeName(column.type);
      return [name, `${type} NOT NULL`];
    }
    const width = widthOf(column);
    return [name, width ? `nvarchar(${width})` : typeName(column.type)];
  });
  if (withKeys && key.length) rows.push([call('PRIMARY KEY ', list(table.name, key))]);
  if (withKeys && parent) {
    const parentColumns = list(
      parent.table,
      parent.link.map(({ parentColumn }) => parentColumn),
    );
    const references = `REFERENCES ${call(`${tableName(names.table(parent.table))} `, parentColumns)}`;
    rows.push([`${call('FOREIGN KEY ', list(table.name, links))} ${references}`]);
  }
  return `CREATE TABLE ${tableName(names.table(table.name))} (\n${alignedList(rows)}\n);`;
}

function keyLimits(tables: Table[]): Limit[] {
  const sizeOf = ({ type, longest = 0 }: Column): number =>
    isTextual(type) ? longest : type.kind === 'binary' ? Infinity : 8;
  const tooLong = tables.some(
    ({ columns, key }) =>
      columns.reduce((sum, column) => sum + (key.includes(column.name) ? sizeOf(column) : 0), 0) > LONGEST_KEY,
  );
  const message = 'A primary key takes at most 900 bytes, and some are longer, so the tables have no key constraints.';
  return tooLong ? [{ code: 'long-keys', message, columns: [] }] : [];
}
