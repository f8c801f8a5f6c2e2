import { INTEGER, TEXT, type DataType } from '../../common/data-type';
import type { Field, ListField } from '../../schema/field';
import type { Context } from '../context';
import type { Choices } from '../recipe/choices';
import { longestOf, numberFormsOf } from '../columns/column-facts';
import { elementPath, type FieldIndex } from '../field-index';
import { fileNameColumn, partitionColumns, type FileColumn } from './file-columns';
import { aliasMaker, type NameRequest } from './names';
import type { Column, Expansion, List, Ref, Value } from '../plan';
import { castValue, certainCast } from '../columns/cast-value';
import { valueOf } from '../columns/values';

/** A column that has no name yet. */
export interface ColumnDraft extends Omit<Column, 'name'> {
  parts: string[];
  /** Absent for a column that is not in the data, such as a position. */
  field?: Field;
  /** The nearest exploded list above it, and how many of `parts` name that list. */
  home?: { list: ListField; parts: number };
  yields?: NameRequest['yields'];
}

export const RECORD_NUMBER: ColumnDraft = {
  id: '$#id',
  parts: ['record_id'],
  type: INTEGER,
  value: { kind: 'record-number' },
};

/** What to do with a list: make rows of it here, keep it as JSON text, or leave it to another table. */
export type ListRole = 'rows' | 'json' | 'elsewhere';

/** Gathers one table's expansions and columns while walking the schema. */
export class TableBuilder {
  readonly expansions: Expansion[] = [];
  readonly columns: ColumnDraft[] = [];
  private readonly lists = new Map<ListField, List>();
  private readonly alias = aliasMaker();
  private readonly fields: FieldIndex;
  private readonly choices: Choices;

  constructor(private readonly context: Context) {
    this.fields = context.fields;
    this.choices = context.choices;
  }

  expands(list: ListField): boolean {
    return this.lists.has(list);
  }

  /** Adds one join. The lists above these must have been added. */
  expand(group: ListField[], keepEmpty: boolean): void {
    const lists = group.map((field) => {
      const list: List = {
        scope: this.lists.size + 1,
        kind: field.kind,
        source: this.refOf(field),
        oneOrMany: field.oneOrMany,
        path: elementPath(field),
        alias: this.alias(field.label ?? (field.kind === 'map' ? 'entry' : 'item')),
      };
      this.lists.set(field, list);
      return list;
    });
    this.expansions.push({ lists, keepEmpty });
  }

  /** Adds the columns of a field and all below it. `parts` is the name so far. */
  addColumns(field: Field, parts: string[], roleOf: (list: ListField) => ListRole, ref = this.refOf(field)): void {
    const { drop, keepJson } = this.choices;
    if (drop.has(field.path)) return;
    const isOpen = field.kind !== 'value' && !keepJson.has(field.path);
    if (isOpen && field.kind === 'object') {
      for (const child of field.fields) {
        this.addColumns(child, [...parts, child.label!], roleOf, { ...ref, steps: [...ref.steps, ...child.steps] });
      }
    } else if (isOpen && field.kind !== 'object' && roleOf(field) !== 'json') {
      if (roleOf(field) === 'rows') this.addElements(field, parts, roleOf);
    } else this.columns.push(this.fieldColumn(field, parts, ref));
  }

  private addElements(list: ListField, parts: string[], roleOf: (list: ListField) => ListRole): void {
    const first = this.columns.length;
    const own = this.lists.get(list)!;
    const { lists } = this.expansions.find((expansion) => expansion.lists.includes(own))!;
    // Paired lists share one position or key, which belongs to neither.
    const isPairedMap = list.kind === 'map' && lists.length > 1;
    if (lists[0] === own) this.addPosition(list, isPairedMap ? parts.slice(0, -1) : parts);
    const needsName = list.kind === 'map' && list.element.kind !== 'object' && !isPairedMap;
    this.addColumns(list.element, needsName ? [...parts, 'value'] : parts, roleOf);
    const home = { list, parts: parts.length };
    for (const column of this.columns.slice(first)) column.home ??= home;
  }

  /** Adds a map's key, or an array's position if it is asked for. */
  addPosition(list: ListField, parts: string[]): void {
    const column = this.positionOf(list, parts);
    if (list.kind === 'map' || this.choices.index || this.choices.select?.includes(column.id)) this.add(column);
  }

  /** The column with this id, whether or not the table shows it; nothing if the table's rows do not reach it. */
  columnAt(id: string): ColumnDraft | undefined {
    const field = this.fields.get(id);
    if (field) {
      const isReached = this.fields.listsAbove(field).every((list) => this.expands(list));
      return isReached ? this.fieldColumn(field, [], this.refOf(field)) : undefined;
    }
    const positions = [...this.lists.keys()].map((list) => this.positionOf(list, []));
    const ofFile = [fileNameColumn(this.context), ...partitionColumns(this.context)].map((column) =>
      this.fileColumn(column),
    );
    return [RECORD_NUMBER, ...positions, ...ofFile].find((column) => column.id === id);
  }

  /** The column of an array element's position or a map entry's key. */
  positionOf(field: ListField, parts: string[]): ColumnDraft {
    const { scope, path } = this.lists.get(field)!;
    if (field.kind === 'array')
      return this.generated(`${path}#index`, [...parts, 'index'], { kind: 'index', scope }, INTEGER);
    const key = this.generated(`${path}#key`, [...parts, 'key'], { kind: 'key', scope }, field.keyType ?? TEXT);
    return { ...key, longest: field.stats.longestKey || undefined };
  }

  /** Adds the file's name if it is asked for, and its partition values. */
  addFileColumns(): void {
    const name = fileNameColumn(this.context);
    if (this.choices.fileColumn || this.choices.select?.includes(name.id)) this.add(this.fileColumn(name));
    for (const partition of partitionColumns(this.context))
      this.add({ ...this.fileColumn(partition), yields: 'partition' });
  }

  private add(column: ColumnDraft): void {
    if (!this.choices.drop.has(column.id)) this.columns.push(column);
  }

  private fieldColumn(field: Field, parts: string[], ref: Ref): ColumnDraft {
    const { value, type } = valueOf(field, ref, this.choices.cast.get(field.path));
    const facts = { longest: longestOf(field.stats), numbers: numberFormsOf(field.stats) };
    return { id: field.path, parts: parts.length > 0 ? parts : ['value'], type, value, ...facts, field };
  }

  private fileColumn({ id, name, value, type, longest }: FileColumn): ColumnDraft {
    const column = { ...this.generated(id, [name], value, TEXT), longest };
    return this.choices.cast.has(id) ? column : { ...column, type, value: certainCast(column, type) };
  }

  private generated(id: string, parts: string[], value: Value, own: DataType): ColumnDraft {
    const cast = this.choices.cast.get(id);
    return { id, parts, ...(cast ? castValue({ value, type: own }, cast) : { value, type: own }) };
  }

  private refOf(field: Field): Ref {
    const { list, steps } = this.fields.route(field);
    return { scope: list ? this.lists.get(list)!.scope : 0, steps };
  }
}

/** A column that no table shows goes by its id. */
export function asColumn({ id, type, value, longest, numbers }: ColumnDraft, name = id): Column {
  return { id, name, type, value, longest, numbers };
}
