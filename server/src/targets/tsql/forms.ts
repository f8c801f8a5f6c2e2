import { isTextual } from '../../common/data-type';
import { caveatIf } from '../../program/caveats/caveats';
import type { Output, Program, Query } from '../../program/program';
import type { Draft } from '../target';
import { blank } from '../text/blanks';
import { asDbtModel } from '../text/jinja';
import { alignedList } from '../text/layout';
import { createAndFill, headingOf } from '../text/statements';
import { EXACTLY, identifier, literal, tableName, typeName } from './syntax';

/** A key takes at most 900 bytes. */
const LONGEST_KEY = 450;

/** Each query's SELECT as the statements of the program's form. */
export function writeForm({ form, queries }: Program, selects: string[], createTable = tableWithKeys): Draft {
  const hasLongKeys = form === 'create-table' && queries.some(hasLongKey);
  const statementOf = (query: Query, select: string): string => {
    if (form === 'view') return `CREATE OR ALTER VIEW ${tableName(query.relation)} AS\n${select};\nGO`;
    if (form === 'external-table') return `${externalTable(query.relation)}\n${select};`;
    if (form !== 'create-table') return form === 'dbt' ? asDbtModel(select) : `${select};`;
    return createTable(query, select, !hasLongKeys);
  };
  const statements = queries.map((query, nth) => `${headingOf(query)}\n${statementOf(query, selects[nth])}`);
  return { text: statements.join('\n\n'), caveats: caveatIf(hasLongKeys, 'long-keys', 'T-SQL') };
}

function tableWithKeys(query: Query, select: string, withKeys: boolean): string {
  const syntax = { identifier, relation: tableName, keySuffix: withKeys ? '' : undefined };
  return createAndFill(query, columnTypes(query, withKeys), select, syntax);
}

function externalTable(name: string): string {
  const options = [
    ['LOCATION', `= ${literal(`${name}/`)}`],
    ['DATA_SOURCE', `= ${blank('output_data_source')}`],
    ['FILE_FORMAT', `= ${blank('parquet_format')}`],
  ];
  return `CREATE EXTERNAL TABLE ${tableName(name)} WITH (\n${alignedList(options)}\n) AS`;
}

function columnTypes({ outputs, key, parent }: Query, withKeys: boolean): string[] {
  const keys = withKeys ? [...key, ...(parent?.columns ?? [])] : [];
  return outputs.map(({ name, type, width }) => {
    if (!keys.includes(name)) return width ? `nvarchar(${width})` : typeName(type);
    // Keys of JSON that differ only in case are different keys.
    return `${isTextual(type) ? `nvarchar(${LONGEST_KEY}) ${EXACTLY}` : typeName(type)} NOT NULL`;
  });
}

function hasLongKey({ outputs, key }: Query): boolean {
  const sizeOf = ({ type, column: { longest = 0 } }: Output): number =>
    isTextual(type) ? longest : type.kind === 'binary' ? Infinity : 8;
  return outputs.reduce((sum, output) => sum + (key.includes(output.name) ? sizeOf(output) : 0), 0) > LONGEST_KEY;
}
