import { indent } from '../text/layout';
import type { ApiExpression, Argument, Definition, Infix, Method } from './api-expression';
import type { Expression } from './expression';
import type { Speller } from './speller';
import type { Syntax } from './syntax';

const WIDTH = 100;

/** Operators whose chains need no inner brackets. */
const CHAINED: Infix[] = ['AND', 'OR', '+', '*'];

/** Methods that take a literal as it is. */
const TAKE_LITERALS: Method[] = ['eqNullSafe', 'isin', 'contains', 'startsWith', 'endsWith'];

/** Spells what only the DataFrame API has, and keeps track of the names that it needs. */
export class ApiSpeller {
  readonly definitions = new Set<Definition>();
  readonly variables = new Set<string>();
  usesWindow = false;

  constructor(
    private readonly speller: Speller,
    private readonly syntax: Syntax,
  ) {}

  column(value: ApiExpression): string {
    const { speller, syntax } = this;
    const args = (given: Argument[]): string[] => given.map((arg) => this.argument(arg));
    switch (value.kind) {
      case 'boolean':
      case 'number':
        return speller.function('lit', [this.loose(value)]);
      case 'builtin':
        return speller.function(syntax.api.rename(value.name), args(value.args));
      case 'method': {
        const start = `${speller.operand(value.of)}.${syntax.api.rename(value.name)}`;
        if (!value.args.length) return start + syntax.api.noArguments;
        const texts = TAKE_LITERALS.includes(value.name) ? value.args.map((arg) => this.loose(arg)) : args(value.args);
        return start + speller.call('', texts);
      }
      case 'index':
        return speller.operand(value.of) + syntax.api.index(this.loose(value.key));
      case 'infix':
        return this.infix(value);
      case 'not':
        return syntax.api.not + speller.operand(value.value);
      case 'case': {
        const links = value.branches.map(({ condition, then }, at) =>
          speller.call(at ? '.when' : `${syntax.functions}when`, [speller.column(condition), this.loose(then)]),
        );
        if (value.otherwise) links.push(speller.call('.otherwise', [this.loose(value.otherwise)]));
        return this.joined(links, '');
      }
      case 'over':
        return speller.operand(value.value) + speller.call('.over', [this.window(value)]);
      case 'variable':
        this.variables.add(value.name);
        return syntax.variable(value.name);
      case 'closure':
        return syntax.api.closure(value.parameters.map(syntax.variable), speller.column(value.body));
      case 'apply':
        this.definitions.add(value.callee);
        return speller.call(syntax.variable(value.callee.name), args(value.args));
    }
  }

  argument(value: Argument): string {
    if (typeof value === 'object') return this.speller.column(value);
    if (typeof value === 'boolean') return this.syntax.api.boolean(value);
    return typeof value === 'string' ? this.speller.string(value) : String(value);
  }

  /** For a place that takes a column or any plain value. */
  loose(value: Argument): string {
    if (typeof value !== 'object') return this.argument(value);
    if (value.kind === 'number') return value.text + (value.type === 'long' ? this.syntax.api.longSuffix : '');
    const plain = value.kind === 'boolean' || value.kind === 'literal' ? value.value : null;
    return this.argument(plain ?? value);
  }

  /** The functions that have been used, each after those that it calls. */
  define(): string[] {
    const texts = new Map<Definition, string>();
    const visit = (definition: Definition): void => {
      if (texts.has(definition)) return;
      this.definitions.clear();
      const text = this.definition(definition);
      [...this.definitions].forEach(visit);
      texts.set(definition, text);
    };
    [...this.definitions].forEach(visit);
    return [...texts.values()];
  }

  /** Pieces on one line if they fit. Else brackets let each have its own. */
  joined(pieces: string[], gap: string): string {
    const line = pieces.join(gap);
    if (pieces.length === 1 || (line.length <= WIDTH && !line.includes('\n'))) return line;
    return `(\n${indent(pieces.join('\n'), this.syntax.indent)}\n)`;
  }

  private definition(definition: Definition): string {
    const { syntax } = this;
    if ('source' in definition) return definition.source[syntax.language];
    const { name, summary, parameters, body } = definition;
    const text = indent(this.speller.column(body), syntax.indent).trimStart();
    return syntax.api.define(syntax.variable(name), summary, parameters.map(syntax.variable), text);
  }

  private infix(value: ApiExpression & { kind: 'infix' }): string {
    const { speller, syntax } = this;
    const symbols: Partial<Record<Infix, string>> = { '=': syntax.equals, AND: syntax.and, OR: syntax.api.or };
    const symbol = symbols[value.operator] ?? value.operator;
    const pieces: string[] = [];
    for (let { left, right } = value; ; { left, right } = left) {
      const isPlain = right.kind === 'literal' || right.kind === 'number';
      pieces.unshift(`${symbol} ${isPlain ? this.loose(right) : speller.operand(right)}`);
      if (left.kind === 'infix' && left.operator === value.operator && CHAINED.includes(left.operator)) continue;
      return this.joined([speller.operand(left), ...pieces], ' ');
    }
  }

  private window({ partition, order, rows }: ApiExpression & { kind: 'over' }): string {
    const link = (name: string, values: Expression[]): string =>
      this.speller.call(
        name,
        values.map((each) => this.speller.argument(each)),
      );
    const bound = (offset: number): string => {
      if (offset === 0) return 'Window.currentRow';
      return Number.isFinite(offset) ? String(offset) : `Window.unbounded${offset < 0 ? 'Preceding' : 'Following'}`;
    };
    const links = [
      ...(partition.length || !order.length ? [link('.partitionBy', partition)] : []),
      ...(order.length ? [link('.orderBy', order)] : []),
      ...(rows ? [`.rowsBetween(${rows.map(bound).join(', ')})`] : []),
    ];
    this.usesWindow = true;
    return this.joined([`Window${links[0]}`, ...links.slice(1)], '');
  }
}
