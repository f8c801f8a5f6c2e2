// The JSON sample library. As there, a set of nodes is a map from each one's path to its text.
import { jsonSteps, type JsonStep } from '../../schema/text/usql/parameters';
import { field, fromJson, type Expression } from '../../targets/spark/expression';
import { arrayOf, STRING } from '../../targets/spark/types';
import { all, choose, closure, fn, helper, infix, matches, method, replaced, struct } from '../program/code';
import { simple } from './types';
import { castTo, fixedText, type Members, type Value } from './value';

const elementsOf = (text: Expression): Expression => fromJson(text, arrayOf(STRING), 'json_array');
export const membersOf = (text: Expression): Expression =>
  fromJson(text, { kind: 'map', key: STRING, value: STRING }, 'json_object');
const isArray = (text: Expression): Expression => matches(text, String.raw`^\s*\[`);
export const isObject = (text: Expression): Expression => matches(text, String.raw`^\s*\{`);

/** Json.NET puts a key with one of these in brackets. */
const ODD_KEY = String.raw`[. \[\]()]`;

const jsonTuple = helper(
  'json_children(text)',
  'JsonTuple: the text of each member or element, by its path.',
  (text) => {
    const entry = closure(['value', 'at'], (value, at) =>
      struct({ key: fn('concat', '[', castTo(at, 'string'), ']'), value }),
    );
    const path = closure(['key', 'value'], (key) =>
      choose([[matches(key, ODD_KEY), fn('concat', "['", key, "']")]], key),
    );
    return choose(
      [
        [isArray(text), fn('map_from_entries', fn('transform', elementsOf(text), entry))],
        [isObject(text), fn('transform_keys', membersOf(text), path)],
      ],
      castTo(fn('map'), 'map<string,string>'),
    );
  },
);

const jsonStep = helper(
  'json_step(nodes, step)',
  'One step of a JSONPath, from nodes by their paths to their children.',
  (nodes, step) => {
    const children = closure(['node'], (node) => {
      const isWanted = closure(['key', 'value'], (key) => {
        const wildcard = choose([[isArray(field(node, 'value')), '[*]']], '*');
        return method(step, 'isin', key, wildcard);
      });
      const entry = closure(['child'], (child) => {
        const [parent, own] = [field(node, 'key'), field(child, 'key')];
        const dot = choose([[all('OR', [infix(parent, '=', ''), method(own, 'startsWith', '[')]), '']], '.');
        return struct({ key: fn('concat', parent, dot, own), value: field(child, 'value') });
      });
      return fn('transform', fn('map_entries', fn('map_filter', jsonTuple(field(node, 'value')), isWanted)), entry);
    });
    return fn('map_from_entries', fn('flatten', fn('transform', fn('map_entries', nodes), children)));
  },
);

/** A line break between two objects cannot be within a string, so it parts two documents. */
export const jsonDocuments = helper('json_documents(text)', "A file's JSON document, or one for each line.", (text) =>
  elementsOf(fn('concat', '[', replaced(replaced(text, '^\uFEFF', ''), String.raw`\}\s*\n\s*\{`, '},{'), ']')),
);

export const jsonItems = helper('json_items(text)', "An array's elements, or else the value alone.", (text) =>
  choose([[isArray(text), elementsOf(text)]], fn('array', text)),
);

/** The nodes that a path leads to. */
export function nodesAt(text: Expression, steps: JsonStep[]): Expression {
  const nameOf = (step: JsonStep): string => {
    if ('all' in step) return step.all === 'elements' ? '[*]' : '*';
    if ('index' in step) return `[${step.index}]`;
    return new RegExp(ODD_KEY).test(step.key) ? `['${step.key}']` : step.key;
  };
  return steps.reduce((nodes, step) => jsonStep(nodes, nameOf(step)), fn('map', '', text));
}

function tuple({ code: text }: Value, ...paths: Value[]): Value {
  const maps = paths.map((path) => {
    const written = fixedText(path, 'a JSONPath');
    return written ? nodesAt(text, jsonSteps(written)) : jsonTuple(text);
  });
  const code = maps.length > 1 ? fn('map_concat', ...maps) : (maps[0] ?? jsonTuple(text));
  return { code, type: { name: 'map', key: simple('string'), value: simple('string', true), nullable: false } };
}

export const JSON_STATICS: Members = { 'JsonFunctions.JsonTuple(string, string...)': tuple };
