import { TEXT } from '../../common/data-type';
import type { Premise } from '../../plan/plan';
import { literal, type Expression, type JsonForm } from '../expression';
import type { Guard } from '../program';
import { formOf, isNarrowed, type Visit } from './expectations';

const WANTED: Record<JsonForm, string> = {
  object: 'an object',
  array: 'an array',
  scalar: 'text',
  integer: 'an integer',
  number: 'a number',
  boolean: 'true or false',
};

/** One guard for each scope and each form that the engine does not check as it reads. */
export function formGuards(visits: Visit[], unchecked: JsonForm[]): Guard[] {
  const groups = new Map<string, { form: JsonForm; visits: Visit[] }>();
  for (const visit of visits) {
    const own = visit.isJson ? formOf(visit) : undefined;
    const isContainer = own === 'object' || own === 'array';
    // An engine that checks a number's type may still take an array or object for a missing value.
    const form = own && !isContainer && !unchecked.includes(own) ? 'scalar' : own;
    if (!form || !unchecked.includes(form) || (form === 'scalar' && isNarrowed(visit))) continue;
    const id = `${visit.ref.scope} ${form}`;
    (groups.get(id) ?? groups.set(id, { form, visits: [] }).get(id)!).visits.push(visit);
  }
  return [...groups.values()].map(({ form, visits: own }) => {
    const [{ ref, path, scopePath }] = own;
    const subject =
      own.length === 1
        ? path.replace(/^\$$/, 'The record')
        : `A value in ${scopePath === '$' ? 'the record' : scopePath}`;
    const wanted = form === 'scalar' ? 'is an array or object' : `is not ${WANTED[form]}`;
    const test: Expression = { kind: 'misshapen', refs: own.map((visit) => visit.ref), form };
    return { scope: ref.scope, test, message: `${subject} ${wanted}` };
  });
}

export function isBroken({ ref, equals }: Premise): Expression {
  return {
    kind: 'compare',
    left: { kind: 'read-text', ref, type: TEXT },
    operator: '!=',
    right: literal(equals, TEXT),
    type: TEXT,
  };
}

/** No policy can make good a changed header, since every value under it would go to the wrong column. */
export function premiseGuards(premises: Premise[] = []): Guard[] {
  return premises.map((premise) => {
    const message = `The header has changed: ${premise.path} is not "${premise.equals}"`;
    return { scope: premise.ref.scope, test: isBroken(premise), message };
  });
}
