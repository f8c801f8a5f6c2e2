import { Speller } from '../../targets/spark/speller';
import type { Syntax } from '../../targets/spark/syntax';
import { comment } from '../../targets/text/comments';
import type { Frame, Operand, Path, Program, Step } from './program';

const GLOB = /[\\*?[\]{}]/g;

/** Text that Spark's readers take as it is, and not as a glob. */
export function escapeGlob(text: string): string {
  return text.replace(GLOB, '\\$&');
}

export function printProgram(program: Program, syntax: Syntax, newName: (wish: string) => string): string {
  return new Printer(program, syntax, new Speller(syntax, newName)).text();
}

class Printer {
  private readonly roots = new Map<string, string>();

  constructor(
    private readonly program: Program,
    private readonly syntax: Syntax,
    private readonly speller: Speller,
  ) {}

  text(): string {
    const { program, syntax, speller } = this;
    // From the end, so that each variable's uses are known before it is reached.
    const steps = program.steps.toReversed().map((step) => this.step(step));
    // Python's style sets a function off by two empty lines.
    const gap = syntax.language === 'python' ? '\n' : '';
    const functions = speller.api.define().join(`\n\n${gap}`);
    const settings = program.settings.map(
      ({ key, value, reason }) =>
        `${comment(syntax.language, reason)}\nspark.conf.set(${speller.string(key)}, ${speller.string(value)})`,
    );
    const roots = [...this.roots].map(([name, text]) => syntax.declare(name, speller.string(text)));
    const paragraphs = [
      comment(syntax.language, program.title),
      ...this.preamble(),
      settings.join('\n'),
      roots.length && [comment(syntax.language, "The script's paths start here."), ...roots].join('\n'),
      speller.declarations.join('\n'),
      functions && gap + functions + gap,
      ...steps.toReversed(),
    ];
    return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
  }

  private preamble(): string[] {
    const { syntax, speller } = this;
    const [imports, ...rest] = syntax.preamble(speller.used);
    const { usesWindow } = speller.api;
    if (syntax.language === 'python')
      return [imports.replace('SparkSession', usesWindow ? '$&, Window' : '$&'), ...rest];
    const window = usesWindow ? '\nimport org.apache.spark.sql.expressions.Window' : '';
    return [imports.replace('SparkSession', `{Column, DataFrame, $&}${window}`), ...rest];
  }

  private step(step: Step): string {
    const { syntax, speller } = this;
    const lines = step.comments.map((text) => comment(syntax.language, text));
    if (step.kind === 'action') lines.push(this.frame(step.frame));
    else if (step.kind === 'rows') lines.push(syntax.declare(syntax.variable(step.name), this.frame(step.frame)));
    else if (step.keep || speller.api.variables.has(step.name)) {
      lines.push(syntax.declare(syntax.variable(step.name), speller.column(step.code)));
    }
    return lines.join('\n');
  }

  private frame({ start, links }: Frame): string {
    const { syntax, speller } = this;
    const call = (name: string, args: Operand[]): string =>
      speller.call(
        name,
        args.map((arg) => this.operand(arg)),
      );
    if (typeof start !== 'string') speller.api.definitions.add(start.routine);
    const first =
      typeof start === 'string' ? syntax.variable(start) : call(syntax.variable(start.routine.name), start.args);
    const rest = links.map(({ name, args }) => (args ? call(`.${syntax.api.rename(name)}`, args) : `.${name}`));
    return speller.api.joined([first, ...rest], '');
  }

  private operand(operand: Operand): string {
    const { syntax, speller } = this;
    if (typeof operand !== 'object') return speller.api.argument(operand);
    const each = (items: Operand[]): string[] => items.map((item) => this.operand(item));
    switch (operand.kind) {
      case 'frame':
        return this.frame(operand);
      case 'path':
        return this.path(operand);
      case 'named':
        return speller.named(operand);
      case 'cell':
        return speller.api.loose(operand.value);
      case 'list':
        return speller.bracket(syntax.list, each(operand.items));
      case 'several':
        return syntax.language === 'python' && operand.items.length > 1
          ? speller.bracket(syntax.list, each(operand.items))
          : each(operand.items).join(', ');
      case 'keyword': {
        const equals = syntax.language === 'python' ? '=' : ' = ';
        return syntax.variable(operand.name) + equals + this.operand(operand.value);
      }
      default:
        return speller.column(operand);
    }
  }

  private path({ rooted, read, pieces }: Path): string {
    const texts = pieces.map((piece) => this.operand(piece));
    if (!rooted) return texts.join(' + ');
    const { root } = this.program;
    const text = read ? escapeGlob(root) : root;
    const name = this.syntax.variable(text === root ? 'root' : 'input_root');
    this.roots.set(name, text);
    return [name, ...texts].join(' + ');
  }
}
