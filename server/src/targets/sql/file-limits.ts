import type { Origin } from '../../plan/plan';
import type { FileFacts, Quirk } from '../../read/file-facts';
import type { Limit } from '../target';
import { listed } from '../../common/wording';

/** A way of saving JSON that an engine may not read. It is also the code of the limit. */
export type Trait = Exclude<Quirk, 'duplicates-in-strings'> | 'encoding' | 'byte-order-mark' | 'gzip' | 'concatenated';

const CLEAN = 'Run "flatwise clean" on it and read the result.';
const EDIT_STRINGS = 'Some are in JSON within strings, which "flatwise clean" leaves alone. Remove them first.';
const EDIT = 'Replace those values first.';

const TRAITS: Record<Trait, [problem: string, remedy: string]> = {
  encoding: ['does not read the encoding of', CLEAN],
  'byte-order-mark': ['does not read the byte-order mark of', CLEAN],
  gzip: ['does not unpack', CLEAN],
  concatenated: ['needs one record on each line, unlike', CLEAN],
  comments: ['does not read the comments in', CLEAN],
  'trailing-commas': ['does not read the trailing commas in', CLEAN],
  separators: ['does not read the separators between the records of', CLEAN],
  'invalid-records': [
    'does not skip the broken records of',
    'Run "flatwise clean --skip-invalid" on it and read the result.',
  ],
  'duplicate-keys': ['does not keep the last of the duplicate keys in', CLEAN],
  'non-finite': ['does not read NaN and Infinity in', EDIT],
  nul: ['does not read the \\u0000 in', EDIT],
  'lone-surrogate': ['does not read the half surrogate pairs in', EDIT],
};

/** The traits that stay with a record once it is stored in a table's column. */
export const RECORD_TRAITS: Trait[] = ['duplicate-keys', 'non-finite', 'nul', 'lone-surrogate'];

function traitsOf(file: FileFacts): Trait[] {
  if (file.format !== 'json') return [];
  const traits: Trait[] = file.quirks.filter((quirk) => quirk !== 'duplicates-in-strings');
  if (file.encoding !== 'utf-8') traits.push('encoding');
  else if (file.byteOrderMark) traits.push('byte-order-mark');
  if (file.gzip) traits.push('gzip');
  if (file.layout === 'concatenated') traits.push('concatenated');
  return traits;
}

/** A limit for each of the `unreadable` traits that some file has. */
export function fileLimits({ files }: Pick<Origin, 'files'>, engine: string, unreadable: Trait[]): Limit[] {
  return unreadable.flatMap((trait) => {
    const names = files.filter((file) => traitsOf(file).includes(trait)).map(({ name }) => baseName(name));
    const [problem, usual] = TRAITS[trait];
    const inStrings =
      trait === 'duplicate-keys' && files.some(({ quirks }) => quirks.includes('duplicates-in-strings'));
    const remedy = inStrings ? EDIT_STRINGS : usual;
    return names.length ? [{ code: trait, message: `${engine} ${problem} ${listed(names)}. ${remedy}` }] : [];
  });
}

/** The last part of a POSIX or Windows path. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}
