import { basename } from 'node:path';
import { isNumeric, typeName, type DataType } from '../../common/data-type';
import type { Place } from '../../common/errors';
import { canonicalId } from '../../plan/recipe/choices';
import type { Column, Note, Suggestion } from '../../plan/plan';
import type { Recipe } from '../../plan/recipe/recipe';
import { tidy } from '../../plan/recipe/edits';
import type { Action, ColumnInfo, Remark, Snapshot } from '../../protocol/preview';
import { targetChoices } from '../generate';
import { acceptAction, rowChoices } from './actions';
import type { History } from './history';
import { outlineOf } from './outline';
import type { SavedRecipe } from './saved-recipe';
import type { Shown } from './shown';

interface Surroundings {
  history: History<Recipe>;
  saved: SavedRecipe;
  /** About the input as a whole. */
  notes: Note[];
}

export function describe(shown: Shown, { history, saved, notes }: Surroundings): Snapshot {
  const { revision, tableRevision, dataset, flattening, rows, rowCount, totalRows, query } = shown;
  const { plan, recipe } = flattening;
  const { inner = false, index = false, fileColumn = false, names = 'path', separator = '_' } = recipe;
  const unsaved = JSON.stringify(tidy(history.present)) !== JSON.stringify(saved.recipe);
  return {
    revision,
    tableRevision,
    format: plan.origin.format,
    files: plan.origin.files.length,
    records: dataset.records,
    provisional: dataset.partial,
    tables: plan.tables.map(({ path, name }) => ({ path, name })),
    table: rows.table.path,
    rowMeaning: rows.table.rowMeaning,
    rowChoices: rowChoices(flattening),
    columns: describeColumns(shown),
    rowCount,
    totalRows,
    query,
    outline: outlineOf(flattening, rows.table),
    remarks: remarksOn(shown, saved, notes),
    options: { inner, index, split: plan.split, fileColumn, names, separator },
    canUndo: history.canUndo,
    canRedo: history.canRedo,
    recipeFile: saved.problem ? undefined : saved.name,
    unsaved,
    targets: targetsFor(plan.origin.format),
    choices: { recipe: unsaved ? history.present : undefined, table: rows.table.path, query },
  };
}

/** The picker starts on the first source, and for Parquet the code reads a file unless told otherwise. */
function targetsFor(format: Snapshot['format']): Snapshot['targets'] {
  const rank = (source: string): number => (format === 'parquet' && source === 'file' ? 0 : 1);
  return targetChoices('flatten').map((target) => ({
    ...target,
    sources: target.sources.toSorted((a, b) => rank(a) - rank(b)),
  }));
}

function describeColumns({ flattening: { plan, recipe }, rows: { table }, head }: Shown): ColumnInfo[] {
  const casts = new Map(Object.entries(recipe.cast ?? {}).map(([path, type]) => [canonicalId(path), type]));
  const suggestions = new Map(
    plan.suggestions.map((suggestion): [string, Suggestion] => [suggestion.path, suggestion]),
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
    width: Math.max(0, ...head.map((row) => row[at]?.length ?? 0)),
    isKey: table.key.includes(column.name),
    suggestion: suggestionFor(column),
  }));
}

function lookOf(type: DataType): ColumnInfo['look'] {
  if (isNumeric(type)) return 'number';
  if (type.kind === 'boolean' || type.kind === 'json') return type.kind;
  return ['date', 'timestamp', 'instant', 'time'].includes(type.kind) ? 'time' : 'text';
}

const MOST_PROBLEMS = 20;

/** The most pressing first. */
function remarksOn(
  { dataset, flattening: { plan }, misfits }: Shown,
  saved: SavedRecipe,
  inputNotes: Note[],
): Remark[] {
  const warning = (message: string, place?: Place): Remark => ({
    kind: 'warning',
    message,
    place: place?.line && place.column ? { file: place.file, line: place.line, column: place.column } : undefined,
  });
  // The start of a file cannot show that a recipe does not fit.
  const settled = plan.notes.filter(({ code }) => !dataset.partial || code !== 'unknown-path');
  const notes = [...inputNotes, ...settled].map(({ severity, message }): Remark => ({ kind: severity, message }));
  const where = ({ file, line }: Required<Place>): string =>
    plan.origin.files.length > 1 ? `${basename(file)}, line ${line}` : `Line ${line}`;
  return [
    ...(saved.problem ? [warning(saved.problem.message)] : []),
    ...dataset.problems
      .slice(0, MOST_PROBLEMS)
      .map(({ reason, place }) => warning(`${where(place)}: ${reason}`, place)),
    ...(dataset.partial
      ? []
      : misfits.map(({ key, reason }) => warning(`The recipe's "${key}" is not applied. ${reason}`))),
    ...notes.filter(({ kind }) => kind === 'warning'),
    ...plan.suggestions.map((suggestion): Remark => ({
      kind: 'suggestion',
      message: suggestion.message,
      action: { ...acceptAction(suggestion), label: 'Accept' },
    })),
    ...notes.filter(({ kind }) => kind === 'info'),
  ];
}
