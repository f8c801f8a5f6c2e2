import type { Range } from '../reading';

export interface Token extends Range {
  /** A `keyword` is any word in capitals, all of which U-SQL reserves. A `name` may be in brackets. */
  kind: 'keyword' | 'name' | 'variable' | 'string' | 'number' | 'symbol' | 'end';
  text: string;
}

/** Something in a script that is broken, or that has no translation. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    public offset?: number,
  ) {
    super(reason);
  }
}

export function refuse(reason: string, at?: { start: number }): never {
  throw new Refusal(reason, at?.start);
}

const PATTERNS: [Token['kind'] | 'space', RegExp][] = [
  ['space', /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y],
  ['string', /\$?@"[^"]*(?:""[^"]*)*"|\$?"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'(?:[^'\\\n]|\\.){1,200}'/y],
  ['number', /0[xX][\da-fA-F]+[uUlL]*|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][-+]?\d+)?[uUlLfFdDmM]{0,2}/y],
  ['variable', /@@?[\p{L}\p{N}_]+/uy],
  ['keyword', /[A-Z][A-Z_]+(?![\p{L}\p{N}_])/uy],
  ['name', /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  // `>>` stays two tokens, since it also closes two types.
  ['symbol', /==|!=|<=|>=|&&|\|\||\?\?|\?\.(?!\d)|=>|<<|[^]/uy],
];
const IN_BRACKETS = /\[(?:[^\]\n]|\]\]){1,256}\]/y;
const CAST_TYPE = /^(?:s?byte|u?short|u?int|u?long|float|double|decimal|string|bool|char|DateTime|\?)$/;

/** One level of brackets counts for several operators in a chain, as it takes more of the stack. */
const MAX_WEIGHT = 400;
export const NESTED = 5;

/** Whether a `[` that follows these tokens is an index, and does not start a name. */
function opensIndex(tokens: Token[], offset: number): boolean {
  const last = tokens.at(-1);
  if (!last || last.kind === 'keyword' || last.kind === 'number') return false;
  if (last.text === '?') return last.end === offset;
  if (last.text === ')') return !CAST_TYPE.test(tokens.at(-2)?.text ?? '');
  return last.kind !== 'symbol' || last.text === ']' || last.text === '}';
}

function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    const quotes = text[start] === '[' && !opensIndex(tokens, start);
    const [kind, pattern] = (quotes ? [['name', IN_BRACKETS] as const, ...PATTERNS] : PATTERNS).find(([, pattern]) => {
      pattern.lastIndex = start;
      return pattern.test(text);
    })!;
    const end = pattern.lastIndex;
    const written = text.slice(start, end);
    if (kind !== 'space') tokens.push({ kind, text: written, start, end });
    // What an open comment hides must not pass for a whole script.
    else if (written.startsWith('/*') && !written.endsWith('*/', Math.max(4, written.length)))
      tokens.push({ kind: 'symbol', text: '/*', start, end });
    start = end;
  }
  return [...tokens, { kind: 'end', text: '', start: text.length, end: text.length }];
}

/** Moves through the tokens of a script. Case matters, as it does in U-SQL. */
export class Cursor {
  private readonly tokens: Token[];
  position = 0;
  private weight = 0;

  constructor(readonly text: string) {
    this.tokens = tokenize(text);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1))];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.position++;
    return token;
  }

  /** Whether these tokens come next, in this order. */
  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.peek(ahead).text === text);
  }

  take(...texts: string[]): boolean {
    const found = this.sees(...texts);
    if (found) this.position += texts.length;
    return found;
  }

  takeAny<Text extends string>(texts: readonly Text[]): Text | undefined {
    return texts.find((text) => this.take(text));
  }

  expect(text: string, what = `"${text}"`): void {
    if (!this.take(text)) this.unexpected(what);
  }

  unexpected(what: string): never {
    const token = this.peek();
    return refuse(`Expected ${what} but found ${token.text ? `"${token.text.slice(0, 40)}"` : 'the end'}.`, token);
  }

  /** A name, without its brackets. Words in capitals pass too, unless they give a statement its structure. */
  name(what: string): Range & { name: string } {
    if (!this.seesName()) this.unexpected(what);
    const { text, start, end } = this.next();
    return { name: text.startsWith('[') ? text.slice(1, -1).replaceAll(']]', ']') : text, start, end };
  }

  seesName(ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'name' || (kind === 'keyword' && !STRUCTURE.has(text));
  }

  /** One or more items, with commas between. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.take(',')) items.push(item());
    return items;
  }

  /** The same in round brackets. */
  bracketed<Item>(item: () => Item): Item[] {
    this.expect('(');
    const items = this.list(item);
    this.expect(')', 'a comma or ")"');
    return items;
  }

  /** From the start of `first` to the end of the last token taken. */
  since(first: { start: number }): Range {
    return { start: first.start, end: this.peek(-1).end };
  }

  /** Runs `parse` one level deeper. */
  nested<Result>(parse: () => Result, weight = NESTED): Result {
    const before = this.weight;
    try {
      this.deepen(weight);
      return parse();
    } finally {
      this.weight = before;
    }
  }

  /** Counts one more link of a chain, until the enclosing `nested` ends. */
  deepen(weight = 1): void {
    this.weight += weight;
    if (this.weight > MAX_WEIGHT) refuse('This is nested too deeply. Split it into several statements.', this.peek());
  }

  /** The result of `parse`, or undefined with nothing taken. */
  attempt<Result>(parse: () => Result | undefined): Result | undefined {
    const { position } = this;
    try {
      const result = parse();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    this.position = position;
    return undefined;
  }

  /** Moves to the first of `stops` outside any brackets, or to the bracket that closes around here. */
  skipTo(...stops: string[]): void {
    for (let depth = 0; this.peek().kind !== 'end'; this.next()) {
      const { text } = this.peek();
      if (depth === 0 && stops.includes(text)) return;
      if (['(', '[', '{'].includes(text)) depth++;
      else if ([')', ']', '}'].includes(text) && --depth < 0) return;
    }
  }
}

const STRUCTURE = new Set(
  `ALL AND AS BETWEEN BY CASE CROSS DISTINCT ELSE END EXCEPT EXTRACT FETCH FOR FROM FULL GROUP HAVING IN INNER INTERSECT
  IS JOIN LEFT LIKE NOT NULL OFFSET ON OR ORDER OUTER OUTPUT OVER RIGHT SELECT THEN TO UNION USING VALUES WHEN WHERE`.split(
    /\s+/,
  ),
);
