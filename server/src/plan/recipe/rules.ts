import type { Node } from 'jsonc-parser';
import { UsageError } from '../../common/errors';
import { elementsOf, membersOf } from '../../schema/text/json-tree';

export type JsonSchema = Record<string, unknown>;
export type Fail = (reason: string, offset: number) => never;

/** How to read one part of a recipe file, and the JSON Schema that says the same to an editor. */
export interface Rule<T> {
  schema: JsonSchema;
  /** `name` is the key that the value stands under. */
  read(node: Node, name: string, fail: Fail): T;
}

export type Rules<T> = { [Key in keyof T]-?: Rule<Exclude<T[Key], undefined>> };

export function described<T>(description: string, rule: Rule<T>): Rule<T> {
  return { ...rule, schema: { description, ...rule.schema } };
}

function primitive<T>(schema: JsonSchema, wanted: string, accepts: (value: unknown) => boolean): Rule<T> {
  return {
    schema,
    read: (node, name, fail) =>
      accepts(node.value) ? (node.value as T) : fail(`Expected ${wanted} for "${name}".`, node.offset),
  };
}

export const flag = primitive<boolean>({ type: 'boolean' }, 'true or false', (value) => typeof value === 'boolean');
export const text = primitive<string>({ type: 'string' }, 'a string', (value) => typeof value === 'string');
export const textOrNull = primitive<string | null>(
  { type: ['string', 'null'] },
  'a string or null',
  (value) => typeof value === 'string' || value === null,
);

export function oneOf<const T>(...values: T[]): Rule<T> {
  const wanted = values.map((value) => JSON.stringify(value)).join(' or ');
  return primitive({ enum: values }, wanted, (value) => values.includes(value as T));
}

/** A string that `parse` accepts. Its `UsageError` gains the string's place. */
export function parsed(parse: (value: string) => unknown, schema: JsonSchema = {}): Rule<string> {
  return {
    schema: { ...text.schema, ...schema },
    read(node, name, fail) {
      const value = text.read(node, name, fail);
      try {
        parse(value);
      } catch (error) {
        if (error instanceof UsageError) fail(error.message, node.offset);
        throw error;
      }
      return value;
    },
  };
}

export function listOf<T>(item: Rule<T>): Rule<T[]> {
  return {
    schema: { type: 'array', items: item.schema },
    read(node, name, fail) {
      if (node.type !== 'array') fail(`Expected an array for "${name}".`, node.offset);
      return elementsOf(node).map((element) => item.read(element, name, fail));
    },
  };
}

/** `Object.fromEntries` defines its keys, so `__proto__` is one like any other. */
function readObject(
  node: Node,
  name: string,
  fail: Fail,
  ruleOf: (key: string, offset: number) => Rule<unknown>,
): object {
  if (node.type !== 'object') fail(`Expected an object for "${name}".`, node.offset);
  const entries = new Map<string, unknown>();
  for (const { key, range, value } of membersOf(node)) {
    if (entries.has(key)) fail(`"${key}" appears twice.`, range.start);
    entries.set(key, ruleOf(key, range.start).read(value, key, fail));
  }
  return Object.fromEntries(entries);
}

export function recordOf<T>(keys: Rule<string>, value: Rule<T>): Rule<Record<string, T>> {
  return {
    schema: { type: 'object', additionalProperties: value.schema },
    read(node, name, fail) {
      const ruleOf = (key: string, offset: number): Rule<T> => {
        keys.read({ type: 'string', value: key, offset, length: key.length }, name, fail);
        return value;
      };
      return readObject(node, name, fail, ruleOf) as Record<string, T>;
    },
  };
}

/** An unknown key is refused: a misspelt choice would otherwise be ignored silently. */
export function objectOf<T>(rules: Rules<T>, required: string[] = []): Rule<T> {
  const known = new Map<string, Rule<unknown>>(Object.entries(rules));
  const properties = Object.fromEntries([...known].map(([key, rule]) => [key, rule.schema]));
  return {
    schema: { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false },
    read(node, name, fail) {
      const choices = [...known.keys()].filter((key) => !key.startsWith('$')).join(', ');
      const ruleOf = (key: string, offset: number): Rule<unknown> =>
        known.get(key) ?? fail(`Unknown key "${key}". Use ${choices}.`, offset);
      const result = readObject(node, name, fail, ruleOf);
      const missing = required.find((key) => !Object.hasOwn(result, key));
      return missing ? fail(`This entry of "${name}" needs "${missing}".`, node.offset) : (result as T);
    },
  };
}

/** Objects told apart by their `kind`. Every key is required. */
export function kindsOf<T extends { kind: string }>(variants: {
  [Kind in T['kind']]: Rules<Omit<Extract<T, { kind: Kind }>, 'kind'>>;
}): Rule<T> {
  const rules = new Map(
    Object.entries<object>(variants).map(([kind, rest]) => [
      kind,
      objectOf({ kind: oneOf(kind), ...rest }, ['kind', ...Object.keys(rest)]) as Rule<T>,
    ]),
  );
  return {
    schema: { oneOf: [...rules.values()].map((rule) => rule.schema) },
    read(node, name, fail) {
      const kind = membersOf(node).find(({ key }) => key === 'kind');
      if (!kind) return fail(`Each entry of "${name}" is an object with a "kind".`, node.offset);
      return rules.get(oneOf(...rules.keys()).read(kind.value, 'kind', fail))!.read(node, name, fail);
    },
  };
}
