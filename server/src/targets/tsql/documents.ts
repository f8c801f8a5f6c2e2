import { isNumeric, type DataType } from '../../common/data-type';
import type { DocumentPart, NestTable } from '../../plan/nest/nest-plan';
import { aligned, indent } from '../text/layout';
import { aliasMaker, type FittedNames } from '../../program/names';
import { asText } from './casts';
import {
  AS_USUAL,
  EXACTLY,
  identifier,
  inQuotes,
  isReserved,
  jsonString,
  literal,
  LONG_TEXT,
  LONGEST_NAME,
  named,
  tableName,
} from './syntax';

/** A part of a document, or a string that an expression gives. */
export type Member = DocumentPart | { kind: 'string'; sql: string } | ObjectMember;

export interface ObjectMember {
  kind: 'object';
  fields: { key: string; part: Member }[];
}

type ListPart = Extract<DocumentPart, { kind: 'array' | 'map' }>;

/** Past this many lists, indenting would make the text grow with the square of their number. */
const DEEPEST_INDENTED = 16;

/** A table in a FROM clause. */
export interface Row {
  from: string;
  column(name: string): string;
  /** Its columns that hold the keys of maps. */
  mapKeys: string[];
}

/** Writes expressions that build JSON from rows: with FOR JSON PATH where that can, and else as text. */
export class DocumentWriter {
  /** The columns of floats that FOR JSON writes. */
  readonly floats = new Set<string>();
  /** How many lists lie around what is being written. */
  private depth = 0;
  private readonly alias = aliasMaker(['encoded', 'item'], isReserved);

  constructor(
    private readonly names: FittedNames,
    /** Fabric has no FOR JSON in a subquery, and its tables hold an instant as a datetime2 in UTC. */
    private readonly hasForJson: boolean,
    private readonly schema?: string,
  ) {}

  row(table: NestTable, mapKeys: string[] = []): Row {
    const alias = this.alias(table.alias);
    return {
      from: `FROM ${tableName(this.names.table(table.name), this.schema)} AS ${alias}`,
      column: (name) => `${alias}.${identifier(this.names.column(table.name, name))}`,
      mapKeys,
    };
  }

  /** JSON text that is never NULL. */
  text(part: Member, row: Row): string {
    switch (part.kind) {
      case 'string':
        return stringText(part.sql);
      case 'column':
        return columnText(this.cellText(row.column(part.column), part.type), part.type);
      case 'object':
        return this.object(part, row);
      default:
        return this.deeper(() => this.list(part, row));
    }
  }

  /** A column's value as text. */
  cellText(value: string, type: DataType): string {
    if (this.hasForJson || type.kind !== 'instant') return asText(value, type, this.hasForJson);
    return `${asText(value, { kind: 'timestamp' })} + 'Z'`;
  }

  private deeper(write: () => string): string {
    this.depth++;
    const text = write();
    this.depth--;
    return text;
  }

  private indent(text: string): string {
    return this.depth > DEEPEST_INDENTED ? text : indent(text);
  }

  private parenthesized(lines: string[]): string {
    return `(\n${this.indent(lines.join('\n'))}\n)`;
  }

  private object(part: ObjectMember, row: Row): string {
    if (this.hasForJson && suitsForJson(part))
      return this.parenthesized([...this.select(part, row), 'FOR JSON PATH, WITHOUT_ARRAY_WRAPPER']);
    const members = part.fields.map(
      ({ key, part }, index) => `+ ${literal(`${index ? ',' : ''}${jsonString(key)}:`)} + ${this.text(part, row)}`,
    );
    return members.length
      ? `CAST('{' AS ${LONG_TEXT}) ${AS_USUAL}\n${this.indent([...members, "+ '}'"].join('\n'))}`
      : `CAST('{}' AS ${LONG_TEXT})`;
  }

  private select(part: ObjectMember, row: Row): string[] {
    return ['SELECT', this.indent(aligned(this.properties(part, row, '')).join(',\n'))];
  }

  /** A dot in a column's name makes a nested object. */
  private properties({ fields }: ObjectMember, row: Row, prefix: string): string[][] {
    return fields.flatMap(({ key, part }) => {
      const name = prefix + key;
      if (part.kind === 'object' && suitsForJson(part, `${name}.`)) return this.properties(part, row, `${name}.`);
      return [named(this.property(part, row), name)];
    });
  }

  /** Without JSON_QUERY, FOR JSON would write JSON text as a string. */
  private property(part: Member, row: Row): string {
    if (part.kind === 'string') return part.sql;
    if (part.kind !== 'column') return `JSON_QUERY(${this.text(part, row)})`;
    if (part.type.kind === 'double') this.floats.add(part.column);
    return part.type.kind === 'json' ? `JSON_QUERY(${row.column(part.column)})` : row.column(part.column);
  }

  private list(part: ListPart, parent: Row): string {
    const inherited = part.link.filter(({ parentColumn }) => parent.mapKeys.includes(parentColumn));
    const mapKeys = [...inherited.map(({ column }) => column), ...(part.kind === 'map' ? [part.keyColumn] : [])];
    const row = this.row(part.table, mapKeys);
    const links = part.link.map(({ column, parentColumn }) => {
      // A map's keys differ by case and by trailing spaces, which = would ignore.
      const exact = (value: string): string => (mapKeys.includes(column) ? `CONCAT(${value}, N'.') ${EXACTLY}` : value);
      return `${exact(row.column(column))} = ${exact(parent.column(parentColumn))}`;
    });
    const where = `WHERE ${links.join('\n  AND ')}`;
    const order = `ORDER BY ${row.column(part.kind === 'map' ? part.keyColumn : part.orderBy)}`;
    const element = part.table.row;
    if (this.hasForJson && part.kind === 'array' && element.kind === 'object' && suitsForJson(element)) {
      return `COALESCE(${this.parenthesized([...this.select(element, row), row.from, where, order, 'FOR JSON PATH'])}, '[]')`;
    }

    let item = this.text(element, row);
    if (part.kind === 'map')
      item = `'"' + STRING_ESCAPE(CAST(${row.column(part.keyColumn)} AS ${LONG_TEXT}), 'json') ${AS_USUAL} + '":' + ${item}`;
    // An aggregate cannot hold a subquery, so the item is made beside it.
    const items = this.parenthesized([
      `SELECT STRING_AGG(item.json, ',')${part.kind === 'array' ? ` WITHIN GROUP (${order})` : ''}`,
      row.from,
      `CROSS APPLY (SELECT ${item} AS json) AS item`,
      where,
    ]);
    const [open, close] = part.kind === 'map' ? '{}' : '[]';
    return `'${open}' + COALESCE(${items}, '') + '${close}'`;
  }
}

/** FOR JSON takes keys from columns' names, and cannot write mixed text as a number. */
function suitsForJson({ fields }: ObjectMember, prefix = ''): boolean {
  const isName = (key: string): boolean =>
    /^[^.\p{Cc}]*[^. \p{Cc}]$/u.test(key) && (prefix + key).length <= LONGEST_NAME;
  const distinct = new Set(fields.map(({ key }) => key.normalize('NFKC').toLowerCase()));
  return (
    fields.length > 0 &&
    distinct.size === fields.length &&
    fields.every(({ key, part }) => isName(key) && !(part.kind === 'column' && part.type.kind === 'mixed'))
  );
}

function stringText(value: string): string {
  return `COALESCE(${inQuotes(value)}, 'null')`;
}

/** The JSON of a cell, from its text. */
function columnText(value: string, type: DataType): string {
  if (type.kind === 'json') return `COALESCE(CAST(${value} AS ${LONG_TEXT}), 'null')`;
  if (type.kind === 'boolean' || isNumeric(type)) return `COALESCE(${value}, 'null')`;
  if (type.kind !== 'mixed') return stringText(value);
  // ISJSON takes only containers. Text that is valid in both of these is one value.
  return [
    'CASE',
    `  WHEN ISJSON('[' + ${value} + ']') = 1 AND ISJSON('{"v":' + ${value} + '}') = 1 AND LTRIM(${value}) NOT LIKE '"%'`,
    `  THEN ${value}`,
    `  ELSE ${stringText(value)}`,
    'END',
  ].join('\n');
}
