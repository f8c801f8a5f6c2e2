import { Disposable, window, type TextDocument, type TextEditor, type Uri, type ViewColumn } from 'vscode';
import { codeLanguage } from './code-editor';
import { holdsData } from './inputs';

/** Where the user last was, since a table or a script usually hides the other. */
export class Recent implements Disposable {
  /** The data that was last in view, as text or as a table. */
  data?: Uri[];
  private code?: { document: TextDocument; viewColumn?: ViewColumn };
  private readonly subscription = window.onDidChangeActiveTextEditor((editor) => this.note(editor));

  constructor() {
    this.note(window.activeTextEditor);
  }

  /** The script or notebook cell that last had the cursor, while it is open. */
  get script(): Recent['code'] {
    return this.code?.document.isClosed ? undefined : this.code;
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private note(editor: TextEditor | undefined): void {
    if (!editor) return;
    const { document, viewColumn } = editor;
    if (codeLanguage(document)) this.code = { document, viewColumn };
    else if (holdsData(document)) this.data = [document.uri];
  }
}
