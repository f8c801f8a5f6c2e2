import { formatSegment, isWithin, keySegment } from '../../common/json-path';
import type { Field, ListField, ObjectField } from '../../schema/field';
import { kindsOf, newNode, presence } from '../../schema/node';
import { resolveField } from '../../schema/resolve';
import type { Choices } from '../recipe/choices';
import type { Note } from '../plan';
import type { Accepted } from '../recipe/recipe';
import { isWrapper, unwrap } from './wrappers';

export interface Reinterpreted {
  record: Field;
  /** What was accepted but would lose something in this data, and why. */
  unfit: { accepted: Accepted; reason: string }[];
}

/** Applies the accepted suggestions to the schema. Each becomes steps that any target can spell. */
export function reinterpret(record: Field, choices: Choices, notes: Note[]): Reinterpreted {
  const { accept, maps } = choices;
  if (accept.length === 0) return { record, unfit: [] };
  const applied = new Set<Accepted>();
  const reasons = new Map<Accepted, string>();

  const attempt = <T extends Field>(accepted: Accepted, field: T, outcome: T | string): T => {
    if (typeof outcome === 'string') reasons.set(accepted, outcome);
    else applied.add(accepted);
    return typeof outcome === 'string' ? field : outcome;
  };

  const visit = (original: Field): Field => {
    let field = original;
    for (const accepted of accept) {
      if (accepted.kind !== 'mongodb' && accepted.kind !== 'dynamodb') continue;
      applied.add(accepted);
      const isKept = choices.keepJson.has(field.path);
      if (!isKept && isWithin(field.path, accepted.path) && isWrapper(field, accepted.kind))
        field = unwrap(field) ?? field;
    }
    // A string is opened first, since the other two may apply to what it holds.
    for (const accepted of accept) {
      if (accepted.kind === 'json-string' && accepted.path === field.path) {
        field = attempt(accepted, field, openString(field, maps));
      }
    }
    for (const accepted of accept) {
      if (accepted.kind === 'name-value' && accepted.path === field.path) {
        field = attempt(accepted, field, pivot(field, accepted, maps));
      } else if (accepted.kind === 'header-rows' && field.kind === 'object') {
        const hasRows = field.fields.some((child) => child.path === accepted.path);
        if (hasRows) field = attempt(accepted, field, nameRows(field, accepted, maps, notes));
      }
    }
    if (field.kind === 'value') return field;
    return field.kind === 'object'
      ? { ...field, fields: field.fields.map(visit) }
      : { ...field, element: visit(field.element) };
  };

  const result = visit(record);
  const unfit = accept
    .filter((accepted) => !applied.has(accepted) && accepted.kind !== 'record-kinds')
    .map((accepted) => ({ accepted, reason: reasons.get(accepted) ?? 'it is not in the data' }));
  return { record: result, unfit };
}

function openString(field: Field, maps: Choices['maps']): Field | string {
  const { stats } = field;
  if (field.kind !== 'value' || field.wrapped || kindsOf(stats).join() !== 'string') return 'it is not always a string';
  if (!stats.parsed || presence(stats.parsed) < stats.counts.string) {
    return 'not every string is a JSON object or array';
  }
  return resolveField(stats.parsed, { ...field, steps: [...field.steps, { kind: 'parse' }] }, maps);
}

function pivot(field: Field, accepted: Accepted & { kind: 'name-value' }, maps: Choices['maps']): Field | string {
  const { stats, path, label, steps, chances } = field;
  const { nameKey, valueKey } = accepted;
  if (field.kind !== 'array' || field.oneOrMany) return 'it is not always an array';
  if ([...(field.element.stats.fields?.keys() ?? [])].some((key) => key !== nameKey && key !== valueKey)) {
    return 'its elements hold more than a name and a value';
  }
  if (!stats.slots || stats.slotted < stats.counts.array) {
    return 'a name is missing or repeats within one list, or there are too many names';
  }
  const fields = [...stats.slots].map(([name, slot]) =>
    resolveField(
      slot,
      {
        path: path + formatSegment({ kind: 'where', key: nameKey, equals: name }) + keySegment(valueKey),
        label: name,
        steps: [{ kind: 'find', nameKey, name, valueKey }],
        chances: stats.counts.array,
      },
      maps,
    ),
  );
  return { kind: 'object', path, label, steps, chances, stats, fields };
}

/** Makes columns of the row arrays. One header for all gives their names; headers that differ stay beside them. */
function nameRows(
  parent: ObjectField,
  accepted: Accepted & { kind: 'header-rows' },
  maps: Choices['maps'],
  notes: Note[],
): ObjectField | string {
  const rows = parent.fields.find((field) => field.path === accepted.path)!;
  const header = parent.fields.find((field) => field.path === accepted.header);
  if (rows.kind !== 'array' || rows.element.kind !== 'array' || rows.element.oneOrMany) {
    return 'it is not an array of arrays';
  }
  if (header?.kind !== 'array' || !header.stats.headers) return `there is no header at ${accepted.header}`;
  const { stats, path, chances } = rows.element;
  const differs = header.stats.headers.length > 1;
  const positions = Array.from({ length: stats.maxItems }, (_, index) => String(index));
  if (stats.slotted < stats.counts.array) return 'its rows are too long to be columns';
  const names = differs ? positions : (JSON.parse(header.stats.headers[0]) as (string | null)[]);
  if (names.includes(null) || names.length < stats.maxItems) return 'the header does not name every column';
  const message = differs
    ? `${header.path} differs from table to table, so it is kept and the columns of ${rows.path} are numbered.`
    : `${header.path} names the columns of ${rows.path}, and has no column of its own.`;
  notes.push({ code: 'header', severity: 'info', path: rows.path, message });

  const fields = names.map((name, index) =>
    resolveField(
      stats.slots?.get(String(index)) ?? newNode(),
      { path: `${path}[${index}]`, label: name!, steps: [{ kind: 'index', index }], chances: stats.counts.array },
      maps,
    ),
  );
  const named: ListField = { ...rows, element: { kind: 'object', path, steps: [], chances, stats, fields } };
  const others = parent.fields.filter((field) => differs || field !== header);
  return { ...parent, fields: others.map((field) => (field === rows ? named : field)) };
}
