// A small document can stand in the code itself, so that the code runs as soon as it is pasted.
import type { Dataset } from '../api';
import { UsageError } from '../common/errors';

const MOST_BYTES = 64 * 1024;

export function canBeHeld({ origin: { format, files }, partial, skipped }: Dataset): boolean {
  const [only] = files;
  return format === 'json' && files.length === 1 && only.size <= MOST_BYTES && !partial && skipped === 0;
}

export async function heldText(dataset: Dataset): Promise<string> {
  if (!canBeHeld(dataset))
    throw new UsageError(`A variable can hold one unbroken JSON file of at most ${MOST_BYTES / 1024} KB.`);
  const { source } = dataset.files[0];
  return new TextDecoder().decode(await source.read(0, source.size));
}
