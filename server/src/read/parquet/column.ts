import { ByteBuffer } from '../values/byte-buffer';
import { spansIn, totalLength, type Spans } from '../values/spans';
import { allAreUtf8 } from '../values/utf8';
import { identity, NONE, Values } from '../values/values';
import type { Entries } from './page';
import type { Leaf } from './tree';

export interface Dictionary {
  values: Values;
  /** Bytes of its longest value. */
  longest: number;
}

/** One column's entries for some whole rows. */
export interface Column extends Omit<Entries, 'values'> {
  values: Values;
  /** For each entry that holds a value, which of `values` that is. */
  picks: Int32Array;
  /** At most how many bytes the entries' values have, when a dictionary's are counted each time. */
  bytes: number;
}

export function valuesOf(spans: Spans, { scalar }: Leaf): Values {
  if (!scalar.spell && !allAreUtf8(spans)) throw new Error('a string is not valid UTF-8');
  return Values.of(spans, scalar);
}

/** Joins what came from several pages. The dictionary is kept, unless some of them do without it. */
export function columnOf(leaf: Leaf, stretches: Entries[], dictionary: Dictionary | undefined): Column {
  const levels = {
    count: stretches.reduce((sum, { count }) => sum + count, 0),
    definitions:
      leaf.definition > 0
        ? joined(
            stretches.map((each) => each.definitions!),
            Int32Array,
          )
        : undefined,
    repetitions:
      leaf.depth > 0
        ? joined(
            stretches.map((each) => each.repetitions!),
            Uint16Array,
          )
        : undefined,
  };
  const parts = stretches.map(({ values }) => values).filter((values) => !isPicks(values) || values.length > 0);
  const known = dictionary?.values.count ?? 0;
  for (const part of parts) {
    if (isPicks(part) && !areBelow(part, known)) throw new Error('a value is missing from its dictionary');
  }
  if (dictionary && parts.every(isPicks)) {
    const picks = joined(parts, Int32Array);
    return { ...levels, values: dictionary.values, picks, bytes: picks.length * dictionary.longest };
  }
  const spans = parts.length === 1 ? (parts[0] as Spans) : copied(parts, dictionary?.values.stored!.spans);
  return { ...levels, values: valuesOf(spans, leaf), picks: identity(spans.starts.length), bytes: totalLength(spans) };
}

const isPicks = (values: Entries['values']): values is Int32Array => values instanceof Int32Array;

function areBelow(picks: Int32Array, limit: number): boolean {
  for (let nth = 0; nth < picks.length; nth++) if (picks[nth] < 0 || picks[nth] >= limit) return false;
  return true;
}

function joined<T extends Int32Array | Uint16Array>(parts: T[], Kind: new (length: number) => T): T {
  if (parts.length === 1) return parts[0];
  const whole = new Kind(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) whole.set(part, (at += part.length) - part.length);
  return whole;
}

/** All the values in one buffer, where each of the dictionary's lies once. */
function copied(parts: Entries['values'][], dictionary: Spans | undefined): Spans {
  const count = parts.reduce((sum, part) => sum + (isPicks(part) ? part : part.starts).length, 0);
  const [starts, ends] = [new Int32Array(count), new Int32Array(count)];
  const places = new Int32Array(parts.some(isPicks) ? dictionary!.starts.length : 0).fill(NONE);
  const out = new ByteBuffer(count * 8);
  let done = 0;
  for (const part of parts) {
    const [from, picks] = isPicks(part) ? [dictionary!, part] : [part, identity(part.starts.length)];
    for (let nth = 0; nth < picks.length; nth++, done++) {
      const pick = picks[nth];
      const isCopied = from === dictionary && places[pick] !== NONE;
      starts[done] = isCopied ? places[pick] : out.length;
      ends[done] = starts[done] + from.ends[pick] - from.starts[pick];
      if (from === dictionary) places[pick] = starts[done];
      if (!isCopied) out.copy(from, from.starts[pick], from.ends[pick]);
    }
  }
  return spansIn(out.bytes, starts, ends);
}
