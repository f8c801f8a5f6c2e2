import type { Change, Kind, LaterRecord, Problem, Row, Sample } from './change';

/** A sample whose records can be changed in one place. */
export interface Editable extends Sample {
  /** A later record that fits. */
  record(id: number): object;
  rows(record): Row[];
}

export interface Edit {
  /** Keys and positions from the record. */
  at: (string | number)[];
  /** As the plan spells the place, where the keys do not tell. */
  path?: string;
  json: string;
  /** A value of the expected type that says the same, if there is one. */
  same?: unknown;
  problems: Problem[];
}

const MARK = '<changed>';
let lastId = 10;

function withValue(record: object, at: Edit['at'], value: unknown) {
  const copy = structuredClone(record);
  at.slice(0, -1).reduce((parent, key) => parent[key], copy)[at.at(-1)] = value;
  return copy;
}

export function fitting(sample: Editable, record = sample.record(++lastId)): LaterRecord {
  return { json: JSON.stringify(record), read: sample.rows(record) };
}

/** A record that fits, then one with the edit. `base` overrides keys of the second. */
export function edited(name: string, kind: Kind, sample: Editable, edit: Edit, base = {}): Change {
  const { at, json, same, problems } = edit;
  const record = { ...sample.record(++lastId), ...base };
  const path = edit.path ?? `$${at.map((key) => (typeof key === 'number' ? '[*]' : `.${key}`)).join('')}`;
  const nulled = sample.rows(withValue(record, at, null));
  const isNewKey = problems.includes('new key');
  const changed: LaterRecord = {
    json: JSON.stringify(withValue(record, at, MARK)).replace(`"${MARK}"`, () => json),
    read: isNewKey ? nulled : same === undefined ? undefined : sample.rows(withValue(record, at, same)),
    nulled,
    drift: { path, json, problems },
  };
  return { name, kind, sample, records: [fitting(sample), changed] };
}

/** The elements of a list, or one of nothing, as an outer join gives. */
export const orNothing = (elements) => (elements?.length ? elements : [null]);
