import { isList, type Field, type Step } from '../schema/field';
import type { Plan } from './plan';

type Segment = string | number;

/**
 * The field that a place in the text belongs to. `segments` lead from a top-level value, as keys and array positions.
 * Within a column of JSON text or mixed values, that column's field.
 */
export function fieldAt({ origin, record }: Plan, segments: Segment[]): Field | undefined {
  const inArray = origin.format === 'json' && origin.files[0]?.layout === 'array';
  const within = inArray ? segments.slice(1) : segments;
  return descend(record, within.slice(movesOf(record).length));
}

function descend(field: Field, segments: Segment[]): Field | undefined {
  if (segments.length === 0 || field.kind === 'value') return field;
  if (isList(field)) {
    const isLoneObject = field.oneOrMany && typeof segments[0] === 'string';
    return descend(field.element, segments.slice((isLoneObject ? 0 : 1) + movesOf(field.element).length));
  }
  // Which pair of a name/value list this is depends on its text, which the segments do not hold.
  if (field.fields[0]?.steps[0]?.kind === 'find') return field;
  const child =
    field.fields.find((each) => takes(movesOf(each)[0], segments[0])) ??
    field.fields.find((each) => movesOf(each).length === 0);
  return child && descend(child, segments.slice(movesOf(child).length));
}

/** The steps that go deeper into the text. */
function movesOf({ steps }: Field): Step[] {
  return steps.filter((step) => step.kind !== 'only');
}

function takes(step: Step | undefined, segment: Segment): boolean {
  return step?.kind === 'key' ? step.key === segment : step?.kind === 'index' && step.index === segment;
}
