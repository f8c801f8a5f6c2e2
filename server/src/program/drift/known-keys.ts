import type { Plan, Step } from '../../plan/plan';

type Field = Plan['record'];
type Stats = Field['stats'];

/** The keys that the sample has in each object, read or not. Any other key is new. */
export class KnownKeys {
  private readonly keys = new Map<string, Set<string>>();

  constructor(record: Field) {
    this.visit(record, '$', [], undefined);
  }

  at(scopePath: string, steps: Step[]): string[] | undefined {
    const keys = this.keys.get(idOf(scopePath, steps));
    return keys && [...keys];
  }

  /** `outer` is what the field's own steps start from. */
  private visit(field: Field, scopePath: string, above: Step[], outer: Stats | undefined): void {
    const steps = this.follow(outer, scopePath, above, field.steps);
    this.add(field.stats, scopePath, steps, field.kind === 'object');
    if (field.kind === 'object') for (const child of field.fields) this.visit(child, scopePath, steps, field.stats);
    else if (field.kind !== 'value')
      this.visit(field.element, `${field.path}[*]`, [], field.stats.element ?? field.stats.entries);
    else {
      const wrapper = field.steps.reduce(within, outer);
      for (const source of field.wrapped ?? []) this.follow(wrapper, scopePath, steps, source.steps);
    }
  }

  /** Notes the keys of the wrappers that the steps pass through. */
  private follow(start: Stats | undefined, scopePath: string, above: Step[], own: Step[]): Step[] {
    const steps = [...above];
    let stats = start;
    for (const step of own) {
      if (stats) this.add(stats, scopePath, steps, step.kind === 'key');
      steps.push(step);
      stats = within(stats, step);
    }
    return steps;
  }

  private add({ fields }: Stats, scopePath: string, steps: Step[], isObject: boolean): void {
    const id = idOf(scopePath, steps);
    if (isObject && fields && !this.keys.has(id)) this.keys.set(id, new Set(fields.keys()));
  }
}

function within(stats: Stats | undefined, step: Step): Stats | undefined {
  switch (step.kind) {
    case 'key':
      return stats?.fields?.get(step.key);
    case 'index':
      return stats?.slots?.get(String(step.index));
    case 'find':
      return stats?.slots?.get(step.name);
    case 'parse':
      return stats?.parsed;
    case 'only':
      return stats;
  }
}

function idOf(scopePath: string, steps: Step[]): string {
  return scopePath + JSON.stringify(steps.filter(({ kind }) => kind !== 'only'));
}
