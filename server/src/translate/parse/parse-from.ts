import { refuse, type Cursor } from '../../schema/text/usql/cursor';
import { parseExpression } from '../../schema/text/usql/parse-expression';
import { parseOperator } from '../../schema/text/usql/parse-extract';
import type { Node } from '../../schema/text/usql/syntax';
import { parseType } from '../../schema/text/usql/types';
import { parseAlias, parseTerm } from './parse-query';
import type { From, JoinType } from './script';

const HINTS = [
  'HASH',
  'MERGE',
  'LOOP',
  'INDEXLOOKUP',
  'SERIAL',
  'PAIR',
  'FULLCROSS',
  'BROADCASTLEFT',
  'BROADCASTRIGHT',
];

export function parseFrom(cursor: Cursor): From {
  return cursor.nested(() => {
    for (let left = parseSource(cursor); ; cursor.deepen()) {
      if (cursor.sees('SAMPLE')) refuse('SAMPLE is not translated. In Spark, use sample or limit.', cursor.peek());
      const next =
        parseApply(cursor, left) ?? parsePivot(cursor, left) ?? parseUnpivot(cursor, left) ?? parseJoin(cursor, left);
      if (!next) return left;
      left = next;
    }
  });
}

function parseSource(cursor: Cursor): From {
  const first = cursor.peek();
  if (cursor.take('(', 'VALUES')) {
    const rows = cursor.list(() => cursor.bracketed(() => parseExpression(cursor)));
    cursor.expect(')', 'a comma or ")"');
    return { kind: 'values', rows, ...parseDerivedNames(cursor), ...cursor.since(first) };
  }
  if (cursor.sees('SELECT')) cursor.unexpected('a rowset');
  const table = first.kind === 'name' ? first.text : undefined;
  const query = parseTerm(cursor);
  return { kind: 'query', query, alias: parseAlias(cursor) ?? table, ...cursor.since(first) };
}

/** `AS alias(a, b)`, where an applier's columns also have types. */
function parseDerivedNames(cursor: Cursor): { alias: string; names: string[] } {
  const alias = parseAlias(cursor) ?? cursor.unexpected('AS');
  const names = cursor.bracketed(() => {
    const { name } = cursor.name("a column's name");
    if (cursor.seesName()) parseType(cursor);
    return name;
  });
  return { alias, names };
}

function parseApply(cursor: Cursor, left: From): From | undefined {
  const first = cursor.peek();
  if (!cursor.take('CROSS', 'APPLY') && !cursor.take('OUTER', 'APPLY')) return undefined;
  let list: Node;
  if (cursor.take('EXPLODE', '(')) {
    list = parseExpression(cursor);
    cursor.expect(')');
  } else {
    cursor.take('USING');
    const { name, start, end } = parseOperator(cursor, 'EXPLODE');
    const reason = `${name} is a custom applier: .NET code that Spark cannot run. Explode the result of a UDF.`;
    list = { kind: 'foreign', reason, start, end };
  }
  return {
    kind: 'apply',
    outer: first.text === 'OUTER',
    left,
    list,
    ...parseDerivedNames(cursor),
    ...cursor.since(first),
  };
}

function parsePivot(cursor: Cursor, left: From): From | undefined {
  const first = cursor.peek();
  if (!cursor.take('PIVOT', '(')) return undefined;
  const aggregate = parseExpression(cursor);
  if (aggregate.kind !== 'aggregate') refuse('PIVOT starts with an aggregate, such as SUM.', aggregate);
  cursor.expect('FOR');
  const key = parseColumnName(cursor);
  cursor.expect('IN');
  const columns = cursor.bracketed(() => ({
    value: parseExpression(cursor),
    name: parseAlias(cursor) ?? cursor.unexpected('AS'),
  }));
  cursor.expect(')');
  return { kind: 'pivot', left, aggregate, key, columns, alias: parseAlias(cursor), ...cursor.since(first) };
}

function parseUnpivot(cursor: Cursor, left: From): From | undefined {
  const first = cursor.peek();
  if (!cursor.take('UNPIVOT')) return undefined;
  const nulls = cursor.take('INCLUDE', 'NULLS');
  cursor.take('EXCLUDE', 'NULLS');
  cursor.expect('(');
  const value = cursor.name("a column's name").name;
  cursor.expect('FOR');
  const key = cursor.name("a column's name").name;
  cursor.expect('IN');
  const columns = cursor.bracketed(() => parseColumnName(cursor));
  cursor.expect(')');
  return { kind: 'unpivot', left, nulls, value, key, columns, alias: parseAlias(cursor), ...cursor.since(first) };
}

function parseColumnName(cursor: Cursor): Node {
  const { kind, text, start, end } = cursor.peek();
  if (kind === 'variable') cursor.next();
  const of: Node =
    kind === 'variable' ? { kind, name: text, start, end } : { kind: 'name', ...cursor.name('a column') };
  return cursor.take('.') ? { kind: 'member', of, conditional: false, ...cursor.name('a column') } : of;
}

function parseJoin(cursor: Cursor, left: From): From | undefined {
  const first = cursor.peek();
  if (cursor.sees('OUTER', 'UNION')) return undefined;
  const side = cursor.takeAny(['INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL']);
  const outer = cursor.take('OUTER');
  while (cursor.takeAny(HINTS));
  const word = cursor.takeAny(['JOIN', 'SEMIJOIN', 'ANTISEMIJOIN']);
  if (!word) return side || outer ? cursor.unexpected('JOIN') : undefined;
  const right = parseSource(cursor);
  if (side === 'CROSS') return { kind: 'join', type: 'cross', left, right, ...cursor.since(first) };
  cursor.expect('ON');
  const join = { kind: 'join' as const, on: parseExpression(cursor), ...cursor.since(first) };
  if (word === 'JOIN') {
    return { ...join, type: (side?.toLowerCase() ?? (outer ? 'left' : 'inner')) as JoinType, left, right };
  }
  const type = word === 'SEMIJOIN' ? 'semi' : 'anti';
  return side === 'RIGHT' ? { ...join, type, left: right, right: left } : { ...join, type, left, right };
}
