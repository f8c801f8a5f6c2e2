import { shapeAfter } from '../../program/shapes';
import type { StepSpellings } from '../../program/spell';
import { binary, call, cast, column, ELEMENT, field, isNotNull, isNull, lambda, literal, when } from './expression';
import { within, type Handle } from './handles';
import { shorthand } from './shorthands';
import { STRING } from './types';

const ifJson = shorthand('if_json', 'The text if it is one JSON value, else NULL.', ['text'], ({ text }) =>
  when(binary(call('json_array_length', call('concat', '[', text, ']')), '=', literal(1)), text),
);

/** `open` gives a handle that Spark can reach into. */
export function stepSpellings(open: (handle: Handle) => Handle, loose: boolean): StepSpellings<Handle> {
  // Items that differ in type are held as text.
  const item = (array: Handle): Handle =>
    array.holding === 'stored' ? array : { ...array, holding: 'text', rewritten: true };
  return {
    key(from, step) {
      const parent = open(from);
      const value = parent.value ? field(parent.value, step.key) : column(step.key);
      return within(parent, value, shapeAfter(from.shape, step), wordFor(step.key));
    },
    index(from, step) {
      // Past the end, `get` gives NULL where a subscript fails in ANSI mode.
      const value = call('get', open(from).value!, step.index);
      const array = from.shape.kind === 'array' ? open(from) : item(open(from));
      return within(array, value, shapeAfter(from.shape, step), `${from.label}_${step.index}`);
    },
    find(from, step) {
      const isIt = lambda(binary(field(ELEMENT, step.nameKey), '=', literal(step.name)));
      const value = field(call('get', call('filter', open(from).value!, isIt), 0), step.valueKey);
      return within(item(open(from)), value, shapeAfter(from.shape, step), wordFor(step.name));
    },
    parse(from, step) {
      const [source, shape] = [from.value!, shapeAfter(from.shape, step)];
      const written = step.encoding && step.encoding !== 'base64' ? cast(source, STRING) : source;
      const decode = loose ? 'try_to_binary' : 'to_binary';
      const text = step.encoding === 'base64' ? cast(call(decode, source, 'base64'), STRING) : written;
      const held = loose && step.encoding !== 'variant' ? { value: ifJson(text), written } : { value: text };
      return { label: from.label, stage: from.stage, shape, holding: 'text', ...held };
    },
    only(from, step) {
      const text = from.value!;
      // A string has lost its quotes here, so its first character proves nothing.
      const keys = call('json_object_keys', text);
      const isScalar = binary(isNull(keys), 'AND', binary(text, '!=', literal('[]')));
      const value = when(step.form === 'object' ? isNotNull(keys) : isScalar, text);
      return { ...from, value, shape: shapeAfter(from.shape, step), holding: 'text', rewritten: true };
    },
  };
}

function wordFor(key: string): string {
  return key.match(/[A-Za-z0-9]+/g)?.join('_') ?? 'value';
}
