import type { Plan, Value } from '../plan/plan';
import { allFields, valuesIn, valuesOfTable } from '../plan/traversal';
import { loosened } from './drift/loose';
import { keptNames } from './kept-columns';
import { sourceOf } from './locations';
import type { CodeOptions } from './options';
import type { Profile } from './profile';
import type { Scan } from './program';
import { quotableKeys } from './quotable-keys';

/** Settles the source, and turns the statistics that engines' readers depend on into facts. */
export function lowerScan(plan: Plan, options: CodeOptions, profile: Profile): Scan {
  const { origin, shape, record } = plan;
  const kinds = new Set(plan.tables.flatMap(valuesOfTable).flatMap((value) => valuesIn(value).map(({ kind }) => kind)));
  const uses = (...wanted: Value['kind'][]): boolean => wanted.some((kind) => kinds.has(kind));
  const fields = allFields(record);
  const own = record.kind === 'object' ? record.fields : [];
  const labels = new Set(own.map(({ label }) => label));
  const unread = [...(record.stats.fields?.keys() ?? [])].filter((key) => !labels.has(key));
  const format = formatOf(plan, options);
  const isJson =
    options.from !== 'dataframe' && (format === 'json' || (options.from !== 'file' && options.from !== 'cosmos'));
  const loose = options.form === 'drift-check' || (options.onDrift ?? 'fail') !== 'fail';
  const objects = objectsIn(record.stats);
  const kept = keptNames(options);
  return {
    source: sourceOf(origin, options, profile),
    format,
    ...{ isJson, loose, kept },
    sample: origin.files,
    sampleFolder: origin.address && 'path' in origin.address ? origin.address.path : undefined,
    extract: origin.extract,
    shape: loose ? loosened(shape, isJson) : shape,
    columns: [
      ...own.map((field) => ({ key: field.label ?? '', type: field.kind === 'value' ? field.type : undefined })),
      ...unread.map((key) => ({ key })),
    ],
    objectKeys: fields.flatMap((field) =>
      field.kind === 'object' ? [field.fields.map(({ label }) => label ?? '')] : [],
    ),
    allKeys: objects.map((members) => [...members.keys()]),
    escapedKeys: objects.flatMap((members) => [...members.keys()].filter((key) => members.get(key)!.hasEscapedKey)),
    hasEmptyMembers: fields.some(
      ({ label, stats }) => label === '' || (stats.counts.object > 0 && !stats.fields?.size && !stats.entries),
    ),
    hasNullRecords: record.stats.counts.null > 0,
    quotableKeys: quotableKeys(plan),
    numbered: uses('record-number') && kept.length === 0 && options.form !== 'drift-check',
    usesFile: uses('file-name', 'partition'),
  };
}

/** A schema alone does not say, but the file that it or the user names does. */
function formatOf({ origin }: Plan, { from, location = '' }: CodeOptions): Scan['format'] {
  if (origin.format !== 'schema') return origin.format;
  return origin.extract?.format ?? (from === 'file' && /\.parquet$/i.test(location) ? 'parquet' : 'json');
}

type Stats = Plan['record']['stats'];

function objectsIn(
  { fields, entries, element, parsed }: Stats,
  found: Map<string, Stats>[] = [],
): Map<string, Stats>[] {
  if (fields) found.push(fields);
  for (const child of [...(fields?.values() ?? []), entries, element, parsed]) if (child) objectsIn(child, found);
  return found;
}
