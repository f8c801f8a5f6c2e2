import { kindOfName } from '../common/data-files';
import type { Head } from './container';
import { decodeLeniently } from './encoding';
import type { ByteSource } from './source';

const HEAD_BYTES = 64 * 1024;

export async function readHead(source: ByteSource): Promise<Head> {
  const bytes = await source.read(0, HEAD_BYTES);
  return { bytes, text: decodeLeniently(bytes), isCut: source.size > HEAD_BYTES, named: kindOfName(source.name) };
}

/** The lines of a head that are whole and not blank. A first line is given even if it is cut. */
export function linesOf({ text, isCut }: Head): string[] {
  const lines = text.split(/\r\n?|\n/);
  return (isCut && lines.length > 1 ? lines.slice(0, -1) : lines).filter((line) => line.trim() !== '');
}
