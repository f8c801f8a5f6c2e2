import type { DataType } from '../../common/data-type';
import type { NameRule } from '../../program/names';
import { parenthesized } from '../text/layout';
import { isPlainWord, reservedWords } from '../text/reserved-words';

export const isReserved = reservedWords(`
  add authorization backup begin break browse bulk cascade checkpoint close clustered coalesce commit compute contains
  containstable continue convert cursor database dbcc deallocate declare definition deny disk distributed double dump
  errlvl escape exec execute exit external file fillfactor freetext freetexttable function go goto holdlock identity
  identity_insert identitycol if index key kill label lineno load merge national nocheck nonclustered nullif of off
  offsets open opendatasource openquery openrowset openxml option over percent pivot plan precision print proc procedure
  public raiserror read readtext reconfigure replication restore restrict return revert revoke rollback rowcount
  rowguidcol rule save schema securityaudit semantickeyphrasetable semanticsimilaritydetailstable
  semanticsimilaritytable setuser shutdown statistics system_user tablesample textsize top tran transaction trigger
  truncate try_convert tsequal unpivot updatetext use varying view waitfor while within writetext`);

export const LONGEST_NAME = 128;

/** The longest nvarchar that has a length, and so the longest key of OPENJSON. */
export const LONGEST_SIZED = 4000;

/** Names compare equal when they differ only in trailing spaces, or in how an accent is encoded. */
const legalize = (name: string): string => name.normalize('NFC').replace(/ $/, '_');

export const NAME_RULE: NameRule = {
  maxLength: LONGEST_NAME,
  unit: 'characters',
  legalize,
  // A leading # would make a table temporary, even in brackets.
  tables: { legalize: (name) => legalize(name).replace(/^#/, '_') },
};

/** Compares by code point, where a database's own collation usually ignores case. */
export const EXACTLY = 'COLLATE Latin1_General_100_BIN2';
/** Text of two different collations cannot be compared or joined. */
export const AS_USUAL = 'COLLATE DATABASE_DEFAULT';
export const AS_UTF8 = 'COLLATE Latin1_General_100_BIN2_UTF8';

export const LONG_TEXT = 'nvarchar(max)';

export function typeName(type: DataType): string {
  switch (type.kind) {
    case 'boolean':
      return 'bit';
    case 'integer':
      // tinyint has no sign.
      return type.bits === 32 ? 'int' : type.bits ? 'smallint' : 'bigint';
    case 'double':
      return type.bits ? 'real' : 'float';
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`;
    case 'text':
    case 'json':
    case 'mixed':
      return LONG_TEXT;
    case 'date':
    case 'time':
      return type.kind;
    case 'timestamp':
      return 'datetime2';
    case 'instant':
      return 'datetimeoffset';
    case 'binary':
      return 'varbinary(max)';
  }
}

export function identifier(name: string): string {
  return isPlainWord(name) && !isReserved(name) ? name : `[${name.replaceAll(']', ']]')}]`;
}

export function tableName(name: string, schema = 'dbo'): string {
  return `${schema}.${identifier(name)}`;
}

/** Control characters stay out of the quotes, where a backslash before a line break would remove both. */
export function literal(text: string): string {
  const quote = (part: string): string => `${/[^ -~]/.test(part) ? 'N' : ''}'${part.replaceAll("'", "''")}'`;
  return text
    .split(/(\p{Cc})/u)
    .map((part, index) => (index % 2 ? `NCHAR(${part.charCodeAt(0)})` : quote(part)))
    .join(' + ');
}

/** A literal of `text` after `start`, which may hold blanks and needs no escaping. */
export function literalAfter(start: string, text: string): string {
  return literal(text).replace("'", () => `'${start}`);
}

/** A JSON string with no raw control character. */
export function jsonString(text: string): string {
  return JSON.stringify(text).replace(/\p{Cc}/gu, unicodeEscape);
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Keys and array positions. */
export type Path = (string | number)[];

export function jsonPath(path: Path): string {
  const spell = (step: string | number): string =>
    typeof step === 'number' ? `[${step}]` : `.${isPlainWord(step) ? step : jsonString(step)}`;
  return `$${path.map(spell).join('')}`;
}

export function coalesce(expressions: string[]): string {
  const distinct = [...new Set(expressions)];
  return distinct.length > 1 ? `COALESCE(${distinct.join(', ')})` : distinct[0];
}

/** `expression AS name` as two cells, or the expression alone when it already has that name. */
export function named(expression: string, name: string): string[] {
  const quoted = identifier(name);
  const [, column] = /^\w+\.(.*)$/.exec(expression) ?? [];
  if (column === quoted) return [expression];
  return expression.includes('\n') ? [`${expression} AS ${quoted}`] : [expression, `AS ${quoted}`];
}

/** Text as a JSON string. */
export function inQuotes(text: string): string {
  return `'"' + STRING_ESCAPE(${text}, 'json') + '"'`;
}

/** Text that is never given: the cast fails, and its error quotes the message. */
export function failure(message: string): string {
  return `CAST(CAST(${message} AS int) AS ${LONG_TEXT})`;
}

/** A join that gives an expression a name, so that it is written once. */
export function computed(expression: string, column: string, alias: string): string {
  const select = `SELECT ${expression} AS ${column}`;
  const isShort = select.length <= 90 && !select.includes('\n');
  return `CROSS APPLY ${isShort ? `(${select})` : parenthesized([select])} AS ${alias}`;
}

/** A SELECT, whose columns another one names. */
export interface Selected {
  cells: string[];
  from?: string;
  where?: string;
}

export function unionAll(names: string[], selects: Selected[]): string {
  const spell = ({ cells, from, where }: Selected, nth: number): string => {
    const columns = cells.map((cell, at) => (nth ? cell : `${cell} AS ${names[at]}`));
    const clauses = [
      `SELECT ${columns.join(', ')}`,
      ...(from ? [`FROM ${from}`] : []),
      ...(where ? [`WHERE ${where}`] : []),
    ];
    const line = clauses.join(' ');
    return line.length <= 110 && !line.includes('\n') ? line : clauses.join('\n');
  };
  return selects.map(spell).join('\nUNION ALL\n');
}
