import type { Partition } from '../common/address';
import { isNumeric } from '../common/data-type';
import { InputError } from '../common/errors';
import type { Task } from '../common/task';
import { listed } from '../common/wording';
import type { Note } from '../plan/plan';
import type { FileFacts, Quirk } from '../read/file-facts';
import { writeCleanRecords } from '../table/clean';
import type { ByteSink } from '../table/rows';
import type { Dataset } from './dataset';
import { save } from './save';

const CHANGES: Partial<Record<Quirk, string>> = {
  'duplicate-keys': 'Of duplicate keys, only the last is kept.',
  'non-finite': 'NaN and Infinity are not JSON, so they became strings.',
  'lone-surrogate': 'Halves of surrogate pairs became U+FFFD.',
};

/** Writes the records as strict JSON Lines, and says what that changed. */
export async function cleanRecords(dataset: Dataset, to: string | ByteSink, task?: Task): Promise<Note[]> {
  const { files, schema, about } = dataset;
  if (schema) throw new InputError('This is a schema, which has no records.', { file: about.paths[0] ?? about.name });
  const partitions = about.address && about.address.kind !== 'nowhere' ? about.address.partitions : [];
  const keys = partitions.map(({ name }) => unusedKey(name, dataset));
  const membersOf = ({ partition }: FileFacts): string[] =>
    partitions.map((each, nth) => `${JSON.stringify(keys[nth])}:${asJson(partition![each.name], each)}`);
  const write = (sink: ByteSink): Promise<void> => writeCleanRecords(files, sink, membersOf, task);
  await (typeof to === 'string' ? save(dataset, [{ path: to, write }]) : write(to));

  const quirks = new Set(files.flatMap(({ facts }) => facts.quirks));
  const changes = Object.entries(CHANGES).filter(([quirk]) => quirks.has(quirk as Quirk));
  const renamed = keys.filter((key, nth) => key !== partitions[nth].name);
  if (renamed.length > 0)
    changes.push(['partition-renamed', `The records have keys named as partitions, so those are ${listed(renamed)}.`]);
  if (partitions.length > 0 && dataset.record.counts.object < dataset.records && !dataset.record.isDeclared)
    changes.push(['partition-lost', 'Records that are not objects have no place for their partition values.']);
  return changes.map(([code, message]) => ({ code, severity: 'warning', message }));
}

function unusedKey(name: string, dataset: Dataset): string {
  return dataset.record.fields?.has(name) ? unusedKey(`${name}_partition`, dataset) : name;
}

function asJson(text: string | null, { type }: Partition): string {
  const isBare = text !== null && (type.kind === 'boolean' || (isNumeric(type) && /\d$/.test(text)));
  return isBare ? text : JSON.stringify(text);
}
