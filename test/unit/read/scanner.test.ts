import { describe, expect, it } from 'vitest';
import { Dataset, InputError } from '../../../server/src/api';
import { writeCleanRecords } from '../../../server/src/table/clean';
import { caseBytes, flatten, sourceOf, tinyChunks } from '../../support/flatten';
import { seeded } from '../../support/random';
import { randomJson } from '../../support/random-json';
import { scalarsIn } from '../../support/values-kept';

async function reread(input, options) {
  const { files } = await Dataset.open([sourceOf(input)], options);
  let text = '';
  await writeCleanRecords(files, { write: async (bytes) => void (text += Buffer.from(bytes)) }, () => []);
  return `[${text.trimEnd().split('\n').join(',')}]`;
}

describe('the scanner', () => {
  it('agrees with JSON.parse wherever the chunks are cut, and keeps numbers as written', async () => {
    for (let seed = 0; seed < 1500; seed++) {
      const random = seeded(seed);
      const text = `[${randomJson(random)}, ${randomJson(random)}]`;
      const result = await reread(text, tinyChunks(1 + random.int(40), 1 + random.int(200)));
      expect(JSON.parse(result), `seed ${seed}`).toEqual(JSON.parse(text));
      expect(scalarsIn(result), `seed ${seed}`).toEqual(scalarsIn(text));
    }
  });

  it('reads comments, trailing commas and separators at every cut', async () => {
    const text =
      '// a\n{"a": [1, /* b */ -2.5e+3, true,], "é😀\\ud83d\\ude00": NaN,},\n\ufeff{"a": -Infinity} /* c */\x1e7\n';
    for (let size = 1; size < text.length; size++) {
      const expected = '[{"a":[1,-2.5e+3,true],"é😀😀":"NaN"},{"a":"-Infinity"},7]';
      expect(await reread(text, tinyChunks(size)), `chunks of ${size}`).toBe(expected);
    }
  });

  it('tells keys apart when there are more than it can remember', async () => {
    const records = Array.from({ length: 40_000 }, (_, id) => ({
      seen: { [`user_${100_000 + id}`]: 1 },
      id,
      odd: id % 2,
    }));
    const { rows } = await flatten(records, { explode: ['$.seen'] });
    expect(rows).toEqual(records.map(({ id, odd }) => [`user_${100_000 + id}`, '1', String(id), String(odd)]));
  });
});

describe('mutated input', () => {
  const fixtures = ['Orders.json', 'telemetry.json', 'dynamodb-typed.jsonl', 'geojson-mixed-depth.json'].map(caseBytes);
  const insertions = [...Buffer.from('{}[]",:\\\n/*0-.eEtu '), 0, 0xff, 0xc3, 0xef];

  function mutant(random) {
    const bytes = [...random.pick(fixtures)];
    for (let edits = 1 + random.int(3); edits > 0; edits--) {
      const removed = random.pick([0, 1, 1, 5, 1000]);
      bytes.splice(random.int(bytes.length), removed, ...random.some(2, () => random.pick(insertions)));
    }
    return Uint8Array.from(bytes);
  }

  const outcomeOf = (input, options) =>
    flatten(input, {}, options).then(
      ({ rows, dataset }) => ({ rows, skipped: dataset.skipped }),
      (error) => {
        if (!(error instanceof InputError)) throw error;
        return { error: error.message };
      },
    );

  it('is accepted or reported with its place, alike for any chunk size', async () => {
    let refused = 0;
    for (let seed = 0; seed < 2000; seed++) {
      const random = seeded(seed);
      const input = mutant(random);
      const whole = await outcomeOf(input);
      const inParts = await outcomeOf(input, tinyChunks(1 + random.int(60)));
      expect(inParts.rows, `seed ${seed}`).toEqual(whole.rows);
      if (whole.error) {
        refused++;
        expect(whole.error, `seed ${seed}`).toMatch(/^data\.json:\d+:\d+: \S/);
        expect(() => JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(input)), `seed ${seed}`).toThrow();
      }
    }
    expect(refused).toBeGreaterThan(1000);
  });

  it('never loses anything in silence when it goes on', async () => {
    for (let seed = 0; seed < 2000; seed++) {
      const random = seeded(seed);
      const input = mutant(random);
      const options = { skipInvalid: true, ...(random.chance(0.5) && tinyChunks(1 + random.int(60))) };
      const [strict, lenient] = [await outcomeOf(input), await outcomeOf(input, options)];
      if (strict.error) expect(lenient.error ?? lenient.skipped, `seed ${seed}`).toBeTruthy();
      else expect(lenient, `seed ${seed}`).toEqual(strict);
    }
  });
});
