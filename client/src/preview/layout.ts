// How the user has arranged a preview. The webview and its panel both import this file.
import type { CodeChoice } from '../../../server/src/protocol/preview';

export type DrawerTab = 'code' | 'notes' | 'value';

/** What every new preview starts with. Until the user chooses, a pane shows when there is room for it. */
export interface PaneLayout {
  treeOpen?: boolean;
  treeWidth: number;
  drawerOpen?: boolean;
  drawerTab: DrawerTab;
  drawerHeight?: number;
}

/** What is kept with one file's draft. */
export interface TableLayout {
  /** The paths in the tree that the user has opened or folded. */
  opened: Record<string, boolean>;
  /** Pixels, by column id. */
  widths: Record<string, number>;
  /** The ids of the columns that stay in view. */
  pinned: string[];
  code?: CodeChoice;
  /** The message that was last closed in the strip above the grid. */
  dismissed?: string;
}

export interface Layout extends PaneLayout, TableLayout {
  scroll: { top: number; left: number };
}

export function paneLayout({ treeOpen, treeWidth, drawerOpen, drawerTab, drawerHeight }: Layout): PaneLayout {
  // A pane that is open here may have no room in the next preview, and that has no selected value either.
  const ifFolded = (open?: boolean): false | undefined => (open === false ? false : undefined);
  return {
    treeOpen: ifFolded(treeOpen),
    treeWidth,
    drawerOpen: ifFolded(drawerOpen),
    drawerTab: drawerTab === 'value' ? 'code' : drawerTab,
    drawerHeight,
  };
}

export function tableLayout({ opened, widths, pinned, code, dismissed }: Layout): TableLayout {
  return { opened, widths, pinned, code, dismissed };
}
