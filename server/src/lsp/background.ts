import type { Connection, Diagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../common/errors';
import { isJson, type Analyses } from './analyses';
import { diagnose, diagnoseUnreadable } from './diagnostics';
import { quietly } from './guards';
import type { Services } from './services';

const TYPING_PAUSE = 300;

/** Reads each JSON document once typing pauses, so that requests find it ready, and publishes its diagnostics. */
export class Background {
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly connection: Connection,
    private readonly services: Services,
    private readonly analyses: Analyses,
    private readonly onAnalysed: () => void,
  ) {
    services.documents.onDidChangeContent(({ document }) => this.schedule(document));
    services.documents.onDidClose(({ document }) => {
      clearTimeout(this.timers.get(document.uri));
      if (this.timers.delete(document.uri)) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    });
  }

  /** For when a setting, a recipe or a draft has changed. */
  scheduleAll(): void {
    for (const document of this.services.documents.all()) this.schedule(document);
  }

  private schedule(document: TextDocument): void {
    if (!isJson(document)) return;
    clearTimeout(this.timers.get(document.uri));
    const run = (): Promise<unknown> => quietly(this.connection, () => this.publish(document));
    this.timers.set(document.uri, setTimeout(run, TYPING_PAUSE).unref());
  }

  private async publish(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    const found = (await this.analyses.isQuiet(document)) ? [] : await this.analyse(document);
    if (this.services.documents.get(uri)?.version !== version) return;
    const diagnostics = this.services.settings().diagnostics ? found : [];
    await this.connection.sendDiagnostics({ uri, version, diagnostics });
    this.onAnalysed();
  }

  private async analyse(document: TextDocument): Promise<Diagnostic[]> {
    try {
      const analysis = await this.analyses.fresh(document);
      // A look-up at the very end prepares every other one.
      await this.analyses.locate(document, analysis, document.offsetAt({ line: document.lineCount, character: 0 }));
      return await diagnose(document, analysis);
    } catch (error) {
      if (error instanceof InputError) return diagnoseUnreadable(document, error);
      throw error;
    }
  }
}
