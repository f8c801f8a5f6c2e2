import { kindsOf, presence, type SchemaNode } from './node';

const DATA_KEYS = [
  /^-?\d+([.:_-]\d+)*$/, // Numbers, dates, versions, addresses
  /^\d{4}-?(\d\d-\d\d[T ]|[QW]\d)/, // Timestamps, quarters, weeks
  /^(?=.*\d)(0x)?[0-9a-f]{8,}$|^\{?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?$/i, // Hashes, UUIDs
  /^[a-z]{1,12}[-_:]?\d{5,}$/i, // user_10482
  /^(?=(.*\d+[a-z]){2})[\w-]{10,}$/i, // Random ids
  /^\.{0,2}\/|^\w+:\/\//, // Paths, URLs
  /^[^@\s]+@[^@\s]+\.\w+$/, // Email addresses
];
/** Longer keys are not tested, which keeps the patterns quick. */
const LONGEST_TESTED_KEY = 200;

/** Whether an object's keys are data rather than the names of fields. */
export function looksLikeMap(node: SchemaNode): boolean {
  if (node.entries) return true;
  if (!node.fields || node.fields.size < 2) return false;
  const keys = [...node.fields.keys()];
  const values = [...node.fields.values()];
  const kinds = new Set(values.flatMap(kindsOf));
  const holdsContainers = kinds.has('object') || kinds.has('array');
  if (mostlyData(keys)) return kinds.size <= 1 || !holdsContainers || keys.length >= 20;

  if ([...kinds].join() === 'object' && isCatalogue(keys, values)) return true;
  if (kinds.size > 1 || (kinds.has('object') && !shareFields(values))) return false;
  const objects = node.counts.object;
  const timesEachKeyIsSeen = values.reduce((sum, value) => sum + presence(value), 0) / keys.length;
  if (objects === 1) return kinds.has('object') ? keys.length >= 20 : keys.length >= 100 && !isNumberedSeries(keys);
  const keysRarelyRecur = timesEachKeyIsSeen < 1.25;
  if (keysRarelyRecur && keys.length >= (kinds.has('object') ? 4 : 20)) return true;
  return keys.length >= 200 && timesEachKeyIsSeen / objects < 0.03;
}

function mostlyData(keys: string[]): boolean {
  const isData = (key: string): boolean => DATA_KEYS.some((pattern) => pattern.test(key.slice(0, LONGEST_TESTED_KEY)));
  return keys.filter(isData).length >= keys.length * 0.9;
}

/**
 * Many objects under keys that are relative paths, or hundreds that nearly all have some key. They may have little
 * else in common, as the packages of a lock file do.
 */
function isCatalogue(keys: string[], values: SchemaNode[]): boolean {
  if (keys.length < 20) return false;
  if (keys.filter((key) => /^[^\s/]+(\/[^\s/]+)+$/.test(key)).length >= keys.length * 0.9) return true;
  const uses = new Map<string, number>();
  for (const value of values) for (const key of value.fields?.keys() ?? []) uses.set(key, (uses.get(key) ?? 0) + 1);
  const isSeenOnce = values.every((value) => presence(value) === 1);
  return keys.length >= 200 && isSeenOnce && [...uses.values()].some((count) => count >= keys.length * 0.8);
}

/** Whether objects are alike: they have keys in common, or are all maps themselves. */
function shareFields(values: SchemaNode[]): boolean {
  const keyLists = values.flatMap((value) => (value.fields ? [[...value.fields.keys()]] : []));
  const all = [...new Set(keyLists.flat())];
  if (all.length === 0) return true;
  const usual = keyLists.flat().length / keyLists.length;
  return usual / all.length >= (values.length >= 20 ? 0.3 : 0.6) || mostlyData(all);
}

/** Names such as `q1` to `q300` are a wide record's. */
export function isNumberedSeries(keys: string[]): boolean {
  return new Set(keys.map((key) => key.replace(/\d+/g, ''))).size <= keys.length / 10;
}
