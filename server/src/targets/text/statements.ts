// The statements that every SQL target writes alike.
import type { Query } from '../../program/program';
import { comment } from './comments';
import { alignedList, call } from './layout';

/** What stands above a table's query. */
export function headingOf({ relation, meaning, comments }: Query): string {
  return [`${relation}: ${meaning}`, ...comments].map((line) => comment('sql', line)).join('\n');
}

export interface TableSyntax {
  identifier(name: string): string;
  relation(name: string): string;
  /** What follows a `PRIMARY KEY` or `FOREIGN KEY` clause, often nothing. Absent to write no keys. */
  keySuffix?: string;
}

/** Creates the table, whose columns have `types`, and fills it with `select`. */
export function createAndFill(query: Query, types: string[], select: string, syntax: TableSyntax): string {
  const { identifier, keySuffix } = syntax;
  const { outputs, key, parent } = query;
  const list = (start: string, columns: string[]): string => call(`${start} `, columns.map(identifier));
  const lines = outputs.map(({ name }, nth) => [identifier(name), types[nth]]);
  if (keySuffix !== undefined && key.length) lines.push([list('PRIMARY KEY', key) + keySuffix]);
  if (keySuffix !== undefined && parent) {
    const references = list(`REFERENCES ${syntax.relation(parent.relation)}`, parent.parentColumns);
    lines.push([`${list('FOREIGN KEY', parent.columns)} ${references}${keySuffix}`]);
  }
  const name = syntax.relation(query.relation);
  return `CREATE TABLE ${name} (\n${alignedList(lines)}\n);\n\nINSERT INTO ${name}\n${select};`;
}
