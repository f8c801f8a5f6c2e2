import { blank } from '../text/blanks';
import { indent } from '../text/layout';
import { isPlainWord } from '../text/reserved-words';
import { ApiSpeller } from './api-speller';
import type { Expression, Named, Options } from './expression';
import { FUNCTIONS } from './functions';
import type { Setting } from './pipeline';
import { escapeCharacter, inBackticks, sqlText, UNPRINTABLE } from './sql-text';
import type { Syntax, Used } from './syntax';
import type { SparkType } from './types';

const WIDTH = 100;

/** Python refuses 200 open brackets, so a type this deep gets a variable of its own. */
const DEEPEST_TYPE = 24;

/** Spells values and types for the DataFrame API, and keeps track of what they need declared or imported. */
export class Speller {
  readonly used: Used = { types: new Set(), helpers: new Set(), environment: false };
  /** Variables, each after those that it uses. */
  readonly declarations: string[] = [];
  readonly api: ApiSpeller;
  private readonly variables = new Map<string, string>();

  constructor(
    private readonly syntax: Syntax,
    private readonly newName: (wish: string) => string,
  ) {
    this.api = new ApiSpeller(this, syntax);
  }

  /** Both languages read these escapes alike. */
  string(value: Setting): string {
    const escaped = (text: string): string => text.replace(/[\\"]/g, '\\$&').replace(UNPRINTABLE, escapeCharacter);
    if (typeof value === 'string') return `"${escaped(value)}"`;
    if ('example' in value) return `"${blank(escaped(value.example))}"`;
    this.used.environment = true;
    return this.syntax.environment(value.variable);
  }

  /** Items between brackets: on one line if they fit and `broken` is not set, else each on its own. */
  bracket([open, close]: [string, string], items: string[], broken = false): string {
    const line = open + items.join(', ') + close;
    if (!items.length || (!broken && line.length <= WIDTH && !line.includes('\n'))) return line;
    return `${open}\n${indent(items.join(',\n'), this.syntax.indent)}${this.syntax.trailingComma ? ',' : ''}\n${close}`;
  }

  /** A lone argument that spans lines keeps the call's brackets on its own first and last. */
  call(name: string, args: string[], broken = false): string {
    if (args.length === 1 && args[0].includes('\n') && !broken) return `${name}(${args[0]})`;
    return this.bracket([`${name}(`, ')'], args, broken);
  }

  dictionary(options: Record<string, Setting>): string {
    const entries = Object.entries(options).map(([key, value]) =>
      this.syntax.entry(this.string(key), this.string(value)),
    );
    return this.bracket(this.syntax.dictionary, entries);
  }

  /** A variable that holds the type. */
  schema(type: SparkType, wish: string): string {
    return this.variableFor(this.type(type, 0), wish);
  }

  /** Declares a variable, unless one has this value already. */
  variableFor(code: string, wish: string): string {
    let variable = this.variables.get(code);
    if (!variable) {
      variable = this.syntax.variable(this.newName(wish));
      this.variables.set(code, variable);
      this.declarations.push(this.syntax.declare(variable, code));
    }
    return variable;
  }

  /** A column for `select` or `struct`, with an alias unless it has that name already. */
  named({ name, value }: Named): string {
    if (value.kind === 'column' && !value.blank && value.path.at(-1) === name) return this.argument(value);
    return `${this.operand(value)}.${this.syntax.alias}(${this.string(name)})`;
  }

  /** A column, by its name alone where the language allows. */
  argument(value: Expression): string {
    return value.kind === 'column' && this.syntax.takesNames ? this.path(value) : this.column(value);
  }

  function(name: string, args: string[]): string {
    return this.call(this.syntax.functions + name, args);
  }

  /** A column that an operator or a method can be applied to. */
  operand(value: Expression): string {
    const text = this.column(value);
    // An infix of several lines comes in brackets.
    const isOpen =
      value.kind === 'operator' || value.kind === 'not' || (value.kind === 'infix' && !text.includes('\n'));
    return isOpen ? `(${text})` : text;
  }

  column(value: Expression): string {
    const { syntax } = this;
    const options = (given: Options): string[] => (Object.keys(given).length ? [this.dictionary(given)] : []);
    switch (value.kind) {
      case 'column':
        return `${syntax.functions}col(${this.path(value)})`;
      case 'field':
        return `${this.column(value.of)}.getField(${this.string(value.name)})`;
      case 'literal':
        return this.function('lit', [this.plain(value)]);
      case 'pattern':
        return value.name ? this.variableFor(this.plain(value), value.name) : this.function('lit', [this.plain(value)]);
      case 'call':
        return this.application(value);
      case 'cast':
        // Column.try_cast came with Spark 4.
        if (value.orNull) return this.sql(value);
        return `${this.operand(value.value)}.cast(${this.string(value.to.sql.toLowerCase())})`;
      case 'when': {
        const chosen = this.function('when', [this.column(value.condition), this.column(value.then)]);
        return value.otherwise ? chosen + this.call('.otherwise', [this.column(value.otherwise)]) : chosen;
      }
      case 'operator': {
        const own: Record<string, string> = { '=': syntax.equals, AND: syntax.and, OR: syntax.api.or };
        const operator =
          value.operator === '!=' && syntax.language === 'scala' ? '=!=' : (own[value.operator] ?? value.operator);
        const right = value.right.kind === 'literal' ? this.api.loose(value.right) : this.operand(value.right);
        return `${this.operand(value.left)} ${operator} ${right}`;
      }
      case 'between':
        return (
          this.operand(value.value) + this.call('.between', [this.api.loose(value.low), this.api.loose(value.high)])
        );
      case 'struct': {
        const fields = value.fields.map((each) => this.named(each));
        return this.call(`${syntax.functions}struct`, fields, fields.length > 3 || fields.join().includes('\n'));
      }
      case 'from-json': {
        const schema = value.name ? this.schema(value.type, `${value.name}_schema`) : this.type(value.type, 0);
        return this.function('from_json', [this.argument(value.text), schema, ...options(value.options)]);
      }
      case 'to-json':
        return this.function('to_json', [this.argument(value.value), ...options(value.options)]);
      case 'file':
        return this.column({
          kind: 'column',
          path: ['_metadata', `file_${value.part === 'path' ? 'path' : 'block_start'}`],
        });
      case 'helper': {
        this.used.helpers.add('as_json').add(value.name);
        const name = syntax.variable(value.name);
        if (!value.named)
          return this.call(
            name,
            value.args.map((arg) => this.column(arg)),
          );
        const entries = value.named.map((each) => syntax.entry(this.string(each.name), this.column(each.value)));
        return name + this.bracket(syntax.namedArguments, entries);
      }
      case 'shorthand':
        return this.api.column({ ...value, kind: 'apply' });
      case 'row-number':
        return this.sql(value);
      default:
        return this.api.column(value);
    }
  }

  private application(value: Expression & { kind: 'call' }): string {
    const { name, args } = value;
    if (name === 'rlike') return `${this.operand(args[0])}.rlike(${this.plain(args[1])})`;
    const firstPlain = FUNCTIONS.get(name);
    if (firstPlain === undefined) return this.sql(value);
    return this.function(
      name,
      args.map((arg, index) => (index >= firstPlain ? this.plain(arg) : this.argument(arg))),
    );
  }

  private sql(value: Expression): string {
    return `${this.syntax.functions}expr(${this.string(sqlText(value, true))})`;
  }

  private plain(value: Expression): string {
    if (value.kind === 'pattern') {
      const { source } = value;
      // A filter's pattern has the user's text, which could end a raw string. Scala 2.12 reads \u even within one.
      const suitsRaw = /[\\"]/.test(source) && !/[^ -~]|'|""|\\u/.test(source);
      return suitsRaw ? this.syntax.rawString(source) : this.string(source);
    }
    if (value.kind !== 'literal') return this.column(value);
    if (value.value === null) return this.syntax.null;
    return typeof value.value === 'string' ? this.string(value.value) : String(value.value);
  }

  private path({ path, blank }: Expression & { kind: 'column' }): string {
    const text = path.map((name) => (isPlainWord(name) ? name : inBackticks(name))).join('.');
    return this.string(blank ? { example: text } : text);
  }

  private type(type: SparkType, depth: number): string {
    if (type.kind !== 'atom' && depth > DEEPEST_TYPE) return this.schema(type, 'inner_schema');
    const inner = (child: SparkType): string => this.type(child, depth + 1);
    const use = (name: string): string => (this.used.types.add(name), name);
    switch (type.kind) {
      case 'atom':
        use(type.className);
        return this.syntax.atom(type);
      case 'array':
        return `${use('ArrayType')}(${inner(type.element)})`;
      case 'map':
        return `${use('MapType')}(${inner(type.key)}, ${inner(type.value)})`;
      case 'struct': {
        const fields = type.fields.map(
          ({ name, type }) => `${use('StructField')}(${this.string(name)}, ${inner(type)})`,
        );
        return `${use('StructType')}(${this.bracket(this.syntax.list, fields, true)})`;
      }
    }
  }
}
