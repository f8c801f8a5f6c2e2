// Between the preview's filters and the conditions of a recipe.
import type { Flattening, Table } from '../../api';
import { parseCondition, printCondition, type RecipeEdit, type StatedCondition } from '../../api/editing';
import type { Filter, FilterTest, RowFilter } from '../../protocol/preview';

const OPERATORS: Record<FilterTest, StatedCondition['operator']> = {
  contains: 'contains',
  '=': '==',
  '!=': '!=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
  null: 'is null',
  'not-null': 'is not null',
};

export function filterEdit(table: Table, filters: Filter[], replacing?: string): RecipeEdit {
  const added = filters.map(({ column, test, value }): RecipeEdit => {
    const type = test === 'contains' ? undefined : table.columns.find(({ id }) => id === column)?.type;
    return {
      kind: 'add-filter',
      condition: printCondition({ path: column, operator: OPERATORS[test], literal: value }, type),
    };
  });
  return {
    kind: 'many',
    edits: replacing === undefined ? added : [{ kind: 'remove-filter', condition: replacing }, ...added],
  };
}

/** `conditions` may hold some that the plan could not apply, and the user must be able to remove those too. */
export function filtersOf({ plan }: Flattening, conditions: string[] = []): RowFilter[] {
  const columns = plan.tables.flatMap((table) => table.columns);
  return conditions.map((condition) => {
    const { path, operator, literal = '' } = parseCondition(condition);
    const test = (Object.keys(OPERATORS) as FilterTest[]).find((each) => OPERATORS[each] === operator)!;
    return { condition, column: path, test, value: literal, name: columns.find(({ id }) => id === path)?.name ?? path };
  });
}
