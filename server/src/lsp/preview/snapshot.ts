import type { Column, Plan, Recipe, Suggestion } from '../../api';
import { canonicalId, tidy } from '../../api/editing';
import { isNumeric, typeName, type DataType } from '../../common/data-type';
import type { Action, ColumnInfo, Snapshot } from '../../protocol/preview';
import { targetChoices } from '../generate';
import { canBeHeld } from '../held-text';
import { basisOf, type SavedRecipe } from '../recipes';
import { acceptAction, rowChoices } from './actions';
import { filtersOf } from './filters';
import type { History } from './history';
import { notesOn } from './notes';
import { outlineOf } from './outline';
import type { Shown } from './shown';

export function describe(shown: Shown, history: History<Recipe>, saved: SavedRecipe): Snapshot {
  const { revision, tableRevision, dataset, flattening, rows, rowCount, totalRows, query } = shown;
  const { plan, recipe } = flattening;
  const { inner = false, index = false, fileColumn = false, names = 'path', separator = '_' } = recipe;
  const { focus, filePath, joinWith, layout } = recipe;
  const unsaved = JSON.stringify(tidy(history.present)) !== JSON.stringify(saved.recipe);
  return {
    revision,
    tableRevision,
    format: plan.origin.format,
    files: plan.origin.files.length,
    records: dataset.records,
    skipped: dataset.skipped,
    canBeHeld: canBeHeld(dataset),
    provisional: dataset.partial,
    tables: plan.tables.map(({ path, name }) => ({ path, name })),
    table: rows.table.path,
    rowMeaning: rows.table.rowMeaning,
    rowChoices: rowChoices(flattening),
    columns: describeColumns(shown),
    rowCount,
    totalRows,
    filters: filtersOf(flattening, history.present.where),
    query,
    outline: outlineOf(flattening, rows.table),
    remarks: notesOn(shown, saved),
    options: {
      inner,
      index,
      split: plan.split,
      fileColumn,
      names,
      separator,
      focus,
      filePath,
      joinWith,
      layout,
      case: recipe.case,
    },
    canUndo: history.canUndo,
    canRedo: history.canRedo,
    recipeFile: saved.failure ? undefined : saved.name,
    unsaved,
    targets: targetsFor(plan),
    choices: { ...(unsaved && { recipe: history.present, basis: basisOf(saved) }), table: rows.table.path, query },
  };
}

/** The picker starts on the first source, and for all but loose JSON the code reads a file unless told otherwise. */
function targetsFor({ origin: { format, address } }: Plan): Snapshot['targets'] {
  const needsFiles = (format !== 'json' && format !== 'schema') || address?.kind === 'delta';
  const rank = (source: string): number => (needsFiles && source === 'file' ? 0 : 1);
  return targetChoices('flatten').map((target) => ({
    ...target,
    sources: target.sources.toSorted((a, b) => rank(a) - rank(b)),
  }));
}

function describeColumns({ flattening: { plan, recipe }, rows: { table }, head }: Shown): ColumnInfo[] {
  const casts = new Map(Object.entries(recipe.cast ?? {}).map(([path, type]) => [canonicalId(path), type]));
  const suggestions = new Map(
    plan.suggestions.toReversed().map((suggestion): [string, Suggestion] => [suggestion.path, suggestion]),
  );
  const suggestionFor = ({ id }: Column): Action | undefined => {
    const suggestion = suggestions.get(id);
    return suggestion && acceptAction(suggestion);
  };
  return table.columns.map((column, at) => ({
    id: column.id,
    name: column.name,
    type: typeName(column.type),
    look: lookOf(column.type),
    cast: casts.get(column.id),
    width: usualLength(head.flatMap((row) => row[at]?.length ?? [])),
    isKey: table.key.includes(column.name),
    suggestion: suggestionFor(column),
  }));
}

/** One long value does not widen its column, unless the others are nearly as long. */
function usualLength(lengths: number[]): number {
  const sorted = lengths.sort((a, b) => a - b);
  const usual = sorted[Math.floor(sorted.length * 0.9)] ?? 0;
  return Math.min(sorted.at(-1) ?? 0, Math.max(24, Math.ceil(usual * 1.2)));
}

function lookOf(type: DataType): ColumnInfo['look'] {
  if (isNumeric(type)) return 'number';
  if (type.kind === 'boolean' || type.kind === 'json') return type.kind;
  return ['date', 'timestamp', 'instant', 'time'].includes(type.kind) ? 'time' : 'text';
}
