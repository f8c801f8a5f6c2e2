import { convert, fitText } from './convert';
import { FUNCTIONS, likeSource, nullIfAnyNull } from './functions';
import { arithmetic, divide, multiply, numberLiteral } from './numbers';
import type { Expression, Scope } from './scope';
import { compileSelect } from './select';
import { collated, commonType, comparable, isBinaryCollation, isText, parseType, SqlError, unmodelled } from './types';
import { WAREHOUSE_COLLATION } from './warehouse';

const PREDICATE = { name: 'predicate' };

/** Compiles a node of sqlglot's tree that gives a value. */
export function compile(node, scope: Scope): Expression {
  const expression = compileAny(node, scope);
  if (expression.type === PREDICATE) throw new SqlError(102, 'A condition is not a value');
  return expression;
}

export function compileCondition(node, scope: Scope): Expression {
  const expression = compileAny(node, scope);
  if (expression.type !== PREDICATE) throw new SqlError(4145, 'A value is not a condition');
  return expression;
}

function compileAny(node, scope: Scope): Expression {
  return (NODES[node.node] ?? unmodelled(node.node))(node, scope);
}

/** The text of a string literal. Without N it is limited to the database's code page. */
export function literalText(node): string {
  if (node.node !== 'National' && !node.is_string) throw new SqlError(102, 'A string literal was expected');
  const text = node.this.replace(/\\\r?\n/g, '');
  return node.node === 'National' ? text : text.replace(/[^\0-~]/g, '?');
}

function constant(type, value): Expression {
  return { type, run: () => value };
}

function stringLiteral(node): Expression {
  const text = literalText(node);
  const name = node.node === 'National' ? 'nvarchar' : 'varchar';
  return constant({ name, length: text.length > 4000 ? Infinity : text.length }, text);
}

function cast(node, written: string, scope: Scope, safe = false, style?: number): Expression {
  const [value, plain] = [compile(node, scope), parseType(written)];
  if (plain.name === 'xml' && scope.session.serverless) throw new SqlError(15854, 'The type xml is not supported');
  const utf8 = scope.session.isUtf8;
  const type = isText(plain) ? { ...plain, collation: value.type.collation, ...(utf8 && { utf8 }) } : plain;
  const run = () => {
    const input = value.run();
    try {
      return convert(input, value.type, type, style);
    } catch (error) {
      if (safe && [245, 8114, 9420].includes(error.number)) return null;
      throw error;
    }
  };
  return { type, run };
}

function compare(left: Expression, right: Expression, test): Expression {
  const type = commonType([left.type, right.type]);
  return nullIfAnyNull(PREDICATE, [left, right], (a, b) => test(comparable(a, type), comparable(b, type)));
}

const operands = (node, scope): [Expression, Expression] => [
  compile(node.this, scope),
  compile(node.expression, scope),
];
const comparison = (test) => (node, scope) => compare(...operands(node, scope), test);

/** The engine may evaluate both sides, so the model always does. */
const logical = (decisive: boolean) => (node, scope) => {
  const sides = [node.this, node.expression].map((side) => compileCondition(side, scope));
  const run = () => {
    const values = sides.map((side) => side.run());
    return values.includes(decisive) ? decisive : values.includes(null) ? null : !decisive;
  };
  return { type: PREDICATE, run };
};

/** Unless one side has no length, the result is cut at 8000 bytes. */
function add(node, scope): Expression {
  const sides = operands(node, scope);
  if (!sides.every(({ type }) => isText(type))) return arithmetic(sides, (a, b) => a + b);
  const { name, collation } = commonType(sides.map(({ type }) => type));
  const sum = sides[0].type.length + sides[1].type.length;
  const type = { name, collation, length: sum === Infinity ? sum : Math.min(sum, name === 'nvarchar' ? 4000 : 8000) };
  return nullIfAnyNull(type, sides, (a, b) => fitText(a + b, type));
}

/** Under the default collation, case does not count, and [0-9] takes other digits too. */
function like(node, scope): Expression {
  const [text, pattern] = operands(node, scope);
  const exact = isBinaryCollation(commonType([text.type, pattern.type]));
  const expression = new RegExp(`^${likeSource(pattern.run())}$`, exact ? 's' : 'si');
  return nullIfAnyNull(
    PREDICATE,
    [text],
    (value) => expression.test(exact ? value : value.normalize('NFKC')) !== !!node.negate,
  );
}

function among(node, scope): Expression {
  const value = compile(node.this, scope);
  const items = node.expressions.map((item) => compile(item, scope));
  const type = commonType([value, ...items].map((each) => each.type));
  const known = new Set(items.map((item) => comparable(item.run(), type)));
  return nullIfAnyNull(PREDICATE, [value], (found) => known.has(comparable(found, type)));
}

/** The methods of OPENROWSET's alias are kept as columns that no other name reaches. */
function method({ this: owner, expression: called }, scope: Scope): Expression {
  if (called.this !== 'value') return scope.column(owner.this, `${called.this}()`);
  const xml = scope.column(owner.this.this, owner.expression.this);
  const [path, type] = called.expressions.map(literalText);
  if (xml.type.name !== 'xml' || path !== '.') unmodelled(`method value('${path}') of ${xml.type.name}`);
  return { type: parseType(type), run: xml.run };
}

function caseOf(node, scope): Expression {
  const subject = node.this && compile(node.this, scope);
  const tests = node.ifs.map((branch) =>
    subject ? compare(subject, compile(branch.this, scope), (a, b) => a === b) : compileCondition(branch.this, scope),
  );
  const results = [...node.ifs.map((branch) => branch.true), node.default ?? { node: 'Null' }].map((result) =>
    compile(result, scope),
  );
  return {
    type: commonType(results.map(({ type }) => type)),
    run: () => results.at(tests.findIndex((test) => test.run())).run(),
  };
}

function subquery(node, scope): Expression {
  const { columns, rows } = compileSelect(node.this, scope.session, scope);
  if (columns.length !== 1) throw new SqlError(116, 'A subquery must have one column');
  const run = () => {
    const found = rows();
    if (found.length > 1) throw new SqlError(512, 'Subquery returned more than 1 value');
    return found[0]?.[0] ?? null;
  };
  return { type: columns[0].type, run };
}

function across(node, scope: Scope): Expression {
  if (!scope.across) throw new SqlError(4108, 'An aggregate or window function may not appear here');
  return scope.across(node);
}

function call(node, scope): Expression {
  const name = node.this.toUpperCase();
  if (['MAX', 'MIN', 'STRING_AGG', 'COUNT_BIG'].includes(name)) return across(node, scope);
  const args = node.expressions ?? [];
  const build = FUNCTIONS[name] ?? unmodelled(`function ${name}`);
  return build(...args.map((arg, index) => (name === 'DATEADD' && !index ? arg.this.this : compile(arg, scope))));
}

const NODES = {
  Null: () => constant({ name: 'null' }, null),
  Literal: (node) => (node.is_string ? stringLiteral(node) : numberLiteral(node.this)),
  National: stringLiteral,
  Column: (node, scope) => scope.column(node.table?.this, node.this.this),
  Parameter: (node, scope) => scope.session.variable(node.this.this),
  Dot: method,
  Paren: (node, scope) => compileAny(node.this, scope),
  Subquery: subquery,
  Anonymous: call,
  Window: across,
  WithinGroup: across,
  Case: caseOf,
  Cast: (node, scope) => cast(node.this, node.to.written, scope),
  TryCast: (node, scope) => cast(node.this, node.to.written, scope, true),
  Convert: (node, scope) => cast(node.expression, node.this.written, scope, false, Number(node.style?.this)),
  Collate: (node, scope) => {
    const value = compile(node.this, scope);
    if (!isText(value.type)) throw new SqlError(447, `${value.type.name} is invalid for COLLATE`);
    const isOwn = scope.session.isWarehouse && node.expression.this === 'DATABASE_DEFAULT';
    const type = collated(value.type, isOwn ? WAREHOUSE_COLLATION : node.expression.this, true);
    return nullIfAnyNull(type, [value], (text) => fitText(text, type));
  },
  Add: add,
  Sub: (node, scope) => arithmetic(operands(node, scope), (a, b) => a - b),
  Mul: (node, scope) => multiply(operands(node, scope)),
  Div: (node, scope) => divide(operands(node, scope)),
  Mod: (node, scope) => arithmetic(operands(node, scope), (a, b) => a % b),
  Neg: (node, scope) => arithmetic([compile(node.this, scope)], (a) => -a),
  EQ: comparison((a, b) => a === b),
  NEQ: comparison((a, b) => a !== b),
  LT: comparison((a, b) => a < b),
  GT: comparison((a, b) => a > b),
  GTE: comparison((a, b) => a >= b),
  In: among,
  Exists: (node, scope) => {
    const { rows } = compileSelect(node.this, scope.session, scope);
    return { type: PREDICATE, run: () => rows().length > 0 };
  },
  LTE: comparison((a, b) => a <= b),
  Between: ({ this: value, low, high }, scope) => {
    const atMost = (left, right) => ({ node: 'LTE', this: left, expression: right });
    return NODES.And({ this: atMost(low, value), expression: atMost(value, high) }, scope);
  },
  Like: like,
  Is: (node, scope) => {
    const value = compile(node.this, scope);
    return { type: PREDICATE, run: () => (value.run() === null) !== !!node.negate };
  },
  Not: (node, scope) => nullIfAnyNull(PREDICATE, [compileCondition(node.this, scope)], (value) => !value),
  And: logical(false),
  Or: logical(true),
};
