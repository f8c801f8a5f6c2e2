import { INTEGER, TEXT, type DataType } from '../../common/data-type';
import type { Field, ListField } from '../../schema/field';
import type { Choices } from '../recipe/choices';
import { longestOf, numberFormsOf } from '../columns/column-facts';
import { elementPath, type FieldIndex } from '../field-index';
import { aliasMaker } from './names';
import type { Column, Expansion, List, Ref, Value } from '../plan';
import { convert, valueOf } from '../columns/values';

/** A column that has no name yet. */
export interface ColumnDraft extends Omit<Column, 'name'> {
  parts: string[];
  /** Absent for a column that is not in the data, such as a position. */
  field?: Field;
}

/** What to do with a list: make rows of it here, keep it as JSON text, or leave it to another table. */
export type ListRole = 'rows' | 'json' | 'elsewhere';

/** Gathers one table's expansions and columns while walking the schema. */
export class TableBuilder {
  readonly expansions: Expansion[] = [];
  readonly columns: ColumnDraft[] = [];
  private readonly lists = new Map<ListField, List>();
  private readonly alias = aliasMaker();

  constructor(
    private readonly fields: FieldIndex,
    private readonly choices: Choices,
  ) {}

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
    const { drop, keepJson, cast, index } = this.choices;
    if (drop.has(field.path)) return;
    const isOpen = field.kind !== 'value' && !keepJson.has(field.path);
    if (isOpen && field.kind === 'object') {
      for (const child of field.fields) {
        this.addColumns(child, [...parts, child.label!], roleOf, { ...ref, steps: [...ref.steps, ...child.steps] });
      }
    } else if (isOpen && field.kind !== 'object' && roleOf(field) !== 'json') {
      if (roleOf(field) === 'elsewhere') return;
      const { scope } = this.lists.get(field)!;
      // Paired arrays share one position.
      const leads = this.expansions.some((expansion) => expansion.lists[0].scope === scope);
      if (field.kind === 'map' || (index && leads)) this.add(this.positionOf(field, parts));
      const needsName = field.kind === 'map' && field.element.kind !== 'object';
      this.addColumns(field.element, needsName ? [...parts, 'value'] : parts, roleOf);
    } else {
      const { value, type } = valueOf(field, ref, cast.get(field.path));
      const facts = { longest: longestOf(field.stats), numbers: numberFormsOf(field.stats) };
      this.columns.push({ id: field.path, parts: parts.length > 0 ? parts : ['value'], type, value, ...facts, field });
    }
  }

  /** The column of an array element's position or a map entry's key. */
  positionOf(field: ListField, parts: string[]): ColumnDraft {
    const { scope, path } = this.lists.get(field)!;
    if (field.kind === 'array')
      return this.generated(`${path}#index`, [...parts, 'index'], { kind: 'index', scope }, INTEGER);
    const key = this.generated(`${path}#key`, [...parts, 'key'], { kind: 'key', scope }, field.keyType ?? TEXT);
    return { ...key, longest: field.stats.longestKey || undefined };
  }

  addFileName(): void {
    if (this.choices.fileColumn) this.add(this.generated('$#file', ['file_name'], { kind: 'file-name' }, TEXT));
  }

  add(column: ColumnDraft): void {
    if (!this.choices.drop.has(column.id)) this.columns.push(column);
  }

  private generated(id: string, parts: string[], value: Value, own: DataType): ColumnDraft {
    const type = this.choices.cast.get(id) ?? own;
    return { id, parts, type, value: convert({ value, type: own }, type, false) };
  }

  private refOf(field: Field): Ref {
    const { list, steps } = this.fields.route(field);
    return { scope: list ? this.lists.get(list)!.scope : 0, steps };
  }
}
