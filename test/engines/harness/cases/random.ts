import type { Recipe } from '../../../../server/src/plan/recipe/recipe';
import { seeded } from '../../../support/random';
import type { Case } from '../engine';
import { AWKWARD_KEYS } from './keys';

const PLAIN_KEYS = ['id', 'name', 'items', 'a', 'b', 'a_b', 'Total', 'userId'];
const ODD_KEYS = [...Object.values(AWKWARD_KEYS).flat(), '', 'ID', 'Name'];

/** JSON text by kind, so that numbers keep their digits. */
const SCALARS = {
  boolean: ['true', 'false'],
  integer: ['0', '1', '-7', '42', '9007199254740993', '-9223372036854775808'],
  double: ['0.1', '-2.5', '3', '1e21', '1.50', '6.02e-23'],
  decimal: ['18446744073709551616', '1', '-99999999999999999999'],
  text: ['', 'a', 'two words', `it's "so"\\`, 'größe 名前 😀', 'a\nb', 'null', '{', ' '].map((s) => JSON.stringify(s)),
  digits: ['"1"', '"-20"', '"300"'],
  date: ['"2025-03-04"', '"2024-02-29"'],
};

/** Seeded documents with random recipes. A smaller count gives the first cases of a larger one. */
export function randomCases(count: number): Case[] {
  return Array.from({ length: count }, (_, seed) => {
    const random = seeded(seed + 1);
    const shape = objectShape(random, 0);
    // The first record is complete, so that the recipe's paths exist.
    const records = [write(random, shape, true), ...random.some(5, () => write(random, shape, false))];
    const files = random.chance(0.7)
      ? { 'data.jsonl': `${records.join('\n')}\n` }
      : { 'data.json': `[\n${records.join(',\n')}\n]` };
    return { name: `random ${seed + 1}`, files, recipe: randomRecipe(random, shape) };
  });
}

function objectShape(random, depth: number) {
  const key = () => random.pick(random.chance(0.3) ? ODD_KEYS : PLAIN_KEYS);
  const keys = new Set([key(), ...random.some(depth ? 2 : 4, key)]);
  return { kind: 'object', fields: [...keys].map((name) => [name, anyShape(random, depth + 1)]) };
}

function anyShape(random, depth: number) {
  const roll = depth > 3 ? 1 : random.next();
  if (roll < 0.1) return objectShape(random, depth);
  if (roll < 0.25) return { kind: 'array', element: objectShape(random, depth), oneOrMany: random.chance(0.2) };
  if (roll < 0.35) return { kind: 'array', element: anyShape(random, depth + 1) };
  if (roll < 0.41) return { kind: 'map', element: anyShape(random, depth + 1) };
  return { kind: random.chance(0.15) ? 'mixed' : random.pick(Object.keys(SCALARS)) };
}

function write(random, shape, complete: boolean): string {
  const child = (inner) => (!complete && random.chance(0.12) ? 'null' : write(random, inner, complete));
  const object = (fields) => `{${fields.map(([key, inner]) => `${JSON.stringify(key)}:${child(inner)}`).join(',')}}`;
  const several = (make) => [...(complete ? [make()] : []), ...random.some(2, make)];
  switch (shape.kind) {
    case 'object':
      return object(shape.fields.filter(() => complete || random.chance(0.85)));
    case 'map':
      return object([...new Set(several(() => random.pick(ODD_KEYS)))].map((key) => [key, shape.element]));
    case 'array':
      if (shape.oneOrMany && !complete && random.chance(0.5)) return child(shape.element);
      return `[${several(() => child(shape.element)).join(',')}]`;
    case 'mixed':
      if (!complete && random.chance(0.3)) return random.pick(['[]', '[1,"a",null]', '{"k":{"n":1.5}}']);
      return random.pick(random.pick(Object.values(SCALARS)));
    default:
      return random.pick(SCALARS[shape.kind]);
  }
}

function randomRecipe(random, shape): Recipe {
  const maps = {};
  const lists = [];
  const scalars = [];
  const visit = (each, path) => {
    if (each.kind === 'object' || each.kind === 'map') maps[path] = each.kind === 'map';
    if (each.element) {
      lists.push(path);
      visit(each.element, `${path}[*]`);
    } else if (each.fields) {
      for (const [key, inner] of each.fields) visit(inner, `${path}[${JSON.stringify(key)}]`);
    } else if (['text', 'digits', 'date'].includes(each.kind) && !path.includes('[*]')) scalars.push(path);
  };
  visit(shape, '$');

  const recipe: Recipe = { maps, auto: random.chance(0.3), names: random.pick(['path', 'path', 'short']) };
  if (scalars.length && random.chance(0.3)) {
    recipe.cast = { [random.pick(scalars)]: random.pick(['integer', 'double', 'boolean', 'date', 'decimal(3,1)']) };
  }
  if (random.chance(0.25)) return { ...recipe, split: true };
  if (lists.length && random.chance(0.8)) {
    recipe.explode = [
      ...new Set([random.pick(lists), ...random.some(1, () => random.pick(lists))].map((path) => `${path}[*]`)),
    ];
  }
  return { ...recipe, inner: random.chance(0.25), index: random.chance(0.4) };
}
