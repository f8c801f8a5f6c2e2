import type { Cursor } from '../../schema/text/usql/cursor';
import { parseArguments, parseExpression } from '../../schema/text/usql/parse-expression';
import { parseColumn, parseExtract } from '../../schema/text/usql/parse-extract';
import { parseOrder } from '../../schema/text/usql/parse-sql-expression';
import { parseType } from '../../schema/text/usql/types';
import { parseFrom } from './parse-from';
import type { Item, Ordering, Query, SetOperation } from './script';

const CUSTOM_OPERATORS: Record<string, string> = {
  PROCESS: 'mapInPandas or mapPartitions',
  REDUCE: 'groupBy with applyInPandas, or groupByKey with flatMapGroups',
  COMBINE: 'cogroup',
};

export function parseQuery(cursor: Cursor): Query {
  const query = parseSets(cursor, ['UNION', 'OUTER UNION', 'EXCEPT'], () =>
    parseSets(cursor, ['INTERSECT'], () => parseTerm(cursor)),
  );
  // Hints for U-SQL's optimizer.
  if (cursor.take('OPTION', '(')) {
    cursor.skipTo();
    cursor.expect(')');
  }
  return query;
}

function parseSets(cursor: Cursor, operators: SetOperation['operator'][], operand: () => Query): Query {
  return cursor.nested(() => {
    for (let left = operand(); ; cursor.deepen()) {
      const first = cursor.peek();
      const operator = operators.find((words) => cursor.take(...words.split(' ')));
      if (!operator) return left;
      const all = cursor.takeAny(['ALL', 'DISTINCT']) === 'ALL' || operator === 'OUTER UNION';
      if (operator === 'OUTER UNION' && !cursor.sees('BY', 'NAME')) cursor.unexpected('BY NAME');
      const name = (): string => (cursor.take('*') ? '*' : cursor.name("a column's name").name);
      const byName = cursor.take('BY', 'NAME') ? (cursor.take('ON') ? cursor.bracketed(name) : []) : undefined;
      left = { kind: 'set', operator, all, byName, left, right: operand(), ...cursor.since(first) };
    }
  });
}

/** A query with no set operator outside brackets. */
export function parseTerm(cursor: Cursor): Query {
  const first = cursor.peek();
  if (cursor.sees('SELECT')) return parseSelect(cursor);
  if (cursor.sees('EXTRACT')) return parseExtract(cursor);
  if (first.kind === 'variable') return { kind: 'rowset', name: cursor.next().text, ...cursor.since(first) };
  if (cursor.take('(')) {
    const query = parseQuery(cursor);
    cursor.expect(')');
    return query;
  }
  if (first.kind === 'keyword' && first.text in CUSTOM_OPERATORS) return parseCustomOperator(cursor);
  if (first.kind !== 'name') cursor.unexpected('a rowset');
  const { name } = parseType(cursor);
  const isFunction = cursor.sees('(') && parseArguments(cursor);
  const reason = isFunction
    ? `${name} is a function of the U-SQL catalog. Translate its body, as a function that returns a DataFrame.`
    : `${name} is a table or view of the U-SQL catalog. In Spark, use spark.table once its data has been moved.`;
  return { kind: 'foreign', reason, ...cursor.since(first) };
}

function parseCustomOperator(cursor: Cursor): Query {
  const first = cursor.next();
  cursor.skipTo('PRODUCE', ';');
  // A column with no type keeps that of the input, which is not followed here.
  const columns = cursor.take('PRODUCE')
    ? cursor.attempt(() => {
        const typed = cursor.list(() => parseColumn(cursor));
        return typed.some(({ type }) => /^(READONLY|REQUIRED)$/.test(type.name)) ? undefined : typed;
      })
    : undefined;
  cursor.skipTo(';');
  const reason = `${first.text} runs a custom operator: .NET code that Spark cannot run. Use ${CUSTOM_OPERATORS[first.text]}.`;
  return { kind: 'foreign', reason, columns, ...cursor.since(first) };
}

function parseSelect(cursor: Cursor): Query {
  const first = cursor.next();
  const distinct = cursor.takeAny(['DISTINCT', 'ALL']) === 'DISTINCT';
  const items = cursor.list(() => parseItem(cursor));
  cursor.expect('FROM', 'a comma or FROM');
  const from = parseFrom(cursor);
  const where = cursor.take('WHERE') ? parseExpression(cursor) : undefined;
  const groupBy = cursor.take('GROUP', 'BY') ? cursor.list(() => parseExpression(cursor)) : [];
  const having = cursor.take('HAVING') ? parseExpression(cursor) : undefined;
  const ordering = parseOrdering(cursor);
  return { kind: 'select', distinct, items, from, where, groupBy, having, ordering, ...cursor.since(first) };
}

function parseItem(cursor: Cursor): Item {
  const first = cursor.peek();
  if (cursor.take('*')) return { kind: 'all', ...cursor.since(first) };
  if (cursor.peek(1).text === '.' && cursor.peek(2).text === '*') {
    const of = first.kind === 'variable' ? cursor.next().text : cursor.name('an alias').name;
    cursor.take('.', '*');
    return { kind: 'all', of, ...cursor.since(first) };
  }
  const value = parseExpression(cursor);
  return { kind: 'value', value, alias: parseAlias(cursor), ...cursor.since(first) };
}

export function parseAlias(cursor: Cursor): string | undefined {
  return cursor.take('AS') ? cursor.name('a name').name : undefined;
}

export function parseOrdering(cursor: Cursor): Ordering {
  const ordering: Ordering = { keys: parseOrder(cursor) };
  if (cursor.take('OFFSET')) {
    ordering.offset = parseExpression(cursor);
    cursor.takeAny(['ROW', 'ROWS']);
  }
  if (cursor.take('FETCH')) {
    cursor.takeAny(['FIRST', 'NEXT']);
    ordering.fetch = parseExpression(cursor);
    cursor.takeAny(['ROW', 'ROWS']);
    cursor.take('ONLY');
  }
  return ordering;
}
