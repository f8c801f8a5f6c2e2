import type { NamedKind } from '../common/data-files';
import { avro } from './avro';
import type { Container, Head } from './container';
import { csv } from './csv';
import { readHead } from './head';
import { looksLikeJson } from './json/looks';
import { logLines } from './log-lines';
import { openParquet } from './parquet';
import { python } from './python';
import type { ByteSource } from './source';
import { compressionOf } from './unpack';

const parquet: Container = {
  format: 'parquet',
  kind: 'parquet',
  binary: true,
  recognises: ({ text }) => /^PAR[1E]/.test(text),
  async open(source, { inTable }) {
    const file = await openParquet(source, inTable);
    return { records: { parquet: file }, shape: file.shape, facts: { features: file.features } };
  },
};

const json: Container = {
  format: 'json',
  kind: 'json',
  recognises: ({ text }) => looksLikeJson(text),
  open: async (source) => ({ records: { json: source } }),
};

/** In the order in which they are tried. */
const CONTAINERS: Container[] = [parquet, avro, python, csv, logLines, json];

/** What is nothing else is read as JSON, whose errors say the most. */
export function containerOf(head: Head): Container {
  return CONTAINERS.find((container) => container.recognises(head)) ?? json;
}

/** For a file whose name says nothing. Undefined when it holds no records. */
export async function kindOfContent(file: ByteSource): Promise<NamedKind | undefined> {
  const head = await readHead(file);
  const compression = compressionOf(head);
  if (compression) return compression === 'zip' ? 'zip' : 'json';
  return CONTAINERS.find((container) => container.recognises(head))?.kind;
}
