import type { Step } from '../../plan/plan';
import { embeddedNodes } from '../nodes/embedded-nodes';
import type { Nodes } from '../nodes/nodes';

/** Steps from one path that a single visit of its values takes together, such as all keys. */
class Siblings {
  readonly paths: Path[] = [];
  /** From a key, position or name to its place in `paths`. */
  readonly places = new Map<never, number>();

  constructor(readonly step: Step) {}
}

/** A place that a table reads, below a record, an element or a map's key. */
export class Path {
  private readonly children = new Map<string, Siblings>();

  /** `level` is 0 for the record, and then counts the expansions. An element's `parent` is its list. */
  constructor(
    readonly level: number,
    readonly parent?: Path,
    private readonly siblings?: Siblings,
  ) {}

  reach(steps: Step[]): Path {
    return steps.reduce<Path>((path, step) => path.child(step), this);
  }

  /** `known` has the nodes at the start of the path, and keeps all that are found on the way. */
  nodesIn(known: Map<Path, Nodes>, mayRepeatKeys: boolean): Nodes {
    if (!known.has(this)) {
      const { paths } = this.siblings!;
      const found = stepFrom(this.parent!.nodesIn(known, mayRepeatKeys), this.siblings!, mayRepeatKeys);
      paths.forEach((path, place) => known.set(path, found[place]));
    }
    return known.get(this)!;
  }

  private child(step: Step): Path {
    const [group, name] = partsOf(step);
    const siblings = this.children.get(group) ?? this.children.set(group, new Siblings(step)).get(group)!;
    const { paths, places } = siblings;
    if (!places.has(name as never)) places.set(name as never, paths.push(new Path(this.level, this, siblings)) - 1);
    return paths[places.get(name as never)!];
  }
}

/** What a step shares with its siblings, and what tells it from them. */
function partsOf(step: Step): [group: string, name?: string | number] {
  switch (step.kind) {
    case 'key':
      return [step.kind, step.key];
    case 'index':
      return [step.kind, step.index];
    case 'find':
      return [JSON.stringify([step.nameKey, step.valueKey]), step.name];
    case 'parse':
      return [`${step.kind} ${step.encoding}`];
    case 'only':
      return [`${step.kind} ${step.form}`];
  }
}

function stepFrom(nodes: Nodes, { step, places }: Siblings, mayRepeatKeys: boolean): Nodes[] {
  switch (step.kind) {
    case 'key':
      return nodes.members(places);
    case 'index':
      return nodes.asJson().elementsAt(places);
    case 'find':
      return nodes.asJson().valuesNamed(places, step);
    case 'parse':
      if (step.encoding === 'variant') return [nodes.asJson()];
      return [embeddedNodes(nodes.strings(), step.encoding !== undefined, mayRepeatKeys)];
    case 'only':
      return [nodes.asJson().only(step.form)];
  }
}
