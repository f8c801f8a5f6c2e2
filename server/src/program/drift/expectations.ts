// What a plan's tables take for granted about each value on the way to their columns.
import type { DataType } from '../../common/data-type';
import { formatSegment, keySegment } from '../../common/json-path';
import type { Ref, Shape, Step, Table } from '../../plan/plan';
import { innerShapes, refsIn, valuesOfTable } from '../../plan/traversal';
import type { JsonForm } from '../expression';
import { shapeAfter } from '../shapes';

/** A value that a table reads or passes through. */
export interface Visit {
  ref: Ref;
  /** Its JSONPath, and that of the element or record which its steps start from. */
  path: string;
  scopePath: string;
  shape: Shape;
  /** Whether it is JSON, which may hold anything tomorrow, and not a value of a typed store. */
  isJson: boolean;
}

/** Finds the values of one table. */
export class Visitor {
  private readonly starts = new Map<number, Visit>();

  constructor(
    private readonly table: Table,
    shape: Shape,
    isJson: boolean,
  ) {
    this.starts.set(0, { ref: { scope: 0, steps: [] }, path: '$', scopePath: '$', shape, isJson });
    for (const { scope, source, path } of table.expansions.flatMap(({ lists }) => lists)) {
      const list = this.at(source);
      const [element] = innerShapes(list.shape);
      this.starts.set(scope, { ref: { scope, steps: [] }, path, scopePath: path, shape: element, isJson: list.isJson });
    }
  }

  at(ref: Ref): Visit {
    return this.trail(ref).at(-1)!;
  }

  /** Every value that the table touches, once each, parents first. */
  all(): Visit[] {
    const { expansions, premises = [] } = this.table;
    const refs = [
      ...valuesOfTable(this.table).flatMap(refsIn),
      ...premises.map(({ ref }) => ref),
      ...expansions.flatMap(({ lists }) => lists.map(({ source }) => source)),
    ];
    return [...new Map(refs.flatMap((ref) => this.trail(ref)).map((visit) => [idOf(visit), visit])).values()];
  }

  private trail({ scope, steps }: Ref): Visit[] {
    const visits = [this.starts.get(scope)!];
    for (const step of steps) {
      const { ref, path, scopePath, shape, isJson } = visits.at(-1)!;
      const next = { ref: { scope, steps: [...ref.steps, step] }, path: path + segmentOf(step), scopePath };
      visits.push({ ...next, shape: shapeAfter(shape, step), isJson: isJson || step.kind === 'parse' });
    }
    return visits;
  }
}

/** The same for the same value in every table of a plan. */
export function idOf({ scopePath, ref }: Pick<Visit, 'scopePath' | 'ref'>): string {
  return scopePath + JSON.stringify(ref.steps);
}

/** The form that a value must have; none when it may have several. */
export function formOf(visit: Visit): JsonForm | undefined {
  const { shape } = visit;
  switch (shape.kind) {
    case 'leaf': {
      const form = formOfType(shape.type);
      return isNarrowed(visit) && form === 'scalar' ? undefined : form;
    }
    case 'object':
    case 'map':
      return isNarrowed(visit) ? undefined : 'object';
    case 'array':
      return shape.oneOrMany ? undefined : 'array';
    case 'tuple':
    case 'lookup':
      return 'array';
    case 'encoded':
      return 'scalar';
    case 'either':
      return undefined;
  }
}

/** An `only` step has ruled out the other forms. */
export function isNarrowed({ ref }: Visit): boolean {
  return ref.steps.at(-1)?.kind === 'only';
}

function formOfType(type: DataType): JsonForm | undefined {
  if (type.kind === 'json' || (type.kind === 'mixed' && type.nested)) return undefined;
  if (type.kind === 'integer' || type.kind === 'boolean') return type.kind;
  return type.kind === 'double' || type.kind === 'decimal' ? 'number' : 'scalar';
}

function segmentOf(step: Step): string {
  if (step.kind === 'key' || step.kind === 'index') return formatSegment(step);
  if (step.kind !== 'find') return '';
  return formatSegment({ kind: 'where', key: step.nameKey, equals: step.name }) + keySegment(step.valueKey);
}
