import { expect, test } from 'vitest';
import { InputError } from '../../../server/src/common/errors';
import { readSchemaText } from '../../../server/src/schema/text';
import { translateScript } from '../../../server/src/translate';
import { EXPRESSIONS, ROW } from '../../engines/usql/expressions';
import { SCRIPTS } from '../../engines/usql/scripts';
import { seeded } from '../../support/random';

const ROUNDS = 1500;

const SEEDS = [
  SCRIPTS.map(({ script }) => script),
  Object.values(EXPRESSIONS).flatMap((pairs) =>
    pairs.map(
      ([expression]) => `@r = EXTRACT ${ROW.columns} FROM "/r" USING Extractors.Csv();
        @s = SELECT ${expression} AS x FROM @r; OUTPUT @s TO "/s" USING Outputters.Csv();`,
    ),
  ),
];
const tokensOf = (script: string) => script.match(/"(?:[^"\\]|\\.)*"|[@\w]+|\s+|[^]/gu)!;
const ODD = [
  '"',
  "'",
  '/*',
  '//',
  '\0',
  '\ud800',
  '[',
  'constructor',
  '__proto__',
  'toString',
  '1e999',
  '""',
  '{',
  'x => x',
];
const WORDS = [...new Set(SEEDS.flat().flatMap(tokensOf)), ...ODD];

function mutated(seed: number): string {
  const random = seeded(seed);
  const tokens = tokensOf(random.pick(random.pick(SEEDS)));
  const sameKind = (token = ''): string => random.pick(WORDS.filter((word) => /^\w/.test(word) === /^\w/.test(token)));
  for (let edits = 1 + random.int(3); edits > 0; edits--) {
    const at = tokens.length - 1 - random.int(random.chance(0.5) ? tokens.length : Math.min(60, tokens.length));
    random.pick([
      () => tokens.splice(at, 1 + random.int(3)),
      () => tokens.splice(at, 0, random.pick(random.pick([WORDS, ODD]))),
      () => tokens.splice(at, 1, sameKind(tokens[at])),
      () => tokens.splice(at, 1, random.pick(tokens)),
      () => tokens.splice(at, 0, ...tokens.slice(at, at + random.int(8))),
    ])();
  }
  return tokens.join('');
}

test('a mutated script gives a program, which has a placeholder exactly when an error is reported', () => {
  let whole = 0;
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const script = mutated(seed);
    const context = `seed ${seed}:\n${script}`;
    let result;
    expect(
      () => (result = translateScript(script, { target: seed % 2 ? 'pyspark' : 'spark-scala' })),
      context,
    ).not.toThrow();
    const lines = script.split(/\r\n|\r|\n/);
    const errors = result.notes.filter(({ severity }) => severity === 'error');
    for (const { place } of errors) expect(place.column, context).toBeLessThanOrEqual(lines[place.line - 1].length + 1);
    expect(/missing_?(rows|value)\(\s*"/i.test(result.text), context).toBe(errors.length > 0);
    whole += Number(errors.length === 0);
  }
  // Mutations that all broke the syntax would never reach the translation.
  expect(whole).toBeGreaterThan(ROUNDS / 40);
  expect(whole).toBeLessThan(ROUNDS / 2);
});

test('a mutated EXTRACT gives a schema, or an error with its place', () => {
  let refused = 0;
  for (let seed = 1; seed <= ROUNDS / 3; seed++) {
    try {
      readSchemaText(mutated(seed));
    } catch (error) {
      expect(error, `seed ${seed}`).toBeInstanceOf(InputError);
      expect(error.place.line).toBeGreaterThan(0);
      refused++;
    }
  }
  expect(refused).toBeGreaterThan(0);
});
