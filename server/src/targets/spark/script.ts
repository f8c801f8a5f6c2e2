import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { indent } from '../text/layout';
import { column, EXACT_TIMES, type HelperName } from './expression';
import { frameNamer } from './names';
import type { Fill, Frame, Input, Operation, Pipeline, Read } from './pipeline';
import { Speller } from './speller';
import { tableName } from './sql-text';
import type { Syntax } from './syntax';

const HELPERS: HelperName[] = ['as_json', 'json_object', 'json_or_string'];
const SHORTCUTS = ['json', 'parquet', 'csv', 'text'];

/** A pipeline as a script for the DataFrame API. */
export class Script {
  readonly speller: Speller;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly syntax: Syntax,
  ) {
    const own = pipeline.frames.flatMap(({ name, input }) => (input.kind === 'variable' ? [name, input.name] : [name]));
    this.speller = new Speller(syntax, frameNamer(own));
  }

  /** The whole script. `ending` holds the paragraphs after the frames. */
  text(ending: string[]): string {
    const { pipeline, syntax, speller } = this;
    const frames = pipeline.frames.map((frame) => this.frame(frame));
    const settings = pipeline.settings.map(
      ({ key, value, reason }) =>
        `${this.comment(reason)}spark.conf.set(${speller.string(key)}, ${speller.string(value)})`,
    );
    const times = indent(speller.dictionary(EXACT_TIMES), syntax.indent).trimStart();
    // Python's style sets a function off by two empty lines.
    const gap = syntax.language === 'python' ? '\n' : '';
    const helpers = HELPERS.filter((name) => speller.used.helpers.has(name))
      .map((name) => syntax.helpers[name].replace('OPTIONS', times))
      .join(`\n\n${gap}`);
    return [
      ...syntax.preamble(speller.used),
      settings.join('\n'),
      helpers && gap + helpers + gap,
      ...speller.declarations,
      ...frames,
      ...ending,
    ]
      .filter(Boolean)
      .join('\n\n');
  }

  /** Method calls, on one line when they are short. Brackets keep a shell from stopping after the first line. */
  chain(start: string, links: string[]): string {
    const line = start + links.join('');
    if (line.length <= 90 && !line.includes('\n')) return line;
    return `(\n${indent([start, ...links].join('\n'), this.syntax.indent)}\n)`;
  }

  options(options: Record<string, Fill>): string[] {
    const { speller } = this;
    return Object.entries(options).map(([key, value]) => `.option(${speller.string(key)}, ${speller.string(value)})`);
  }

  /** Ends in a line feed, unless there is no text. */
  comment(text: string | undefined): string {
    return text ? `${comment(this.syntax.language, text)}\n` : '';
  }

  private frame({ name, comment, input, operations }: Frame): string {
    const [start, ...links] = this.input(input);
    for (const operation of operations) links.push(this.comment(operation.comment) + this.operation(operation));
    return this.comment(comment) + this.syntax.declare(this.syntax.variable(name), this.chain(start, links));
  }

  private input(input: Input): string[] {
    switch (input.kind) {
      case 'read':
        return this.read(input);
      case 'table':
        return [`spark.table(${this.speller.string(tableName(input.name))})`];
      case 'variable':
        return [asCode(input.name)];
      case 'frames': {
        const [first, ...others] = input.names.map(this.syntax.variable);
        return [first, ...others.map((name) => `.unionByName(${name})`)];
      }
    }
  }

  private read({ format, schema, options, connection, paths }: Read): string[] {
    const { speller, syntax } = this;
    const texts = paths.map((path) => speller.string(path));
    // Python's readers take several paths as a list, except for Parquet.
    const asList = texts.length > 1 && syntax.language === 'python' && format !== 'parquet';
    const args = asList ? [speller.bracket(syntax.list, texts)] : texts;
    const shared = connection && speller.variableFor(speller.dictionary(connection), 'connection');
    // Python's text() overwrites the option with its own argument.
    const method = SHORTCUTS.includes(format) && !options.wholetext ? format : 'load';
    const start = method === 'load' ? `spark.read.format(${speller.string(format)})` : 'spark.read';
    return [
      schema ? `${start}.schema(${speller.schema(schema, 'schema')})` : start,
      ...(shared ? [`.options(${syntax.spread(shared)})`] : []),
      ...this.options(options),
      speller.call(`.${method}`, args),
    ];
  }

  private operation(operation: Operation): string {
    const { speller, syntax } = this;
    switch (operation.kind) {
      case 'add':
        return speller.call('.withColumn', [speller.string(operation.name), speller.column(operation.value)]);
      case 'explode': {
        const { source, outer, positions, names } = operation;
        const name = `${positions ? 'pos' : ''}explode${outer ? '_outer' : ''}`;
        const texts = names.map((each) => speller.string(each));
        const aliases = texts.length > 1 && !syntax.takesNames ? speller.bracket(syntax.list, texts) : texts.join(', ');
        const generator = `${speller.function(name, [speller.argument(source)])}.${syntax.alias}(${aliases})`;
        return speller.call('.select', [syntax.takesNames ? '"*"' : 'col("*")', generator]);
      }
      case 'filter':
        return speller.call('.filter', [speller.column(operation.test)]);
      case 'select': {
        const columns = operation.columns.map((each) => speller.named(each));
        return speller.call('.select', columns, columns.length > 2 || columns.join().includes('\n'));
      }
      case 'group': {
        const keys = operation.keys.map((key) => speller.argument(column(key)));
        return `${speller.call('.groupBy', keys)}\n${speller.call('.agg', [speller.named(operation)])}`;
      }
      case 'join': {
        const on = operation.on.map((name) => speller.string(name));
        return speller.call('.join', [syntax.variable(operation.frame), speller.bracket(syntax.list, on), '"left"']);
      }
    }
  }
}

export function asCode(name: Fill): string {
  return typeof name === 'string' ? name : blank(name.example);
}
