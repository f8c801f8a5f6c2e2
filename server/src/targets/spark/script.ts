import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { indent } from '../text/layout';
import { column, EXACT_TIMES, type HelperName } from './expression';
import { CHECK_LAYOUT } from './layout-check';
import { frameNamer } from './names';
import type { Fill, Frame, Input, LayoutCheck, Operation, Pipeline, Read } from './pipeline';
import { Speller } from './speller';
import { tableName } from './sql-text';
import type { Syntax } from './syntax';

const HELPERS: HelperName[] = ['as_json', 'json_object', 'json_or_string'];
const SHORTCUTS = ['json', 'parquet', 'csv', 'text'];

export const SERVERLESS = "Databricks' serverless compute refuses most settings, so run this on other compute there.";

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
  text(ending: string[], fragment = false): string {
    const { pipeline, syntax, speller } = this;
    const frames = pipeline.frames.map((frame) => this.frame(frame));
    const settings = pipeline.settings.map(
      ({ key, value, reason }) =>
        `${this.comment(reason)}spark.conf.set(${speller.string(key)}, ${speller.string(value)})`,
    );
    if (settings.length) settings.unshift(this.comment(SERVERLESS).trimEnd());
    const times = indent(speller.dictionary(EXACT_TIMES), syntax.indent).trimStart();
    // Python's style sets a function off by two empty lines.
    const gap = syntax.language === 'python' ? '\n' : '';
    const own = HELPERS.filter((name) => speller.used.helpers.has(name));
    const functions = [...own.map((name) => syntax.helpers[name].replace('OPTIONS', times)), ...speller.api.define()];
    const body = [
      settings.join('\n'),
      functions.length ? gap + functions.join(`\n\n${gap}`) + gap : '',
      ...speller.declarations,
      ...frames,
      ...ending,
    ].filter(Boolean);
    const classes = ['Column', 'DataFrame'].filter((name) => body.some((text) => text.includes(`: ${name}`)));
    return [...syntax.preamble({ ...speller.used, classes }, fragment), ...body].join('\n\n');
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

  private frame({ name, comment, input, operations, layoutCheck }: Frame): string {
    const check = layoutCheck ? `${this.check(layoutCheck)}\n\n` : '';
    const [start, ...links] = input.kind === 'read' ? this.read(input, !!layoutCheck) : this.input(input);
    for (const operation of operations) links.push(this.comment(operation.comment) + this.operation(operation));
    return check + this.comment(comment) + this.syntax.declare(this.syntax.variable(name), this.chain(start, links));
  }

  private check({ input, filter, text }: LayoutCheck): string {
    const [start, ...links] = this.read(input, true);
    if (filter) links.push(this.operation({ kind: 'filter', test: filter }));
    if (text) links.push(this.operation({ kind: 'add', name: 'value', value: text }));
    this.speller.api.definitions.add(CHECK_LAYOUT);
    const texts = this.chain(start, links);
    return this.syntax.variable(CHECK_LAYOUT.name) + (texts.startsWith('(') ? texts : `(${texts})`);
  }

  private input(input: Exclude<Input, Read>): string[] {
    switch (input.kind) {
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

  /** With `sharesPaths`, a variable holds the paths, so that they are changed in one place. */
  private read({ format, schema, options, connection, paths }: Read, sharesPaths: boolean): string[] {
    const { speller, syntax } = this;
    const texts = paths.map((path) => speller.string(path));
    // Python's readers take several paths as a list, except for Parquet.
    const asList = texts.length > 1 && syntax.language === 'python' && format !== 'parquet';
    const list = speller.bracket(syntax.list, texts);
    let args = asList ? [list] : texts;
    if (sharesPaths && texts.length > 1) args = [syntax.paths(speller.variableFor(list, 'json_paths'))];
    else if (sharesPaths) args = [speller.variableFor(texts[0], 'json_path')];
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
