import { Disposable, EventEmitter, workspace, type Memento } from 'vscode';
import type { CodeChoice, TargetChoice } from '../../server/src/protocol/editor';

const LAST = 'flatwise.lastTarget';
const EARLIER = 'flatwise.earlierTargets';

/** The engine that was picked last, anywhere. Until then, or when it is changed, the setting counts. */
export class LastTarget implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onChange = this.changed.event;
  private readonly subscriptions = Disposable.from(
    this.changed,
    workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('flatwise.target') && this.set(configured()),
    ),
  );

  constructor(private readonly state: Memento) {}

  get id(): string {
    return this.state.get(LAST, configured());
  }

  set(id: string): void {
    void this.state.update(
      EARLIER,
      this.history().filter((each) => each !== id),
    );
    void this.state.update(LAST, id);
    this.changed.fire();
  }

  /** The one of `choices` that was used last, such as the last Python target for a notebook. */
  among(choices: TargetChoice[]): string {
    return this.history().find((used) => choices.some(({ id }) => id === used)) ?? choices[0].id;
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private history(): string[] {
    return [...new Set([this.id, ...this.state.get<string[]>(EARLIER, []), configured()])];
  }
}

const configured = (): string => workspace.getConfiguration('flatwise').get('target', '');

/** A draft's source, form and options belong to the target that they were picked for. */
export function choiceFor(target: string, kept: CodeChoice | undefined): CodeChoice {
  return kept?.target === target ? kept : { target };
}
