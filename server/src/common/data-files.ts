/** How data files are named. A name only picks files out of a folder or a menu; the content says how to read one. */
export const EXTENSIONS = {
  json: ['json', 'jsonc', 'jsonl', 'ndjson', 'ldjson', 'geojson', 'har'],
  parquet: ['parquet', 'pq'],
  avro: ['avro'],
  csv: ['csv', 'tsv'],
  log: ['log'],
  zip: ['zip'],
};

export type NamedKind = keyof typeof EXTENSIONS;

/** These follow another extension, as in `.jsonl.gz`. */
const COMPRESSED_EXTENSIONS = ['gz', 'zst'];

export const DATA_EXTENSIONS = [...Object.values(EXTENSIONS).flat(), ...COMPRESSED_EXTENSIONS];

/** Spark's `.c000` and a trailing number or id are no extension. */
const EXTENSION = String.raw`\.(?!c\d{3}\b)[a-z][a-z\d]{0,7}`;
const ENDING = new RegExp(String.raw`(?<=[^/\\])(${EXTENSION})??(\.(?:${COMPRESSED_EXTENSIONS.join('|')}))?$`, 'i');

/** The extension with its dot, and that of the compression: `.json.gz`. Empty when there is none. */
export function endingOf(name: string): string {
  return ENDING.exec(name)?.[0] ?? '';
}

export function isCompressedName(name: string): boolean {
  return ENDING.exec(name)?.[2] !== undefined;
}

/** What the name says that the file holds, under any compression. */
export function kindOfName(name: string): NamedKind | undefined {
  const extension = ENDING.exec(name)?.[1]?.slice(1).toLowerCase() ?? '';
  return (Object.keys(EXTENSIONS) as NamedKind[]).find((kind) => EXTENSIONS[kind].includes(extension));
}

export function isDataFileName(name: string): boolean {
  return kindOfName(name) !== undefined || isCompressedName(name);
}
