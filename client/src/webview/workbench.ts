import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { ColumnInfo, Query, RecipeEdit, RowFilter, Snapshot } from '../../../server/src/protocol/preview';
import type { Layout } from '../preview/layout';
import type { Ask, Question } from './bridge';
import type { Selection } from './grid/selection';
import type { MenuItem, Point } from './widgets/menu';

export type DialogRequest =
  | { kind: 'cast'; columns: ColumnInfo[] }
  | { kind: 'filter'; column: string; replacing?: RowFilter }
  | { kind: 'rename-table' | 'separator' | 'join-with' | 'kept-columns' | 'export' };

/** The column whose name is being typed, in its header or in the tree. */
export interface Renaming {
  id: string;
  place: 'header' | 'tree';
}

/** What every part of the page can see and do. */
export interface Workbench {
  snapshot: Snapshot;
  layout: Layout;
  arrange(change: Partial<Layout>): void;
  selection: Selection;
  select(selection: Selection): void;
  /** The paths of the fields and columns that an action applies to: those marked, else the selected headers. */
  chosen: string[];
  mark(paths: string[]): void;
  renaming?: Renaming;
  rename(renaming: Renaming | undefined): void;
  /** Selects a column's header, on whichever tab it is. */
  showColumn(column: { id: string; table: string }): void;
  /** Sends a request. Its failure, or an answer in words, is shown to the user. */
  run<M extends Ask>(method: M, params: Question<M>): void;
  edit(edit: RecipeEdit): void;
  changeQuery(change: Partial<Query>): void;
  openMenu(at: Point, items: MenuItem[] | Promise<MenuItem[]>): void;
  openDialog(dialog: DialogRequest | undefined): void;
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext)!;
}
