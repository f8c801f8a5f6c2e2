import type { Step } from '../plan/plan';
import { EmbeddedJson } from '../read/json/embedded';
import { KeyTable } from '../read/json/key-table';
import { memberOf, MISSING } from '../read/json/members';
import type { Tape } from '../read/json/tape';
import { ARRAY, KIND_MASK, NEXT, NULL, OBJECT, STRIDE, STRING, TAG } from '../read/json/tokens';

type Find = Step & { kind: 'find' };

interface View {
  step: Step & { kind: 'parse' | 'only' };
  probe: Probe;
  json?: EmbeddedJson;
}

const variety = (step: View['step']): string | undefined => (step.kind === 'only' ? step.form : step.encoding);

/** Points at the value of one path in the current row. Binding it finds all wanted paths below in one visit. */
export class Probe {
  tape!: Tape;
  token = MISSING;
  private hasChildren = false;
  /** Where this probe's key was last seen in its parent, so that the last duplicate wins. */
  private found = MISSING;
  private readonly members: Probe[] = [];
  private readonly byKey = new Map<string, Probe>();
  /** Null for a key that no column reads. */
  private keys: KeyTable<Probe | null> | undefined = undefined;
  private byIndex: (Probe | undefined)[] | undefined = undefined;
  private lookup: { step: Find; byName: Map<string, Probe> } | undefined = undefined;
  /** The probes that a `parse` or `only` step leads to, each of which sees this whole value. */
  private readonly views: View[] = [];

  constructor(readonly parent?: Probe) {}

  reach(steps: Step[]): Probe {
    return steps.reduce<Probe>((probe, step) => probe.child(step), this);
  }

  bind(tape: Tape, token: number): void {
    this.tape = tape;
    const wasMissing = this.token === MISSING;
    this.token = token;
    // What lies below a value that was already missing is missing too.
    if (!this.hasChildren || (token === MISSING && wasMissing)) return;
    const kind = token === MISSING ? MISSING : tape.tokens[token + TAG] & KIND_MASK;
    if (kind === OBJECT && this.keys) this.findMembers(tape, token, this.keys);
    else if (kind === ARRAY) this.findElements(tape, token);
    const { members, views } = this;
    for (let nth = 0; nth < members.length; nth++) {
      const member = members[nth];
      const { found } = member;
      member.found = MISSING;
      if (member.hasChildren) member.bind(tape, found);
      else {
        member.tape = tape;
        member.token = found;
      }
    }
    for (let nth = 0; nth < views.length; nth++) {
      const { step, probe, json } = views[nth];
      if (step.kind === 'only') {
        const fits = step.form === 'object' ? kind === OBJECT : kind > NULL && kind <= STRING;
        probe.bind(tape, fits ? token : MISSING);
      } else if (!json) probe.bind(tape, token);
      else probe.bind(json.tape, kind === STRING && json.read(tape, token, step.encoding !== undefined) ? 0 : MISSING);
    }
  }

  private findMembers(tape: Tape, object: number, keys: KeyTable<Probe | null>): void {
    const { tokens } = tape;
    const end = tokens[object + NEXT];
    for (let key = object + STRIDE; key < end; key = tokens[key + STRIDE + NEXT]) {
      let member = keys.get(tape, key);
      if (member === undefined) keys.set(tape, key, (member = this.byKey.get(tape.string(key)) ?? null));
      if (member) member.found = key + STRIDE;
    }
  }

  private findElements(tape: Tape, array: number): void {
    const { tokens } = tape;
    const { byIndex, lookup } = this;
    for (let at = array + STRIDE, index = 0; at < tokens[array + NEXT]; at = tokens[at + NEXT], index++) {
      const item = byIndex?.[index];
      if (item) item.found = at;
      if (!lookup) continue;
      const name = memberOf(tape, at, lookup.step.nameKey);
      const entry = name !== MISSING && tape.kind(name) === STRING ? lookup.byName.get(tape.string(name)) : undefined;
      if (entry?.found === MISSING) entry.found = memberOf(tape, at, lookup.step.valueKey);
    }
  }

  private child(step: Step): Probe {
    this.hasChildren = true;
    const named = (probes: Map<string, Probe>, name: string): Probe =>
      probes.get(name) ?? probes.set(name, this.newMember()).get(name)!;
    switch (step.kind) {
      case 'key':
        this.keys ??= new KeyTable();
        return named(this.byKey, step.key);
      case 'index':
        return ((this.byIndex ??= [])[step.index] ??= this.newMember());
      case 'find':
        return named((this.lookup ??= { step, byName: new Map() }).byName, step.name);
      case 'parse':
      case 'only':
        return this.view(step).probe;
    }
  }

  private view(step: View['step']): View {
    const known = this.views.find((view) => variety(view.step) === variety(step));
    if (known) return known;
    // A VARIANT lies on the tape as the JSON that it holds.
    const json = step.kind === 'parse' && step.encoding !== 'variant' ? new EmbeddedJson() : undefined;
    return this.views[this.views.push({ step, probe: new Probe(this), json }) - 1];
  }

  private newMember(): Probe {
    const probe = new Probe(this);
    this.members.push(probe);
    return probe;
  }
}
