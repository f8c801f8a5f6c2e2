// The statements that both the conversion of one EXTRACT and the translation of a script read.
import type { Cursor } from './cursor';
import { parseArguments, parseExpression } from './parse-expression';
import type { ColumnDefinition, Declaration, Extraction, Operator } from './syntax';
import { parseType } from './types';

/** At `EXTRACT`. */
export function parseExtract(cursor: Cursor): Extraction {
  const first = cursor.next();
  const columns = cursor.list(() => parseColumn(cursor));
  if (!cursor.take('from')) cursor.expect('FROM', 'a comma or FROM');
  const paths = cursor.list(() => {
    const token = cursor.peek();
    if (['', ',', ';', ')', 'USING'].includes(token.text)) cursor.unexpected('a path');
    return { value: parseExpression(cursor), ...cursor.since(token) };
  });
  cursor.expect('USING');
  return { kind: 'extract', columns, paths, extractor: parseOperator(cursor, 'an extractor'), ...cursor.since(first) };
}

export function parseColumn(cursor: Cursor): ColumnDefinition {
  const column = cursor.name("a column's name");
  return { ...column, type: parseType(cursor, `the type of "${column.name}"`) };
}

/** After `USING`. */
export function parseOperator(cursor: Cursor, what: string): Operator {
  const first = cursor.peek();
  cursor.take('new');
  const { name } = parseType(cursor, what);
  return { name, args: parseArguments(cursor), ...cursor.since(first) };
}

/** At `DECLARE`. */
export function parseDeclaration(cursor: Cursor): Declaration {
  const first = cursor.next();
  const external = cursor.takeAny(['EXTERNAL', 'CONST']) === 'EXTERNAL';
  if (cursor.peek().kind !== 'variable') cursor.unexpected("a variable's name");
  const name = cursor.next().text;
  const type = cursor.sees('=') ? undefined : parseType(cursor);
  cursor.expect('=');
  return { kind: 'declare', name, external, type, value: parseExpression(cursor), ...cursor.since(first) };
}
