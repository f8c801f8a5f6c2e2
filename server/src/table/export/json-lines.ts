import { writeEncoded } from './encoded-rows';
import type { Writer } from './writer';

export const writeJsonLines: Writer = async (source, sink, options) => {
  const rows = await writeEncoded(source, { format: 'jsonl' }, sink, options);
  return { rows, notes: [] };
};
