import type { DataType } from '../../common/data-type';
import type { DocumentPart, NestTable } from '../../plan/nest/nest-plan';
import { aliasMaker } from '../../program/names';
import type { NestProgram } from '../../program/nest';
import type { Caveat, Draft } from '../target';
import { comment } from '../text/comments';
import { selectClause, withClause, type NamedQuery } from '../text/layout';
import type { Syntax } from './dialect';

type ListPart = Extract<DocumentPart, { table: NestTable }>;

/** How an engine builds JSON. Keys arrive as SQL. */
export interface NestSyntax extends Syntax {
  /** A column as an argument of the functions below. */
  embed(column: string, type: DataType): string;
  object(entries: [key: string, value: string][]): string;
  /** Any such argument as a JSON value. */
  toJson(value: string): string;
  aggregateArray(value: string, orderBy: string): string;
  aggregateMap(key: string, value: string): string;
  /** A statement that stores the query's documents at the user's location. */
  store(query: string, location: string): string;
  /** What the engine changes as it embeds these columns. */
  embeddingCaveats?(columns: NestTable['columns']): Caveat[];
}

/** Groups each child table once and joins it to its parent, which needs no index to be quick. */
export function writeNest(syntax: NestSyntax, { root, tables, names: fitted, location }: NestProgram): Draft {
  const { identifier } = syntax;
  // A step named like a table would hide it; an alias may share its own table's name.
  const stepName = aliasMaker(
    tables.flatMap(({ name, alias }) => [fitted.table(name), alias]),
    syntax.isReserved,
  );
  const aliasFor = aliasMaker([], syntax.isReserved);
  const steps: NamedQuery[] = [];

  const columnName = (table: NestTable, name: string): string => identifier(fitted.column(table.name, name));

  const rowsOf = (table: NestTable): { column(name: string): string; value: string; from: string } => {
    const alias = aliasFor(table.alias);
    const column = (name: string): string => `${alias}.${columnName(table, name)}`;
    const name = identifier(fitted.table(table.name));
    const from = [name === alias ? name : `${name} AS ${alias}`];
    const valueOf = (part: DocumentPart): string => {
      if (part.kind === 'column') return syntax.embed(column(part.column), part.type);
      if (part.kind === 'object') {
        return syntax.object(part.fields.map((field) => [syntax.string(field.key), valueOf(field.part)]));
      }
      const { step, json } = group(part);
      const matches = part.link.map(
        (link) => `${step}.${columnName(part.table, link.column)} = ${column(link.parentColumn)}`,
      );
      from.push(`LEFT JOIN ${step}${matches.length > 1 ? '\n ' : ''} ON ${matches.join('\n  AND ')}`);
      return `coalesce(${step}.${json}, '${part.kind === 'array' ? '[]' : '{}'}')`;
    };
    const value = valueOf(table.row);
    return { column, value, from: from.join('\n') };
  };

  const group = (part: ListPart): { step: string; json: string } => {
    const { column, value, from } = rowsOf(part.table);
    const step = stepName(`${part.table.alias}_json`);
    const json = aliasMaker(
      part.link.map((link) => link.column),
      syntax.isReserved,
    )('items');
    const links = part.link.map((link) => column(link.column));
    const aggregate =
      part.kind === 'array'
        ? syntax.aggregateArray(value, column(part.orderBy))
        : syntax.aggregateMap(column(part.keyColumn), value);
    const select = selectClause([...links, `${aggregate} AS ${json}`]);
    steps.push({ name: step, query: `${select}\nFROM ${from}\nGROUP BY ${links.join(', ')}` });
    return { step, json };
  };

  const { value, from } = rowsOf(root);
  const document = root.row.kind === 'column' ? syntax.toJson(value) : value;
  const heading = comment('sql', `One document for each row of ${root.name}`);
  const query = `${withClause(steps)}${selectClause([`${document} AS document`])}\nFROM ${from}`;
  return {
    text: `${heading}\n${location ? syntax.store(query, location) : query};`,
    caveats: syntax.embeddingCaveats?.(tables.flatMap(({ columns }) => columns)) ?? [],
  };
}
