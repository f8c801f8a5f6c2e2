import { acceptanceOf, type ByteSink, type Note, type Plan } from '../api';
import { formatCount } from '../common/wording';
import type { Task } from '../common/task';
import { standardOutput } from '../host';

/** Work that ends sooner shows no progress. */
const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const SUGGESTIONS_SHOWN = 3;
const CLEAR_LINE = '\r\x1b[K';

/** Standard output for results; standard error for notes and progress. */
export class Terminal {
  readonly task: Task = { onProgress: (fraction, stage) => this.showProgress(fraction, stage) };
  readonly output: ByteSink = {
    write: (bytes) => {
      if (process.stdout.isTTY) this.clearProgress();
      return standardOutput.write(bytes);
    },
  };
  private nextDraw = performance.now() + QUIET_MILLISECONDS;
  private progressShown = false;

  print(text: string): Promise<void> {
    return this.output.write(Buffer.from(text));
  }

  say(label: string, message: string): void {
    this.clearProgress();
    process.stderr.write(`${label}: ${printable(message)}\n`);
  }

  notes(notes: Note[]): void {
    for (const { severity, message } of notes) this.say(severity === 'warning' ? 'warning' : 'note', message);
  }

  suggestions(plan: Plan): void {
    const { suggestions } = plan;
    for (const { message } of suggestions.slice(0, SUGGESTIONS_SHOWN)) this.say('suggestion', message);
    const { automatic, kinds, questions } = acceptanceOf(plan);
    const flags = [...(automatic > 0 ? ['--auto'] : []), ...(kinds.length > 0 ? ['--accept', ...kinds] : [])];
    const more = suggestions.length - SUGGESTIONS_SHOWN;
    const all = `${suggestions.length === 1 ? 'this' : 'these'}${more > 0 ? ` and ${formatCount(more)} more` : ''}`;
    const choices = questions.map((kind) => `--accept ${kind}`).join(' or ');
    if (choices) this.say('suggestion', `The data cannot tell which is right, so choose ${choices}.`);
    if (flags.length > 0) this.say('suggestion', `Add ${flags.join(' ')} to accept ${choices ? 'the others' : all}.`);
  }

  clearProgress(): void {
    if (this.progressShown) process.stderr.write(CLEAR_LINE);
    this.progressShown = false;
  }

  private showProgress(fraction: number, stage: string): void {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.progressShown = true;
    process.stderr.write(`${CLEAR_LINE}${stage}… ${Math.floor(fraction * 100)}%`);
  }
}

/** Messages quote the data, whose control characters must not reach a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
