import { InputError } from '../common/errors';
import { MAX_VALUE_BYTES } from '../common/limits';
import { formatMebibytes } from '../common/wording';
import { LineIndex } from './lines';
import { concatBytes, type ByteSource } from './source';

const CHUNK_BYTES = 256 * 1024;
const [LINE_FEED, RETURN] = [10, 13];
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export interface TextChunk {
  bytes: Uint8Array;
  text: string;
}

/** UTF-8 text in chunks of whole lines. With `partial`, the last line is taken for cut and left out. */
export async function* wholeLines(source: ByteSource, partial: boolean): AsyncGenerator<TextChunk> {
  let waiting: Uint8Array[] = [];
  let start = 0;
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
    const chunk = await source.read(offset, CHUNK_BYTES);
    const isLast = offset + CHUNK_BYTES >= source.size && !partial;
    // A return that ends the chunk may be half of a line break.
    const end = isLast ? chunk.length : chunk.lastIndexOf(LINE_FEED) + 1 || chunk.lastIndexOf(RETURN, -2) + 1;
    if (end > 0) {
      const bytes = concatBytes([...waiting, chunk.subarray(0, end)]);
      yield { bytes, text: await decode(bytes, source, start) };
      waiting = [];
      start = offset + end;
    }
    waiting.push(chunk.subarray(end));
    if (offset - start > MAX_VALUE_BYTES) {
      const reason = `One line is longer than the limit of ${formatMebibytes(MAX_VALUE_BYTES)}.`;
      throw new InputError(reason, await new LineIndex(source).placeOf(start));
    }
  }
}

export function notUtf8(byte: number): string {
  return (
    `The byte 0x${byte.toString(16).toUpperCase()} is not UTF-8, so the file is probably in a legacy code page. ` +
    'Save it as UTF-8, or name its encoding, as in --encoding windows-1252.'
  );
}

async function decode(bytes: Uint8Array, source: ByteSource, start: number): Promise<string> {
  try {
    return decoder.decode(bytes);
  } catch {
    // Up to the first bad byte, the text gives the same bytes back.
    const again = new TextEncoder().encode(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes));
    const differs = bytes.findIndex((byte, at) => byte !== again[at]);
    const at = differs < 0 ? bytes.length - 1 : differs;
    throw new InputError(notUtf8(bytes[at]), await new LineIndex(source).placeOf(start + at));
  }
}
