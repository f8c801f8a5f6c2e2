// From what the user pointed at to a data set: tells a schema from data, and finds the files.
import { kindOfName } from '../common/data-files';
import { describePlace } from '../common/errors';
import { plural } from '../common/wording';
import type { Note } from '../plan/plan';
import { readText } from '../read/encoding';
import { bytesSource, concatBytes } from '../read/source';
import { MAX_SCHEMA_BYTES, readSchemaText, type SchemaText } from '../schema/text';
import { findSource } from '../source/find';
import type { Host } from '../source/host';
import { looseFiles, type Source } from '../source/source';
import { Dataset, type OpenOptions } from './dataset';

export type DataInput = { paths: string[] } | TextInput;

export interface TextInput {
  name: string;
  text: string;
  /** The file that holds the text, if one does. */
  savedAt?: string;
}

export interface InputOptions extends OpenOptions {
  host: Host;
  /** Whether a schema as text is read as data: `always`, or only when it is `json`, for a caller that needs rows. */
  asData?: 'always' | 'json';
  /** Picks among the statements of a script. */
  offset?: number;
}

const PIECE_LENGTH = 1024 * 1024;
const FAULTS_SHOWN = 5;

export function openDataset(input: DataInput, options: InputOptions): Promise<Dataset> {
  return 'paths' in input ? openPaths(input.paths, options) : openText(input, options);
}

export function declareDataset(schema: SchemaText, name: string, about: Partial<Dataset['about']> = {}): Dataset {
  const { shape, notes, extract } = schema;
  return Dataset.declare(shape, { ...about, name: schema.name ?? name, notes, extract, schema });
}

/** What was skipped, for a shell that does not mark each fault in its place. */
export function faultNotes({ faults, skipped, restUnread }: Dataset): Note[] {
  if (skipped === 0) return [];
  const warning = (code: string, message: string): Note => ({ code, severity: 'warning', message });
  return [
    ...faults.slice(0, FAULTS_SHOWN).map(({ place, reason }) => warning('fault', `${describePlace(place)}: ${reason}`)),
    warning('skipped', `Skipped ${plural(skipped, 'invalid record')}${restUnread ? ', and all after it' : ''}.`),
  ];
}

async function openPaths(paths: string[], options: InputOptions): Promise<Dataset> {
  const { host } = options;
  const source = await findSource(host.files, paths);
  const only = source.files.length === 1 && !source.declare ? source.files[0].bytes : undefined;
  if (!only || only.size > MAX_SCHEMA_BYTES || !mayBeSchema(only.name, options)) return Dataset.open(source, options);

  const { schema, notes } = tellSchema(only.name, await readText(only), options);
  if (!schema) return Dataset.open({ ...source, notes: [...source.notes, ...notes] }, options);
  await only.close?.();
  return declareDataset(schema, only.name, { host, paths: [only.name], inputNotes: source.notes });
}

async function openText({ name, text, savedAt }: TextInput, options: InputOptions): Promise<Dataset> {
  const { host, sampleBytes } = options;
  const { schema, notes } = mayBeSchema(name, options) ? tellSchema(name, text, options) : { notes: [] };
  if (schema) return declareDataset(schema, name, { host });
  const bytes = await encode(sampleBytes ? text.slice(0, 2 * sampleBytes) : text, host);
  const source: Source = { ...looseFiles([bytesSource(name, bytes)]), notes };
  return Dataset.open(savedAt ? source : { ...source, address: { kind: 'nowhere' } }, { ...options, savedAt });
}

/** A header such as `id int,name string` would pass for Spark's DDL. */
function mayBeSchema(name: string, { asData }: InputOptions): boolean {
  return asData !== 'always' && kindOfName(name) !== 'csv';
}

function tellSchema(name: string, text: string, options: InputOptions): { schema?: SchemaText; notes: Note[] } {
  const { asData, offset } = options;
  if (asData !== 'json' || !/^\s*[[{]/.test(text))
    return { schema: readSchemaText(text, { fileName: name, offset }), notes: [] };
  const message = `${name} looks like a schema, and is read as data here. Give "schema" and "code" --as-data for the same table.`;
  return { notes: isSchemaText(text) ? [{ code: 'schema-as-data', severity: 'info', message }] : [] };
}

function isSchemaText(text: string): boolean {
  try {
    return readSchemaText(text, { fileName: '' }) !== undefined;
  } catch {
    // Only text that was recognised as a schema can be a broken one.
    return true;
  }
}

/** A piece at a time, since all of a large document would hold up a hover. */
async function encode(text: string, host: Host): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  for (let start = 0; start < text.length;) {
    const splitsPair = (text.codePointAt(start + PIECE_LENGTH - 1) ?? 0) > 0xffff;
    const end = start + PIECE_LENGTH + Number(splitsPair);
    pieces.push(encoder.encode(text.slice(start, end)));
    start = end;
    await host.pause();
  }
  return concatBytes(pieces);
}
