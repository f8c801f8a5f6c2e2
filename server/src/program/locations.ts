// What `--location` means for each kind of source.
import { UsageError } from '../common/errors';
import { baseName } from '../common/file-path';
import type { Origin } from '../plan/plan';
import type { CodeOptions } from './options';
import type { Profile } from './profile';
import type { CosmosContainer, Files, Name, Source } from './program';

const NAME = /"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|\[((?:[^\]]|\]\])+)\]|([^.]+)/g;

export function sourceOf(origin: Origin, options: CodeOptions, profile: Profile): Source {
  const { from, location } = options;
  switch (from) {
    case 'file':
      return { from, files: filesOf(origin, options) };
    case 'column':
      return { from, ...columnAt(options, profile) };
    case 'cosmos':
      return { from, ...cosmosContainer(location) };
    case 'variable':
    case 'dataframe':
      return { from, name: location };
    case 'table':
    case 'jdbc':
      throw new UsageError(`Only code that nests reads from "${from}".`);
  }
}

/** The names in a dotted name that a user typed, in any engine's quotes. None when it is no such name. */
export function dottedName(text: string): Extract<Name, { text: string }>[] {
  const found = [...text.matchAll(NAME)];
  if (found.map(([whole]) => whole).join('.') !== text || /\p{Cc}/u.test(text)) return [];
  return found.map(([, double, back, square, bare]) => ({
    text: bare ?? double?.replaceAll('""', '"') ?? back?.replaceAll('``', '`') ?? square.replaceAll(']]', ']'),
    quoted: bare === undefined,
  }));
}

/** Reads `database.container`, or a container alone. */
export function cosmosContainer(location: string | undefined): CosmosContainer {
  const [whole, database, container] = /^(?:([^.;=\p{Cc}]+)\.)?([^;=\p{Cc}]+)$/u.exec(location ?? '') ?? [];
  // The text is not repeated, since it may be a connection string with a key.
  if (location !== undefined && !whole) {
    throw new UsageError('The location does not name a Cosmos DB container. Write database.container.');
  }
  return { database: database ?? { example: 'my_database' }, container: container ?? { example: 'my_container' } };
}

function columnAt({ location, form }: CodeOptions, profile: Profile): { table: Name[]; column: Name } {
  const column = { example: 'payload' };
  if (location === undefined) {
    const schema = form === 'dbt' ? 'my_source' : profile.schemaExample;
    return { table: [...(schema ? [{ example: schema }] : []), { example: 'my_table' }], column };
  }
  const names = dottedName(profile.quotesSpanDots ? location.replaceAll('`', '') : location);
  if (names.length === 1 && profile.takesLoneTable) return { table: names, column };
  // A slash in a real name comes with quotes.
  if (names.length < 2 || names.some(({ text, quoted }) => !quoted && /[\\/]/.test(text))) {
    throw new UsageError(`"${location}" does not name a column. Write table.column or schema.table.column.`);
  }
  return { table: names.slice(0, -1), column: names.at(-1)! };
}

function filesOf({ address, files, format, extract }: Origin, options: CodeOptions): Files {
  const location = options.location ?? extract?.location;
  const isTable = address?.kind === 'folder' || address?.kind === 'delta';
  if (location === undefined) {
    if (isTable) return { ...address, path: withoutEnd(address.path) };
    if (files.length > 0 && address?.kind !== 'nowhere') return { kind: 'listed' };
    const lines = format === 'schema' || (format === 'json' && files[0]?.layout === 'lines');
    return { kind: 'path', path: { example: `data.${lines ? 'jsonl' : format}` } };
  }

  const path = withoutEnd(location);
  if (address?.kind === 'delta') return { ...address, path };
  const isPattern = /[*?]/.test(location.replace(/\?\w+=.*/s, ''));
  const endings = isTable ? address.endings : [...new Set(files.map(({ name }) => endingOf(name)))];
  const isFile = endings.some((ending) => ending !== '' && location.endsWith(ending));
  const isFolder = path !== location || (!isFile && (isTable || files.length > 1));
  if (isPattern || !isFolder) return { kind: 'path', path: location };
  return { kind: 'folder', path, endings, partitions: isTable ? address.partitions : [] };
}

function withoutEnd(path: string): string {
  return path.replace(/(?<=.)[\\/]+$/s, '');
}

function endingOf(path: string): string {
  return /(\.[a-z]+)?\.(gz|zst|zip)$|\.[a-z]+$/i.exec(baseName(path))?.[0] ?? '';
}
