import { textOfName, type Fill, type Name } from '../../program/program';
import { blank } from '../text/blanks';
import { call, indent } from '../text/layout';
import { isPlainWord, reservedWords } from '../text/reserved-words';
import type { Expression, Options } from './expression';
import type { SparkType } from './types';

const isReserved = reservedWords(`
  anti authorization call cluster collation distribute escape filter grouping interval minus overlaps pivot qualify
  recursive semi sort time unknown unpivot`);

/** A schema longer than this is written with a field on each line. */
const WIDEST_SCHEMA = 60;

const NULL_TESTS: Record<string, string> = { isNull: 'IS NULL', isNotNull: 'IS NOT NULL' };

export function identifier(name: string): string {
  return isPlainWord(name) && !isReserved(name) ? name : inBackticks(name);
}

/** A dotted name, or a blank when the user gave none. */
export function tableName(names: Name[]): Fill {
  const text = names.map((name) => identifier(textOfName(name))).join('.');
  return 'example' in names[0] ? { example: text } : text;
}

export function inBackticks(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

/** Characters that are unseen, end a line or reorder it, and so are written as escapes in every language. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/gu;

export function escapeCharacter(character: string): string {
  const short: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
  return short[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function stringLiteral(text: string): string {
  return `'${escapeText(text)}'`;
}

function escapeText(text: string): string {
  // Spark replaces `${name}` before it parses a statement.
  return text
    .replace(/[\\']/g, '\\$&')
    .replace(UNPRINTABLE, escapeCharacter)
    .replace(/\$(?=\{)/g, escapeCharacter);
}

/** A type in DDL. `escape` is applied to each name, for a type that goes within a string. */
export function typeText(type: SparkType, escape = (name: string) => name): string {
  if (type.kind === 'atom') return type.sql;
  if (type.kind === 'array') return `ARRAY<${typeText(type.element, escape)}>`;
  if (type.kind === 'map') return `MAP<${typeText(type.key)}, ${typeText(type.value, escape)}>`;
  const fields = type.fields.map(({ name, type }) => `${escape(identifier(name))}: ${typeText(type, escape)}`);
  const line = `STRUCT<${fields.join(', ')}>`;
  return line.length <= WIDEST_SCHEMA && !line.includes('\n') ? line : `STRUCT<\n${indent(fields.join(',\n'))}\n>`;
}

/** An expression in Spark SQL. With `oneLine`, for a string in another language. */
export function sqlText(expression: Expression, oneLine = false): string {
  const text = (inner: Expression): string => sqlText(inner, oneLine);
  const apply = (name: string, args: string[]): string =>
    oneLine ? `${name}(${args.join(', ')})` : call(name, args, 110);
  const options = (given: Options): string[] => {
    const entries = Object.entries(given).map((entry) => entry.map(stringLiteral).join(', '));
    return entries.length ? [apply('map', entries)] : [];
  };
  switch (expression.kind) {
    case 'column': {
      const [name, ...fields] = expression.path;
      return (expression.blank ? blank(name) : identifier(name)) + fields.map(member).join('');
    }
    case 'field':
      return text(expression.of) + member(expression.name);
    case 'literal':
      return typeof expression.value === 'string' ? stringLiteral(expression.value) : `${expression.value ?? 'NULL'}`;
    case 'pattern':
      if (/['\p{Cc}]|\$\{/u.test(expression.source)) return stringLiteral(expression.source);
      return `${expression.source.includes('\\') ? 'r' : ''}'${expression.source}'`;
    case 'call': {
      const args = expression.args.map(text);
      return expression.name === 'rlike' ? args.join(' RLIKE ') : apply(expression.name, args);
    }
    case 'cast':
      return `${expression.orNull ? 'TRY_CAST' : 'CAST'}(${text(expression.value)} AS ${expression.to.sql})`;
    case 'when': {
      const otherwise = expression.otherwise ? ` ELSE ${text(expression.otherwise)}` : '';
      return `CASE WHEN ${text(expression.condition)} THEN ${text(expression.then)}${otherwise} END`;
    }
    case 'operator': {
      const operation = `${text(expression.left)} ${expression.operator} ${text(expression.right)}`;
      return expression.operator === 'OR' ? `(${operation})` : operation;
    }
    case 'between':
      return `${text(expression.value)} BETWEEN ${text(expression.low)} AND ${text(expression.high)}`;
    case 'not':
      return `NOT (${text(expression.value)})`;
    case 'boolean':
      return String(expression.value).toUpperCase();
    case 'closure':
      return `${expression.parameters[0]} -> ${text(expression.body)}`;
    case 'variable':
      return expression.name;
    case 'shorthand':
      return text(expression.sql);
    case 'method':
      if (!(expression.name in NULL_TESTS)) break;
      return `${text(expression.of)} ${NULL_TESTS[expression.name]}`;
    case 'struct':
      return apply(
        'named_struct',
        expression.fields.map(({ name, value }) => `${stringLiteral(name)}, ${text(value)}`),
      );
    case 'from-json': {
      const schema = `'${typeText(expression.type, escapeText)}'`;
      return apply('from_json', [text(expression.text), schema, ...options(expression.options)]);
    }
    case 'to-json':
      return apply('to_json', [text(expression.value), ...options(expression.options)]);
    case 'file':
      // A view over files does not pass on their `_metadata` column.
      return expression.part === 'path' ? 'input_file_name()' : 'input_file_block_start()';
    case 'row-number':
      return `row_number() OVER (ORDER BY ${expression.order.map(text).join(', ')})`;
  }
  throw new Error(`Only the DataFrame API has the expression "${expression.kind}".`);
}

function member(name: string): string {
  return name.match(UNPRINTABLE) ? `[${stringLiteral(name)}]` : `.${identifier(name)}`;
}
