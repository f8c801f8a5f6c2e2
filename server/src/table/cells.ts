import type { Table, Value } from '../plan/plan';
import { compactJson } from '../read/json/json-text';
import { elementsOf, memberOf, MISSING } from '../read/json/members';
import type { Tape } from '../read/json/tape';
import { ARRAY, NULL, OBJECT, STRING } from '../read/json/tokens';
import { rowTest } from './conditions';
import { conversionOf } from './conversions';
import type { Probe } from './probe';
import { RowCursor } from './row-cursor';
import type { Cell } from './rows';

/** Reads one column at the cursor's row. */
export interface CellReader {
  read(): Cell;
  /** The cell changes only when this level of the cursor, or one before it, moves. */
  level: number;
  /** The value that the cell comes from. */
  probe: Probe;
  /** The cell is that value unchanged. */
  direct: boolean;
}

/** A cursor over the rows that pass a table's filter, and a reader for each column. */
export function compileTable(table: Table, mayRepeatKeys: boolean): { cursor: RowCursor; readers: CellReader[] } {
  const cursor = new RowCursor(table.expansions, mayRepeatKeys);
  cursor.tests = (table.filter ?? []).map((each) => rowTest(each, (value) => cellReader(value, cursor).read));
  return { cursor, readers: table.columns.map((column) => cellReader(column.value, cursor)) };
}

function cellReader(value: Value, cursor: RowCursor): CellReader {
  const derived = (from: Value, convert: (text: string) => Cell): CellReader => {
    const source = cellReader(from, cursor);
    const read = (): Cell => {
      const text = source.read();
      return text === null ? null : convert(text);
    };
    return { ...source, read, direct: false };
  };
  const computed = (scope: number, read: () => Cell, probe = cursor.probe({ scope, steps: [] })): CellReader => {
    return { read, level: cursor.levelOf(scope), probe, direct: false };
  };

  switch (value.kind) {
    case 'read': {
      const probe = cursor.probe(value.ref);
      return {
        read: () => textOf(probe.tape, probe.token),
        level: cursor.levelOf(value.ref.scope),
        probe,
        direct: true,
      };
    }
    case 'cast':
    case 'respell':
    case 'epoch':
    case 'parse-time':
    case 'shift':
    case 'decode':
      return derived(value.value, conversionOf(value).convert);
    case 'coalesce': {
      const sources = value.values.map((each) => cellReader(each, cursor));
      return {
        ...sources[0],
        level: Math.max(...sources.map(({ level }) => level)),
        direct: false,
        read: () => sources.reduce<Cell>((cell, next) => cell ?? next.read(), null),
      };
    }
    case 'pluck': {
      const probe = cursor.probe(value.ref);
      return computed(value.ref.scope, () => pluck(probe, value.key), probe);
    }
    case 'join': {
      const probe = cursor.probe(value.ref);
      return computed(value.ref.scope, () => join(probe, value.separator, value.oneOrMany), probe);
    }
    case 'key': {
      const list = cursor.list(value.scope);
      return computed(value.scope, () => (list.key === MISSING ? null : list.source.tape.string(list.key)));
    }
    case 'index': {
      const level = cursor.levels[cursor.levelOf(value.scope)];
      return computed(value.scope, () => (level.index === MISSING ? null : String(level.index)));
    }
    case 'record-number':
      return computed(0, () => String(cursor.recordNumber));
    case 'file-name':
      return computed(0, () => (value.relative ? cursor.file.relativeName : cursor.file.baseName));
    case 'partition':
      return computed(0, () => cursor.file.partition.get(value.name) ?? null);
  }
}

function textOf(tape: Tape, token: number): Cell {
  if (token === MISSING) return null;
  const kind = tape.kind(token);
  if (kind === STRING) return tape.string(token);
  if (kind === OBJECT || kind === ARRAY) return compactJson(tape, token);
  return kind === NULL ? null : tape.raw(token);
}

function join({ tape, token }: Probe, separator: string, oneOrMany: boolean): Cell {
  if (token === MISSING || tape.kind(token) === OBJECT) return null;
  if (tape.kind(token) !== ARRAY) return oneOrMany ? textOf(tape, token) : null;
  const texts = elementsOf(tape, token).map((element) => textOf(tape, element));
  return texts.filter((text) => text !== null).join(separator);
}

function pluck({ tape, token }: Probe, key: string): Cell {
  if (token === MISSING || tape.kind(token) !== ARRAY) return null;
  const values = elementsOf(tape, token).map((element) => memberOf(tape, element, key));
  return `[${values.map((value) => (value === MISSING ? 'null' : compactJson(tape, value))).join(',')}]`;
}
