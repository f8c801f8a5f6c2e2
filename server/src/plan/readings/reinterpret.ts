import { isWithin } from '../../common/json-path';
import type { Field } from '../../schema/field';
import type { Note } from '../plan';
import type { Choices } from '../recipe/choices';
import { APPLYING_ORDER, readingOf } from '.';
import type { Accepted } from './accepted';
import { noteDurations } from './duration';
import { asList, joined, spread } from './lists';
import type { Site } from './reading';

export interface Reinterpreted {
  record: Field;
  /** What was accepted but would lose something in this data, and why. */
  unfit: { accepted: Accepted; reason: string }[];
}

/** Applies the accepted suggestions, joins and spreads to the schema. Each becomes steps that any target can spell. */
export function reinterpret(record: Field, choices: Choices, notes: Note[]): Reinterpreted {
  const walk = new Walk(choices, notes);
  const result = walk.withoutHidden(walk.visit(record));
  walk.noteMissedLists();
  noteDurations(result, choices, notes);
  return { record: result, unfit: [...walk.unfit].map(([accepted, reason]) => ({ accepted, reason })) };
}

class Walk implements Site {
  readonly above: Field[] = [];
  /** Each is unfit until it has been applied. */
  readonly unfit = new Map<Accepted, string>();
  private readonly recursive: Accepted[] = [];
  private readonly byPath = new Map<string, Accepted[]>();
  private readonly exploded: Set<string>;
  private readonly hidden = new Set<string>();
  private readonly listsMet = new Set<string>();

  constructor(
    readonly choices: Choices,
    readonly notes: Note[],
  ) {
    this.exploded = new Set([...(choices.explode ?? []), ...choices.pair.flat()]);
    for (const accepted of choices.accept) {
      const { apply, isRecursive } = readingOf(accepted);
      if (isRecursive) this.recursive.push(accepted);
      if (isRecursive || !apply) continue;
      const rank = ({ kind }: Accepted): number => APPLYING_ORDER.indexOf(kind);
      const here = [...(this.byPath.get(accepted.path) ?? []), accepted];
      this.byPath.set(
        accepted.path,
        here.sort((a, b) => rank(a) - rank(b)),
      );
      this.unfit.set(accepted, 'it is not in the data');
    }
  }

  readonly hide = (path: string): void => void this.hidden.add(path);

  visit(original: Field): Field {
    let field = original;
    for (const accepted of this.recursive) {
      if (isWithin(field.path, accepted.path)) field = this.attempt(field, accepted);
    }
    for (const accepted of this.byPath.get(field.path) ?? []) field = this.attempt(field, accepted);
    field = this.reshapeList(field);
    // Whatever it has become, it is still the cell that a header named.
    if (original.header) field = { ...field, header: original.header };
    this.above.push(field);
    field = withChildren(field, (children) => children.map((child) => this.visit(child)));
    this.above.pop();
    return field;
  }

  withoutHidden(field: Field): Field {
    if (this.hidden.size === 0) return field;
    return withChildren(field, (children) =>
      children.filter(({ path }) => !this.hidden.has(path)).map((child) => this.withoutHidden(child)),
    );
  }

  noteMissedLists(): void {
    for (const verb of ['join', 'spread'] as const) {
      for (const path of this.choices[verb]) {
        if (!this.listsMet.has(path)) this.warn('unknown-path', verb, path, 'it is not in the data');
      }
    }
  }

  private attempt(field: Field, accepted: Accepted): Field {
    const outcome = readingOf(accepted).apply!(field, accepted, this);
    if (typeof outcome === 'string') this.unfit.set(accepted, outcome);
    else this.unfit.delete(accepted);
    return typeof outcome === 'string' ? field : outcome;
  }

  private reshapeList(field: Field): Field {
    const { path } = field;
    const { join, joinWith, spread: spreads, maps, keepJson } = this.choices;
    const isExploded = this.exploded.has(path) || this.exploded.has(`${path}[*]`);
    if (!join.has(path) && !spreads.has(path)) return isExploded && !keepJson.has(path) ? asList(field, maps) : field;
    this.listsMet.add(path);
    const outcome = join.has(path) ? joined(field, joinWith) : spread(field, maps);
    if (typeof outcome !== 'string') return outcome;
    this.warn('not-a-list', join.has(path) ? 'join' : 'spread', path, outcome);
    return field;
  }

  private warn(code: string, verb: string, path: string, reason: string): void {
    this.notes.push({ code, severity: 'warning', path, message: `Cannot ${verb} ${path}: ${reason}.` });
  }
}

function withChildren(field: Field, change: (children: Field[]) => Field[]): Field {
  if (field.kind === 'value') return field;
  if (field.kind === 'object') return { ...field, fields: change(field.fields) };
  return { ...field, element: change([field.element])[0] };
}
