import type { Cursor } from './cursor';
import { parseAggregate, parseCase, parsePredicate, seesAggregate } from './parse-sql-expression';
import type { Argument, Node, TypeName } from './syntax';
import { parseType, parseTypeArguments, scalarNamed } from './types';

/** From the loosest to the tightest. `NOT` has a level of its own. */
const LEVELS = [
  ['OR'],
  ['AND'],
  ['NOT'],
  ['??'],
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));
const COMPARISON = levelOf('<');
const SYNONYMS: Record<string, string> = { OR: '||', AND: '&&' };

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
  ['NULL', null],
]);
const ESCAPES: Record<string, string> = { 0: '\0', a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function parseExpression(cursor: Cursor): Node {
  return cursor.nested(() => {
    const first = cursor.peek();
    const lambda = parseLambda(cursor);
    if (lambda) return lambda;
    const branches = [];
    let last = parseBinary(cursor, 0);
    while (cursor.take('?')) {
      branches.push({ condition: last, then: parseExpression(cursor) });
      cursor.expect(':');
      last = parseBinary(cursor, 0);
    }
    return branches.length ? { kind: 'case', branches, otherwise: last, ...cursor.since(first) } : last;
  });
}

/** What can stand on either side of a comparison. */
export function parseOperand(cursor: Cursor): Node {
  return parseBinary(cursor, COMPARISON + 1);
}

export function parseArguments(cursor: Cursor): Argument[] {
  if (cursor.take('(', ')')) return [];
  return cursor.bracketed(() => {
    const name = cursor.peek(1).text === ':' ? cursor.name("a parameter's name") : undefined;
    if (name) cursor.next();
    return { name, value: parseExpression(cursor) };
  });
}

function parseLambda(cursor: Cursor): Node | undefined {
  const first = cursor.peek();
  const name = (): string => cursor.name('a name').name;
  const mayBe = cursor.peek(1).text === '=>' || (cursor.sees('(') && [',', ')'].includes(cursor.peek(2).text));
  const parameters = mayBe
    ? cursor.attempt(() => {
        const names = cursor.sees('(') ? cursor.bracketed(name) : [name()];
        return cursor.take('=>') ? names : undefined;
      })
    : undefined;
  if (!parameters) return undefined;
  if (!cursor.sees('{')) return { kind: 'lambda', parameters, body: parseExpression(cursor), ...cursor.since(first) };
  return foreign(cursor, first, 'A lambda with statements is not translated. In Spark, write a UDF.');
}

function foreign(cursor: Cursor, first: { start: number }, reason: string): Node {
  cursor.skipTo(',', ';', 'AS', 'FROM');
  return { kind: 'foreign', reason, ...cursor.since(first) };
}

function parseBinary(cursor: Cursor, lowest: number): Node {
  return cursor.nested(() => {
    const first = cursor.peek();
    let left: Node =
      lowest <= levelOf('NOT') && cursor.take('NOT')
        ? { kind: 'unary', operator: '!', value: parseBinary(cursor, levelOf('NOT')), ...cursor.since(first) }
        : parseUnary(cursor);
    for (; ; cursor.deepen()) {
      const predicate = lowest <= COMPARISON && parsePredicate(cursor, left);
      if (predicate) {
        left = predicate;
        continue;
      }
      const token = cursor.peek();
      const shifts = cursor.sees('>', '>') && cursor.peek(1).start === token.end;
      const operator = shifts ? '>>' : token.text;
      const level = levelOf(operator);
      if (level < lowest || operator === 'NOT') return left;
      cursor.position += shifts ? 2 : 1;
      const right = parseBinary(cursor, operator === '??' ? level : level + 1);
      left = { kind: 'binary', operator: SYNONYMS[operator] ?? operator, left, right, ...cursor.since(token) };
    }
  }, 1);
}

function parseUnary(cursor: Cursor): Node {
  const first = cursor.peek();
  const operand = (): Node => cursor.nested(() => parseUnary(cursor));
  const operator = cursor.takeAny(['-', '+', '!', '~']);
  if (operator) return { kind: 'unary', operator, value: operand(), ...cursor.since(first) };
  const type = cursor.sees('(') && cursor.seesName(1) && cursor.attempt(() => parseCastType(cursor));
  if (type) return { kind: 'cast', type, value: operand(), ...cursor.since(first) };
  return cursor.nested(() => parseSuffixes(cursor, parsePrimary(cursor)), 0);
}

/** C#'s rule: a name in brackets is a cast if it is plainly a type, or if a value follows at once. */
function parseCastType(cursor: Cursor): TypeName | undefined {
  cursor.next();
  const type = parseType(cursor);
  if (!cursor.take(')')) return undefined;
  const { kind, text } = cursor.peek();
  const valueFollows = text === '(' || ['name', 'variable', 'string', 'number'].includes(kind);
  return valueFollows || scalarNamed(type.name) || type.args.length ? type : undefined;
}

function parseSuffixes(cursor: Cursor, primary: Node): Node {
  for (let of = primary; ; cursor.deepen()) {
    const dot = cursor.takeAny(['.', '?.']);
    const typeArgs = !dot && cursor.sees('<') && cursor.attempt(() => parseCallTypes(cursor));
    if (dot) {
      of = { kind: 'member', of, conditional: dot === '?.', ...cursor.name('a name') };
    } else if (cursor.sees('(')) {
      of = { kind: 'call', callee: of, args: parseArguments(cursor), typeArgs: typeArgs || [], ...cursor.since(of) };
    } else if (cursor.take('[') || cursor.take('?', '[')) {
      const conditional = cursor.peek(-2).text === '?';
      const key = parseExpression(cursor);
      cursor.expect(']');
      of = { kind: 'index', of, key, conditional, ...cursor.since(of) };
    } else return of;
  }
}

function parseCallTypes(cursor: Cursor): TypeName[] | undefined {
  const types = parseTypeArguments(cursor);
  return cursor.sees('(') ? types : undefined;
}

function parsePrimary(cursor: Cursor): Node {
  const token = cursor.peek();
  const { kind, text, start, end } = token;
  if (cursor.take('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (text === 'CASE') return parseCase(cursor);
  if (text === 'new') return parseNew(cursor);
  if (seesAggregate(cursor)) return parseAggregate(cursor);
  if (text === 'from' && cursor.peek(2).text === 'in') {
    return foreign(cursor, token, 'A LINQ query is not translated. In Spark, use transform and filter on the array.');
  }
  if (!WORDS.has(text) && cursor.seesName()) return { kind: 'name', ...cursor.name('a name') };
  if (!WORDS.has(text) && !['string', 'number', 'variable'].includes(kind)) cursor.unexpected('a value');
  cursor.next();
  if (kind === 'number') return { kind, text, start, end };
  if (kind === 'variable') return { kind, name: text, start, end };
  if (kind !== 'string') return { kind: 'word', value: WORDS.get(text)!, start, end };
  if (text.startsWith('$')) {
    const reason = 'An interpolated string is not translated. Write it with String.Format; in Spark, use concat.';
    return { kind: 'foreign', reason, start, end };
  }
  return { kind: 'text', value: unquote(text), type: text.startsWith("'") ? 'char' : 'string', start, end };
}

function parseNew(cursor: Cursor): Node {
  const first = cursor.next();
  const type = cursor.take('[', ']') ? undefined : parseType(cursor);
  const args = cursor.sees('(') ? parseArguments(cursor) : [];
  const inBraces = <Item>(item: () => Item): Item[] => {
    const items = [];
    while (!cursor.take('}')) {
      items.push(item());
      if (!cursor.sees('}')) cursor.expect(',', 'a comma or "}"');
    }
    return items;
  };
  const entry = (): Node[] => (cursor.take('{') ? inBraces(() => parseExpression(cursor)) : [parseExpression(cursor)]);
  const items = cursor.take('{') ? inBraces(entry) : undefined;
  return { kind: 'new', type, args, items, ...cursor.since(first) };
}

function unquote(literal: string): string {
  if (literal.startsWith('@')) return literal.slice(2, -1).replaceAll('""', '"');
  return literal
    .slice(1, -1)
    .replace(/\\(?:([ux][\da-fA-F]{1,4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/g, (_, hex?: string, char = '') =>
      hex ? String.fromCodePoint(parseInt(hex.slice(1), 16)) : (ESCAPES[char] ?? char),
    );
}
