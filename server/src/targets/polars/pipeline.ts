import type { Shape } from '../../plan/plan';
import type { Records } from '../python/records';
import { call, string } from '../python/syntax';

/** A value in the current row. */
export interface Handle {
  /** Empty for a record whose fields are columns. */
  code: string;
  shape: Shape;
  /** Whether it is compact JSON text, and not a value of Polars' own types. JSON's null is null. */
  isJson: boolean;
  /** How many explodes come before it exists, and then how many steps that add columns. */
  stage: number;
  layer: number;
  /** For the names of columns that hold it. */
  word: string;
  parent?: Handle;
}

interface Stage {
  /** The columns that each `with_columns` adds. */
  layers: string[][];
  /** What follows them, up to and with the next explode. */
  calls: string[];
}

export function col(name: string): string {
  return `pl.col(${string(name)})`;
}

/** The calls that lead from `records` to one table. */
export class Pipeline {
  readonly alias: ReturnType<Records['aliases']>;
  /** The structs that hold an exploded list. Were one still needed, each row would get a copy of the list. */
  readonly holders = new Set<Handle>();
  private readonly stages: Stage[] = [{ layers: [], calls: [] }];

  constructor(records: Records) {
    this.alias = records.aliases();
  }

  /** Gives a value a column, as early as it can have one, so that it is worked out once. */
  store(handle: Handle, ending: 'value' | 'fields'): Handle {
    const name = this.alias(handle.word, ending);
    (this.stages[handle.stage].layers[handle.layer] ??= []).push(`${name}=${handle.code}`);
    return { ...handle, code: col(name), layer: handle.layer + 1 };
  }

  add(...calls: string[]): void {
    this.stages.at(-1)!.calls.push(...calls);
  }

  /** Follows an explode. Returns the number of the stage that starts. */
  nextStage(): number {
    return this.stages.push({ layers: [], calls: [] }) - 1;
  }

  calls(): string[] {
    return this.stages.flatMap(({ layers, calls }) => [
      ...layers.map((layer) => call('.with_columns', ...layer)),
      ...calls,
    ]);
  }
}
