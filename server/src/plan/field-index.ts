import { allFields, childrenOf, isList, type Field, type ListField, type Step } from '../schema/field';
import { presence } from '../schema/node';

/** Finds fields by path, and their parents. */
export class FieldIndex {
  private readonly byPath = new Map<string, Field>();
  private readonly parents = new Map<Field, Field>();

  constructor(readonly record: Field) {
    for (const field of allFields(record)) {
      this.byPath.set(field.path, field);
      for (const child of childrenOf(field)) this.parents.set(child, field);
    }
    // An unwrapped field has its wrapper's path, but the paths below it still run through the wrapper's key.
    for (const [field, parent] of this.parents) {
      if (isList(parent) && !this.byPath.has(`${parent.path}[*]`)) this.byPath.set(`${parent.path}[*]`, field);
    }
  }

  get(path: string): Field | undefined {
    return this.byPath.get(path);
  }

  parentOf(field: Field): Field | undefined {
    return this.parents.get(field);
  }

  /** Whether every element or record that could have this value has it. */
  isAlwaysFilled(field: Field): boolean {
    const parent = this.parents.get(field);
    const isFilled = !field.stats.isDeclared && presence(field.stats) - field.stats.counts.null >= field.chances;
    return isFilled && (!parent || isList(parent) || this.isAlwaysFilled(parent));
  }

  /** The list that a path names, with or without its final `[*]`. Where both fit, the path is of the elements. */
  list(path: string): ListField | undefined {
    const field = this.get(path);
    const parent = field && this.parents.get(field);
    if (parent && isList(parent)) return parent;
    return field && isList(field) ? field : undefined;
  }

  /** The lists that hold a field, outermost first. */
  listsAbove(field: Field): ListField[] {
    const lists: ListField[] = [];
    for (let above = this.parents.get(field); above; above = this.parents.get(above)) {
      if (isList(above)) lists.unshift(above);
    }
    return lists;
  }

  /** The nearest list above a field, and the steps from its element (or from the record) to the field. */
  route(field: Field): { list?: ListField; steps: Step[] } {
    const parent = this.parents.get(field);
    if (!parent || isList(parent)) return { list: parent, steps: field.steps };
    const { list, steps } = this.route(parent);
    return { list, steps: [...steps, ...field.steps] };
  }
}

export function elementPath(list: ListField): string {
  return `${list.path}[*]`;
}

/** The lists reached from a field without entering another list. */
export function listsAtLevel(field: Field, isOpen: (field: Field) => boolean): ListField[] {
  if (!isOpen(field) || field.kind === 'value') return [];
  return field.kind === 'object' ? field.fields.flatMap((child) => listsAtLevel(child, isOpen)) : [field];
}
