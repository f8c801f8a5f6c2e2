import { kindOfName } from '../common/data-files';
import type { Head } from './container';
import { decodeLeniently } from './encoding';
import type { ByteSource } from './source';

const HEAD_BYTES = 64 * 1024;
/** Enough for a file that is named as JSON and starts so, of which a folder may have thousands. */
const JSON_HEAD_BYTES = 1024;

export async function readHead(source: ByteSource): Promise<Head> {
  const named = kindOfName(source.name);
  const headOf = async (length: number): Promise<Head> => {
    const bytes = await source.read(0, length);
    return { bytes, text: decodeLeniently(bytes), isCut: source.size > length, named };
  };
  const short = named === 'json' ? await headOf(JSON_HEAD_BYTES) : undefined;
  return short && /^\s*(\[\s*)?\{\s*"/.test(short.text) ? short : headOf(HEAD_BYTES);
}

/** The lines of a head that are whole and not blank. A first line is given even if it is cut. */
export function linesOf({ text, isCut }: Head): string[] {
  const lines = text.split(/\r\n?|\n/);
  return (isCut && lines.length > 1 ? lines.slice(0, -1) : lines).filter((line) => line.trim() !== '');
}
