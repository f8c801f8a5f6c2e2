import type { Declared } from '../../common/declared';
import { InputError } from '../../common/errors';
import type { DeclaredField, Range, Reading, SchemaText } from './reading';
import { isScalarTypeWord, readSparkScalar } from './spark-types';
import { Tokens, type Token } from './tokens';

const TOKEN = /(--.*|\/\*[^]*?\*\/)|`(?:[^`]|``)*`|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|[\p{L}\p{N}_]+|\S/gu;
const NAME = /^(?:[\p{L}\p{N}_]+|`[^]*`)$/u;
const CONTAINERS = ['struct', 'array', 'map'];
const INTERVAL_WORDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'to'];
/** In tokens. */
const LONGEST_NAME = 100;
/** Types that are no English word. Text that has one where a type belongs is a schema, even if broken. */
const TELLING_TYPE = /^(?:(?:big|small|tiny)?int|varchar|timestamp_\w+)$/;
/** Types that also end a CSV file's first heading, as in "order date". */
const HEADING_WORDS = ['date', 'time', 'timestamp', 'interval'];

/** Reads `id BIGINT, tags ARRAY<STRING>`, or one type such as `struct<id:bigint>`. */
export function readDdl(reading: Reading): SchemaText | undefined {
  const range = withoutQuotes(reading.text);
  const head = new Tokens(reading, TOKEN, { start: range.start, end: Math.min(range.end, range.start + 4096) });
  const [first, ...rest] = [0, 1, 2, 3].map((ahead) => head.peek(ahead).text.toLowerCase());
  const bareType = CONTAINERS.includes(first) && rest[0] === '<';
  const [type, after] = rest[0] === ':' ? rest.slice(1) : rest;
  const isType = isTypeWord(type) && type !== 'null';
  if (!bareType && !(NAME.test(first) && isType)) return undefined;
  const telling =
    bareType || TELLING_TYPE.test(type) || (['<', '(', ','].includes(after) && !HEADING_WORDS.includes(type));

  const parser = new DdlParser(reading, new Tokens(reading, TOKEN, range));
  try {
    return reading.finish('spark-ddl', parser.schema(bareType), range);
  } catch (error) {
    if (error instanceof InputError && !telling) return undefined;
    throw error;
  }
}

function isTypeWord(word: string): boolean {
  return CONTAINERS.includes(word) || isScalarTypeWord(word);
}

/** A string copied from code may come with its quotes. A lone JSON string such as "due date" is data. */
function withoutQuotes(text: string): Range {
  const start = text.length - text.trimStart().length;
  const body = text.trim();
  const quote = ['"""', "'''", '"', "'"].find((mark) => body.startsWith(mark) && body.endsWith(mark));
  const width =
    quote && /[,<]/.test(body) && !body.slice(quote.length, -quote.length).includes(quote) ? quote.length : 0;
  return { start: start + width, end: start + body.length - width };
}

class DdlParser {
  constructor(
    private readonly reading: Reading,
    private readonly tokens: Tokens,
  ) {}

  schema(bareType: boolean): Declared {
    const shape = bareType ? this.type('value', 0) : this.fields(0);
    this.tokens.expect('', 'a comma or the end');
    return shape;
  }

  private fields(depth: number): Declared {
    const fields: DeclaredField[] = [];
    do fields.push(this.field(depth));
    while (this.tokens.take(','));
    return this.reading.object(fields);
  }

  private field(depth: number): DeclaredField {
    const { tokens } = this;
    const name = this.name();
    const key = /^`[^]*`$/.test(name.text) ? name.text.slice(1, -1).replaceAll('``', '`') : name.text;
    tokens.take(':');
    const shape = this.type(key, depth);
    if (tokens.take('not')) tokens.expect('null');
    if (tokens.take('comment')) {
      if (!/^["'][^]/.test(tokens.peek().text)) tokens.unexpected('a comment in quotes');
      tokens.next();
    }
    return this.reading.field(key, shape, name);
  }

  /** `simpleString()` quotes no name, so all that stands before a colon and a type is one. */
  private name(): Token {
    const { tokens } = this;
    const { start, text: first } = tokens.peek();
    const isTypeAt = (ahead: number): boolean =>
      isTypeWord(tokens.peek(ahead).text.toLowerCase()) && tokens.peek(ahead + 1).text !== ':';
    for (let ahead = 0, brackets = 0; ahead < LONGEST_NAME && !/^`./.test(first); ahead++) {
      const { text } = tokens.peek(ahead);
      if (text === '(' || text === ')') brackets += text === '(' ? 1 : -1;
      if (text === '' || (brackets === 0 && ',<>'.includes(text))) break;
      if (ahead === 0 || text !== ':' || !isTypeAt(ahead + 1)) continue;
      const { end } = tokens.peek(ahead - 1);
      tokens.position += ahead;
      return { text: this.reading.text.slice(start, end), start, end };
    }
    return NAME.test(first) ? tokens.next() : tokens.unexpected("a field's name");
  }

  private type(owner: string, depth: number): Declared {
    const { tokens, reading } = this;
    if (!/^\w+$/.test(tokens.peek().text)) tokens.unexpected(`the type of "${owner}"`);
    reading.checkDepth(depth, tokens.peek().start);
    const word = tokens.peek().text.toLowerCase();
    if (!CONTAINERS.includes(word)) return this.scalar(owner);
    tokens.next();
    tokens.expect('<');
    let shape: Declared;
    if (word === 'struct') {
      shape = tokens.peek().text === '>' ? reading.object([]) : this.fields(depth + 1);
    } else if (word === 'array') {
      shape = { kind: 'array', element: this.type(owner, depth + 1) };
    } else {
      const key = this.type(owner, depth + 1);
      tokens.expect(',');
      shape = reading.map(owner, key, this.type(owner, depth + 1));
    }
    tokens.expect('>');
    return shape;
  }

  private scalar(owner: string): Declared {
    const { tokens, reading } = this;
    const { text, start } = tokens.next();
    if (tokens.take('(')) {
      do {
        if (!/^\d+$/.test(tokens.peek().text)) tokens.unexpected('a number');
        tokens.next();
      } while (tokens.take(','));
      tokens.expect(')');
    }
    if (text.toLowerCase() === 'interval') while (INTERVAL_WORDS.some((word) => tokens.take(word)));
    if (tokens.take('collate')) tokens.next();
    return readSparkScalar(reading, reading.text.slice(start, tokens.peek(-1).end), owner, start);
  }
}
