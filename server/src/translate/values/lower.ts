// From an expression of the script to one of Spark, with its C# type.
import { refuse } from '../../schema/text/usql/cursor';
import {
  dottedName,
  leftmost,
  type Argument,
  type Node,
  type NodeOf,
  type SortKey,
} from '../../schema/text/usql/syntax';
import { builtInType } from '../../schema/text/usql/types';
import type { Expression } from '../../targets/spark/expression';
import { fn, method, variable } from '../program/code';
import { aggregateNamed } from './aggregates';
import { arrayOf, collected, indexed, mapOf, pairOf } from './collections';
import { convert, explicitCast, unlessNull } from './conversions';
import { instanceMember, isStatic, refuseMember, shortName, staticMember } from './members';
import { asCondition, binary, chosen, isIn, numberOf, truth, unary } from './operators';
import { columnAt, nodesIn, type Scope } from './scope';
import { like } from './strings';
import { orNull, simple } from './types';
import { constantOf, NULL, type Value } from './value';

/** Some translations repeat an operand, so that nesting them could multiply the code without end. */
const MOST_NODES = 20_000;
const sizes = new WeakMap<object, number>();

function sizeOf(code: unknown): number {
  if (typeof code !== 'object' || code === null || 'summary' in code) return 0;
  const size = sizes.get(code) ?? Object.values(code).reduce((sum: number, inner) => sum + sizeOf(inner), 1);
  sizes.set(code, size);
  return size;
}

/** Never throws: what has no translation becomes a placeholder. */
export function lower(node: Node, scope: Scope): Value {
  const { translation } = scope;
  const before = translation.placeholders;
  return translation.attempt(
    node,
    () => {
      const { locals } = scope;
      const usesLocal = locals && nodesIn(node).some((each) => each.kind === 'name' && locals.has(each.name));
      const { warning, ...value } = (usesLocal ? undefined : scope.computed?.(node)) ?? translate(node, scope);
      if (sizeOf(value.code) > MOST_NODES) refuse('This expression is too large. Split it into several statements.');
      if (warning) translation.warn(warning, node);
      return value;
    },
    (reason, offset) => {
      // What fails only for want of an operand's type has had its message.
      const isConsequence = translation.placeholders > before && /unknown type|not known/.test(reason);
      return isConsequence ? translation.lastMissing! : translation.missingValue(reason, offset);
    },
  );
}

/** For a place that takes data, which a lambda or a member of an enum is not. */
export function lowerData(node: Node, scope: Scope): Value {
  const value = lower(node, scope);
  if (value.type.name !== 'lambda' && value.type.name !== 'option') return value;
  return scope.translation.missingValue('Only data can stand here. In Spark, write a function of columns.', node.start);
}

export function lowerCondition(node: Node, scope: Scope): Expression {
  const { translation } = scope;
  return translation.attempt(
    node,
    () => asCondition(truth(lower(node, scope))),
    (reason, offset) => translation.missingValue(reason, offset).code,
  );
}

export function directed(code: Expression, { descending }: SortKey): Expression {
  return descending ? method(code, 'desc') : code;
}

function translate(node: Node, scope: Scope): Value {
  const inner = (child: Node): Value => lowerData(child, scope);
  const { translation } = scope;
  switch (node.kind) {
    case 'text':
      return constantOf(node.type, node.value);
    case 'number':
      return numberOf(node.text);
    case 'word':
      return node.value === null ? NULL : constantOf('bool', node.value);
    case 'name':
      return scope.locals?.get(node.name) ?? columnAt(node, scope, true) ?? refuse(`There is no column ${node.name}.`);
    case 'variable':
      return translation.variables.get(node.name) ?? refuse(`${node.name} has not been declared.`);
    case 'member':
      return columnAt(node, scope) ?? member(node, undefined, scope);
    case 'call':
      if (node.callee.kind !== 'member')
        refuseMember(node.callee.kind === 'variable' ? node.callee.name : (dottedName(node.callee) ?? 'This call'));
      if (node.typeArgs.some(({ name }) => name !== 'string'))
        refuseMember(`${node.callee.name}<${node.typeArgs[0].name}>`);
      return member(node.callee, node.args, scope);
    case 'index': {
      const of = inner(node.of);
      return continued({ ...of, conditional: of.conditional || node.conditional }, indexed(of, inner(node.key)));
    }
    case 'unary':
      return unary(node.operator, inner(node.value));
    case 'binary':
      return binary(node.operator, inner(node.left), inner(node.right));
    case 'cast':
      return explicitCast(inner(node.value), builtInType(node.type), `A value cast to ${node.type.name}`);
    case 'new':
      return construct(node, scope);
    case 'lambda':
      return { ...NULL, constant: undefined, type: simple('lambda'), apply: (type) => applied(node, type, scope) };
    case 'case': {
      const [conditions, results] = (['condition', 'then'] as const).map((part) =>
        node.branches.map((branch) => inner(branch[part])),
      );
      return chosen(conditions, results, node.otherwise && inner(node.otherwise));
    }
    case 'in':
      return isIn(inner(node.value), node.list.map(inner));
    case 'like':
      return like(inner(node.value), inner(node.pattern), node.escape && inner(node.escape));
    case 'aggregate':
      if (node.window) return windowed(node, scope);
      if (scope.aggregate) return scope.aggregate(node);
      aggregateNamed(node, false);
      return refuse(`${node.name} can stand only in SELECT and HAVING.`);
    case 'foreign':
      return refuse(node.reason);
  }
}

function argumentsOf(args: Argument[], scope: Scope): Value[] {
  return args.map(({ name, value }) =>
    name ? refuse('Named arguments are not translated.', name) : lower(value, scope),
  );
}

function member(node: NodeOf<'member'>, args: Argument[] | undefined, scope: Scope): Value {
  const written = dottedName(node);
  const first = written?.split('.')[0] ?? '';
  if (written && !scope.locals?.has(first)) {
    const name = shortName((scope.translation.aliases.get(first) ?? first) + written.slice(first.length));
    if (isStatic(name)) return staticMember(name, args && argumentsOf(args, scope));
    const isData = scope.sources.some(
      ({ alias, columns, open }) => open || alias === first || columns.some((column) => column.name === first),
    );
    const followsStatic = name.split('.').length > 2 && isStatic(shortName(name.split('.', 2).join('.')));
    if (!isData && !followsStatic) refuseMember(written, undefined, leftmost(node));
    if (node.of.kind === 'name' && !columnAt(node.of, scope) && scope.sources.some(({ alias }) => alias === first)) {
      refuse(`${first} has no column ${node.name}.`);
    }
  }
  const of = lowerData(node.of, scope);
  const result = instanceMember(of, node.name, args && argumentsOf(args, scope));
  return continued({ ...of, conditional: of.conditional || node.conditional }, result);
}

/** After `?.`, a null passes through each link of the chain. */
function continued(of: Value, result: Value): Value {
  if (!of.conditional) return result;
  return { code: unlessNull(of.code, result.code), type: orNull(result.type), conditional: true };
}

function applied(node: NodeOf<'lambda'>, type: Value['type'], scope: Scope): Value {
  if (node.parameters.length > 1)
    refuse('A lambda with two parameters is not translated. In Spark, use transform.', node);
  const name = scope.translation.newName(node.parameters[0]);
  const locals = new Map(scope.locals).set(node.parameters[0], { code: variable(name), type });
  const body = lowerData(node.body, { ...scope, locals });
  return { code: { kind: 'closure', parameters: [name], body: body.code }, type: body.type };
}

function construct(node: NodeOf<'new'>, scope: Scope): Value {
  const args = argumentsOf(node.args, scope);
  const items = node.items?.map((entry) => entry.map((item) => lowerData(item, scope)));
  const name = node.type?.name.replace(/^System\.(Collections\.Generic\.|Globalization\.)?/, '');
  if (!node.type) return arrayOf(items?.flat() ?? []);
  if (name === 'KeyValuePair' && args.length === 2 && node.type.args.length === 2) {
    const [key, value] = node.type.args.map((type, at) => convert(args[at], builtInType(type)));
    return pairOf(key, value);
  }
  if (!/^(\[\]|List|SQL\.\w+|(\w+\.)*Sql(Array|Map))$/.test(name!)) return staticMember(`new.${name}`, args);
  const type = builtInType(name === 'List' ? { ...node.type, name: '[]' } : node.type);
  if (args.length === 1 && !items) return collected(args[0], type);
  if (args.length || (type.name !== 'array' && type.name !== 'map')) refuseMember(`new ${name}`, args);
  return type.name === 'map' ? mapOf(items ?? [], type) : arrayOf(items?.flat() ?? [], type.element);
}

function windowed(node: NodeOf<'aggregate'>, scope: Scope): Value {
  const aggregate = aggregateNamed(node, true);
  if (!scope.allowsWindows) refuse('A window function can stand only in a SELECT with no GROUP BY.');
  const inner = (child: Node): Value => lowerData(child, { ...scope, allowsWindows: false });
  const { partition: keys, order: sortKeys, rows: frame } = node.window!;
  const partition = keys.map((key) => inner(key).code);
  const order = sortKeys.map((key) => directed(inner(key.value).code, key));
  // Spark ranks only in some order, and its default frame also takes the later rows that tie with this one.
  if (aggregate.use === 'ordered' && !order.length) order.push(fn('monotonically_increasing_id'));
  const isFramed = (aggregate.use === 'any' || aggregate.use === 'framed') && order.length > 0;
  const rows = isFramed ? (frame ?? [-Infinity, 0]) : undefined;
  if (frame && (!isFramed || frame[0] > frame[1])) refuse(`These ROWS do not suit ${node.name} with this ORDER BY.`);
  return aggregate.translate({
    ...node,
    args: node.args.map(inner),
    within: node.within?.length === 1 ? { ...node.within[0], value: inner(node.within[0].value) } : undefined,
    over: (value) => ({ kind: 'over', value, partition, order: aggregate.use === 'whole' ? [] : order, rows }),
  });
}
