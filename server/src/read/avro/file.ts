import { InputError } from '../../common/errors';
import { MAX_VALUE_BYTES } from '../../common/limits';
import { formatCount, formatMebibytes } from '../../common/wording';
import type { Contents, Opening } from '../container';
import type { ByteSource, Spool } from '../source';
import { CODECS, TooLarge } from './codecs';
import { Decoder, Malformed } from './decoder';
import type { Reader } from './scalars';
import { readerOf } from './schema';

const MARK_BYTES = 4;
const SYNC_BYTES = 16;
const USUAL_HEADER_BYTES = 64 * 1024;
const LONGEST_HEADER_BYTES = 16 * 1024 * 1024;
/** Two longs. */
const BLOCK_HEADER_BYTES = 20;

interface Header {
  reader: Reader;
  codec: string;
  /** The bytes that follow each block. */
  sync: string;
  length: number;
}

export async function openAvro(source: ByteSource, { rewrite }: Opening): Promise<Contents> {
  const header = (await readHeader(source, USUAL_HEADER_BYTES)) ?? (await readHeader(source, LONGEST_HEADER_BYTES));
  if (!header) throw refusal(source, 'This Avro file is damaged: Flatwise cannot read its schema.');
  if (!CODECS.has(header.codec)) {
    throw refusal(source, `This Avro file is compressed with ${header.codec}, which Flatwise cannot read.`);
  }
  return {
    records: { json: await rewrite((spool) => writeRecords(source, header, spool)) },
    shape: header.reader.shape,
  };
}

async function readHeader(source: ByteSource, length: number): Promise<Header | undefined> {
  const decoder = new Decoder(await source.read(0, length));
  try {
    decoder.bytes(MARK_BYTES);
    const metadata = new Map(
      decoder.items(() => [decoder.string(), new TextDecoder().decode(decoder.bytes())] as const),
    );
    const sync = decoder.bytes(SYNC_BYTES).join();
    const reader = readerOf(JSON.parse(metadata.get('avro.schema')!));
    return { reader, codec: metadata.get('avro.codec') ?? 'null', sync, length: decoder.at };
  } catch {
    return undefined;
  }
}

async function writeRecords(source: ByteSource, header: Header, spool: Spool): Promise<void> {
  const encoder = new TextEncoder();
  let records = 0;
  for (let at = header.length; at < source.size;) {
    const explain = (error: unknown): never => {
      const place = `after record ${formatCount(records)}`;
      if (error instanceof TooLarge)
        throw refusal(source, `The block ${place} is larger than the limit of ${formatMebibytes(MAX_VALUE_BYTES)}.`);
      throw error instanceof Malformed ? refusal(source, `This Avro file is cut off or damaged ${place}.`) : error;
    };
    const { lines, end } = await readBlock(source, at, header).catch(explain);
    if (lines.length > 0) await spool.write(encoder.encode(`${lines.join('\n')}\n`));
    records += lines.length;
    at = end;
  }
}

async function readBlock(source: ByteSource, start: number, header: Header): Promise<{ lines: string[]; end: number }> {
  const opening = new Decoder(await source.read(start, BLOCK_HEADER_BYTES));
  const [count, size] = [opening.int(), opening.int()];
  const end = start + opening.at + size + SYNC_BYTES;
  if (size < 0 || end > source.size) throw new Malformed();
  if (size > MAX_VALUE_BYTES) throw new TooLarge();
  const packed = await source.read(start + opening.at, size + SYNC_BYTES);
  if (packed.subarray(size).join() !== header.sync) throw new Malformed();

  const bytes = await CODECS.get(header.codec)!(packed.subarray(0, size)).catch((error: unknown) => {
    throw error instanceof TooLarge ? error : new Malformed();
  });
  const decoder = new Decoder(bytes);
  const lines = decoder.times(count, () => header.reader.read(decoder));
  if (!decoder.isDone) throw new Malformed();
  return { lines, end };
}

function refusal({ name }: ByteSource, reason: string): InputError {
  return new InputError(reason, { file: name });
}
