import type { Memento } from 'vscode';

/**
 * VS Code saves an extension's state as one object, and then sends it back. That echo undoes any write that was made
 * meanwhile, so here each write waits for the one before it, and is read from memory until it is saved.
 */
export class Storage implements Memento {
  private readonly unsaved = new Map<string, { value: unknown }>();
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly state: Memento) {}

  keys(): string[] {
    return [...new Set([...this.state.keys(), ...this.unsaved.keys()])].filter((key) => this.get(key) !== undefined);
  }

  get<T>(key: string, fallback?: T): T {
    return ((this.unsaved.get(key) ?? { value: this.state.get(key) }).value ?? fallback) as T;
  }

  update(key: string, value: unknown): Promise<void> {
    const write = { value };
    this.unsaved.set(key, write);
    const saving = this.turn.then(async () => {
      if (this.unsaved.get(key) !== write) return;
      await this.state.update(key, value);
      if (this.unsaved.get(key) === write) this.unsaved.delete(key);
    });
    this.turn = saving.catch(() => undefined);
    return saving;
  }
}
