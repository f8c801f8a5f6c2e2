import { UsageError } from '../common/errors';
import { isWithin } from '../common/json-path';
import { isList, type Field, type ListField } from '../schema/field';
import type { Choices } from './recipe/choices';
import { ancestorsOf } from './recipe/ids';
import type { FieldIndex } from './field-index';
import type { Ask } from './inquiry';
import type { Column, Note, Origin, Table } from './plan';

/** What every step of planning needs. */
export interface Context {
  fields: FieldIndex;
  choices: Choices;
  /** The value that counts as a record. */
  start: Field;
  /** The lists on the way to `start`, outermost first. */
  rootLists: ListField[];
  origin: Origin;
  ask: Ask;
  notes: Note[];
  /** The columns that each table's conditions test. The table need not show them. */
  tested: Map<Table, Column[]>;
}

export function findRoot(fields: FieldIndex, root = '$'): Pick<Context, 'start' | 'rootLists'> {
  if (root === '$') return { start: fields.record, rootLists: [] };
  const named = fields.get(root);
  if (!named)
    throw new UsageError(
      `The root ${root} is not in the data.${/\[\d+\]/.test(root) ? ' A path takes [*], never one position.' : ''}`,
    );
  const start = isList(named) && !root.endsWith('[*]') ? named.element : named;
  return { start, rootLists: fields.listsAbove(start) };
}

/** Whether the user has left a field to be taken apart. */
export function isOpen({ drop, keepJson }: Choices, field: Field): boolean {
  return !drop.has(field.path) && !keepJson.has(field.path);
}

/** Whether a field lies under the root, and neither it nor anything above it is closed. */
export function isReachable({ choices, start }: Context, field: Field): boolean {
  const closes = (path: string): boolean => choices.drop.has(path) || choices.keepJson.has(path);
  return isWithin(field.path, start.path) && !ancestorsOf(field.path).some(closes);
}

/** There are files, but nothing in them that a choice could name. */
export function hasNoRecords({ files }: Origin): boolean {
  return files.length > 0 && files.every(({ records }) => records === 0);
}
