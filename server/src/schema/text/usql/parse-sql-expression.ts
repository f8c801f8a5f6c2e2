// The expressions that U-SQL adds to those of C#.
import type { Cursor } from './cursor';
import { parseExpression, parseOperand } from './parse-expression';
import type { Node, SortKey, Window } from './syntax';
import { parseTypeArguments } from './types';

/** `IS NULL`, `IN`, `LIKE` or `BETWEEN` after `value`, if one follows. */
export function parsePredicate(cursor: Cursor, value: Node): Node | undefined {
  const first = cursor.peek();
  const binary = (operator: string, left: Node, right: Node): Node => {
    return { kind: 'binary', operator, left, right, ...cursor.since(first) };
  };
  if (cursor.take('IS')) {
    const operator = cursor.take('NOT') ? '!=' : '==';
    if (!cursor.takeAny(['NULL', 'null'])) cursor.unexpected('NULL');
    return binary(operator, value, { kind: 'word', value: null, ...cursor.since(first) });
  }
  const negated = cursor.sees('NOT');
  const word = cursor.peek(Number(negated)).text;
  if (!['IN', 'LIKE', 'BETWEEN'].includes(word)) return undefined;
  cursor.position += negated ? 2 : 1;
  let test: Node;
  if (word === 'IN') {
    test = { kind: 'in', value, list: cursor.bracketed(() => parseExpression(cursor)), ...cursor.since(first) };
  } else if (word === 'LIKE') {
    const pattern = parseOperand(cursor);
    const escape = cursor.take('ESCAPE') ? parseOperand(cursor) : undefined;
    test = { kind: 'like', value, pattern, escape, ...cursor.since(first) };
  } else {
    const low = parseOperand(cursor);
    cursor.expect('AND');
    test = binary('&&', binary('>=', value, low), binary('<=', value, parseOperand(cursor)));
  }
  return negated ? { kind: 'unary', operator: '!', value: test, ...cursor.since(first) } : test;
}

export function parseCase(cursor: Cursor): Node {
  const first = cursor.next();
  const left = cursor.sees('WHEN') ? undefined : parseExpression(cursor);
  const branches = [];
  do {
    cursor.expect('WHEN');
    const right = parseExpression(cursor);
    const condition: Node = left ? { kind: 'binary', operator: '==', left, right, ...cursor.since(right) } : right;
    cursor.expect('THEN');
    branches.push({ condition, then: parseExpression(cursor) });
  } while (cursor.sees('WHEN'));
  const otherwise = cursor.take('ELSE') ? parseExpression(cursor) : undefined;
  cursor.expect('END');
  return { kind: 'case', branches, otherwise, ...cursor.since(first) };
}

export function seesAggregate(cursor: Cursor): boolean {
  return (
    cursor.sees('AGG', '<') || (cursor.peek().kind === 'keyword' && cursor.seesName() && cursor.peek(1).text === '(')
  );
}

export function parseAggregate(cursor: Cursor): Node {
  const first = cursor.next();
  if (cursor.sees('<')) parseTypeArguments(cursor);
  cursor.expect('(');
  const distinct = cursor.take('DISTINCT');
  const args = cursor.take('*') || cursor.sees(')') ? [] : cursor.list(() => parseExpression(cursor));
  cursor.expect(')', 'a comma or ")"');
  const within = cursor.take('WITHIN', 'GROUP', '(') ? parseOrder(cursor) : undefined;
  if (within) cursor.expect(')');
  const window = cursor.take('OVER') ? parseWindow(cursor) : undefined;
  return { kind: 'aggregate', name: first.text, distinct, args, within, window, ...cursor.since(first) };
}

/** Empty when no `ORDER BY` follows. */
export function parseOrder(cursor: Cursor): SortKey[] {
  if (!cursor.take('ORDER', 'BY')) return [];
  return cursor.list(() => ({
    value: parseExpression(cursor),
    descending: cursor.takeAny(['ASC', 'DESC']) === 'DESC',
  }));
}

function parseWindow(cursor: Cursor): Window {
  cursor.expect('(');
  const partition = cursor.take('PARTITION', 'BY') ? cursor.list(() => parseExpression(cursor)) : [];
  const window: Window = { partition, order: parseOrder(cursor) };
  if (cursor.take('ROWS')) {
    const between = cursor.take('BETWEEN');
    const from = parseBound(cursor);
    if (between) cursor.expect('AND');
    window.rows = [from, between ? parseBound(cursor) : 0];
  }
  cursor.expect(')');
  return window;
}

function parseBound(cursor: Cursor): number {
  if (cursor.take('CURRENT', 'ROW')) return 0;
  if (!/^(\d{1,9}|UNBOUNDED)$/.test(cursor.peek().text)) cursor.unexpected('a number of rows');
  const count = cursor.take('UNBOUNDED') ? Infinity : Number(cursor.next().text);
  if (cursor.take('PRECEDING')) return -count;
  cursor.expect('FOLLOWING', 'PRECEDING or FOLLOWING');
  return count;
}
