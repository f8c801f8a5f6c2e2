import { isTextual } from '../../common/data-type';
import type { Column } from '../../plan/plan';
import { totalLength, writeSpans, type Spans } from '../../read/values/spans';
import type { Values } from '../../read/values/values';
import type { DelimitedStyle } from './encoder';
import type { Fields, LineStyle } from './line-encoder';

const [QUOTE, APOSTROPHE] = [0x22, 0x27];
const PLAIN_NUMBER = /^-\d+(\.\d+)?([eE][-+]?\d+)?$/;

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const character of characters) set[character.charCodeAt(0)] = 1;
  return set;
}

const STARTS_FORMULA = byteSet('=+-@\t\r');

/** CSV or TSV. NULL is nothing, and the empty string is `""`. */
export function delimitedLines(style: DelimitedStyle, columns: Pick<Column, 'type'>[]): LineStyle {
  const { delimiter, raw = false, allowsBlankLines = false } = style;
  const special = byteSet(`"\r\n${delimiter}`);
  const quotesNull = columns.length === 1 && !allowsBlankLines;
  return {
    columns: columns.map(({ type }, nth) => ({
      head: nth > 0 ? delimiter : '',
      // Base64 may be empty. Numbers and times have no byte that needs quotes.
      fieldsOf: (values) =>
        isTextual(type) || type.kind === 'binary'
          ? fieldsOf(values, special, !raw && isTextual(type))
          : { spans: values.texts() },
    })),
    null: quotesNull ? '""' : '',
    countsNulls: quotesNull,
    end: '\n',
  };
}

function fieldsOf(values: Values, special: Uint8Array, guards: boolean): Fields {
  const texts = values.texts();
  const { bytes, starts, ends } = texts;
  const { count } = values;
  const quoted = new Uint8Array(count);
  let changed: Uint8Array | undefined;
  let quotesAny = false;
  for (let nth = 0; nth < count; nth++) {
    const [start, end] = [starts[nth], ends[nth]];
    if (start === end || hasAny(texts, start, end, special)) quotesAny = Boolean((quoted[nth] = 1));
    if (!guards || start === end || STARTS_FORMULA[bytes[start]] === 0) continue;
    if (!PLAIN_NUMBER.test(values.cell(nth))) (changed ??= new Uint8Array(count))[nth] = 1;
  }
  if (!quotesAny && !changed) return { spans: texts };

  const spans = writeSpans(count, totalLength(texts) * 1.25 + count * 2, (nth, out) => {
    const end = ends[nth];
    if (quoted[nth]) out.byte(QUOTE);
    if (changed?.[nth]) out.byte(APOSTROPHE);
    if (!quoted[nth]) return out.copy(texts, starts[nth], end);
    out.reserve((end - starts[nth]) * 2 + 1);
    const target = out.bytes;
    let to = out.length;
    for (let at = starts[nth]; at < end; at++) if ((target[to++] = bytes[at]) === QUOTE) target[to++] = QUOTE;
    target[to++] = QUOTE;
    out.length = to;
  });
  return { spans, changed };
}

function hasAny({ bytes }: Spans, start: number, end: number, set: Uint8Array): boolean {
  for (let at = start; at < end; at++) if (set[bytes[at]] === 1) return true;
  return false;
}
