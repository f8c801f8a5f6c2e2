import { baseName } from '../../common/file-path';
import type { FileFacts, Quirk } from '../../read/file-facts';
import { caveatOn, type Caveat } from './caveats';
import type { CaveatCode } from './table';

/** A way of saving JSON that an engine may not read. It is also the code of the caveat. */
export type Trait =
  | Exclude<Quirk, 'duplicates-in-strings'>
  | NonNullable<FileFacts['compression']>
  /** Parquet or Avro within a compressed file. */
  | 'packed'
  | 'encoding'
  | 'byte-order-mark'
  | 'concatenated';

/** What no engine reads from a file. */
export const NEVER_READ: Trait[] = [
  'zip',
  'packed',
  'log-prefix',
  'python-literals',
  'padded-csv',
  'no-header',
  'invalid-records',
];

function traitsOf(file: FileFacts): Trait[] {
  if (file.format === 'parquet' || file.format === 'avro') return file.compression ? ['packed'] : [];
  const traits: Trait[] = file.quirks.filter((quirk) => quirk !== 'duplicates-in-strings');
  if (file.encoding !== 'utf-8') traits.push('encoding');
  else if (file.byteOrderMark) traits.push('byte-order-mark');
  if (file.compression) traits.push(file.compression);
  if (file.layout === 'concatenated') traits.push('concatenated');
  return traits;
}

export function caveatOnFiles(code: CaveatCode, engine: string, files: FileFacts[], detail?: string): Caveat[] {
  const names = files.map(({ name }) => baseName(name));
  return caveatOn(code, engine, names, detail);
}

/** A caveat for each of the `unreadable` traits that some file has. */
export function traitCaveats(files: FileFacts[], engine: string, unreadable: Trait[]): Caveat[] {
  const remedy = files.some(({ quirks }) => quirks.includes('duplicates-in-strings'))
    ? 'Some are in JSON within strings, which "flatwise clean" leaves alone. Remove them first.'
    : 'Run "flatwise clean" on it and read the result.';
  return unreadable.flatMap((trait) => {
    const affected = files.filter((file) => traitsOf(file).includes(trait));
    return caveatOnFiles(trait, engine, affected, remedy);
  });
}
