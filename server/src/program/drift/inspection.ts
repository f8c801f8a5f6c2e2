// Finds, in a row, all that the flattening would lose or refuse. `_rescued` and the drift check both spell this.
import { TEXT } from '../../common/data-type';
import type { Condition, Plan, Table, Value } from '../../plan/plan';
import { testedValues, typeOf, valuesIn, valuesOfTable } from '../../plan/traversal';
import type { Check, Expression, Inspection, JsonForm } from '../expression';
import { keysOf } from '../shapes';
import { lowerCondition, lowerValue, type ValueRules } from '../values';
import { formOf, idOf, type Visit, type Visitor } from './expectations';
import { isBroken } from './guards';
import { KnownKeys } from './known-keys';

export interface Inspected {
  table: Table;
  visitor: Visitor;
  rules: ValueRules;
  refusesStrings: JsonForm[];
}

/** What to inspect in each record or element, by its path. Every table numbers a list's scope alike. */
export function inspectionsOf(plan: Plan, tables: Inspected[], withKnownLosses: boolean): Map<string, Inspection> {
  const known = new KnownKeys(plan.record);
  const inspections = new Map<string, Inspection>();
  const of = ({ scopePath }: Visit): Inspection =>
    inspections.get(scopePath) ?? inspections.set(scopePath, { checks: [], objects: [] }).get(scopePath)!;
  const seen = new Set<string>();
  const isFirst = (visit: Visit, what: string): boolean => seen.size < seen.add(what + idOf(visit)).size;
  const add = (visit: Visit, problem: Check['problem'], test: Expression): void => {
    if (isFirst(visit, problem)) of(visit).checks.push({ path: visit.path, problem, test, ref: visit.ref });
  };

  for (const { table, visitor, rules, refusesStrings } of tables) {
    const converted = new Set<string>();
    for (const value of valuesOfTable(table).flatMap(branchesOf)) {
      const chain = valuesIn(value);
      const read = chain.at(-1)!;
      if (read.kind !== 'read') continue;
      const visit = visitor.at(read.ref);
      const isCast = chain.length > 1;
      if (!isCast && (!visit.isJson || typeOf(read).kind === 'text' || !formOf(visit))) continue;
      const losesAlready = chain.some((each) => 'certain' in each && !each.certain);
      if (losesAlready && !withKnownLosses) continue;
      converted.add(idOf(visit));
      const isData = withKnownLosses
        ? []
        : rowsOfData(table, read.ref.scope).map((each) => lowerCondition(each, rules));
      const isLost: Expression = { kind: 'all', tests: [...isData, ...lossTests(value, read, visit, rules)] };
      const strict = isCast || withKnownLosses ? undefined : refusesStrings.find((form) => form === formOf(visit));
      const isRefused: Expression | undefined = strict && { kind: 'misshapen', refs: [visit.ref], form: strict };
      add(visit, isCast ? 'bad value' : 'wrong type', isRefused ? { kind: 'any', tests: [isLost, isRefused] } : isLost);
    }
    for (const visit of visitor.all().filter(({ isJson }) => isJson)) {
      const form = formOf(visit);
      if (form && !converted.has(idOf(visit))) {
        const test: Expression = {
          kind: 'misshapen',
          refs: [visit.ref],
          form: form === 'object' || form === 'array' ? form : 'scalar',
        };
        add(visit, 'wrong type', test);
      }
      if (visit.ref.steps.at(-1)?.kind === 'parse') {
        const holder = visitor.at({ ...visit.ref, steps: visit.ref.steps.slice(0, -1) });
        add(holder, 'bad value', { kind: 'unparsable', ref: visit.ref });
      }
      const keys = visit.shape.kind === 'object' ? known.at(visit.scopePath, visit.ref.steps) : undefined;
      if (keys && isFirst(visit, 'keys')) {
        of(visit).objects.push({
          path: visit.path,
          ref: visit.ref,
          known: [...new Set([...keys, ...keysOf(visit.shape)])],
        });
      }
    }
    for (const premise of withKnownLosses ? [] : (table.premises ?? [])) {
      add(visitor.at(premise.ref), 'header changed', isBroken(premise));
    }
  }
  return inspections;
}

/** The conditions that tell data from a header among a scope's rows. A user's filter could hide the misfit that it tests. */
function rowsOfData({ filter = [], premises = [] }: Table, scope: number): Condition[] {
  const isOwn = (value: Value): boolean =>
    value.kind === 'index' ? value.scope === scope : 'ref' in value && value.ref.scope === scope;
  return filter.filter(
    (condition) =>
      (condition.kind === 'any' || (premises.length > 0 && condition.value.kind === 'index')) &&
      testedValues(condition).every(isOwn),
  );
}

/** The values of which a column takes the first, each as a chain that ends in one source. */
function branchesOf(value: Value): Value[] {
  if (value.kind === 'coalesce') return value.values.flatMap(branchesOf);
  return 'value' in value ? branchesOf(value.value).map((inner) => ({ ...value, value: inner })) : [value];
}

function lossTests(value: Value, read: Value & { kind: 'read' }, { isJson }: Visit, rules: ValueRules): Expression[] {
  const type = isJson ? ({ kind: 'mixed', nested: true } as const) : read.type;
  const isThere: Expression = {
    kind: 'is-null',
    value: { kind: 'read-text', ref: read.ref, type },
    type: TEXT,
    negated: true,
  };
  const givesNull: Expression = {
    kind: 'is-null',
    value: lowerValue(value, rules),
    type: typeOf(value),
    negated: false,
  };
  return [isThere, givesNull];
}
