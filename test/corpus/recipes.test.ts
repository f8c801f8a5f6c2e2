import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { bytesSource, Dataset } from '../../server/src/api';
import { checkRecipe } from '../../server/src/plan/check/check';
import { corpusFiles } from '../support/files';
import { outcomeOf, savedFrom } from '../unit/recipes/saved';

const files = [...corpusFiles('real'), ...corpusFiles('parquet')].map((path) => [basename(path), path]);

it.each(files)('%s keeps its tables under a saved recipe, and passes the check', async (_, path) => {
  const dataset = await Dataset.open([bytesSource(path, readFileSync(path))]);
  for (const choices of [{}, { auto: true, split: true }, { focus: true, acceptKinds: ['all'] }]) {
    const first = await dataset.flatten(choices);
    const recipe = savedFrom(first);
    const { plan } = await dataset.flatten(recipe);
    expect(outcomeOf(plan)).toEqual(outcomeOf(first.plan));
    // A cast that rounded when the recipe was saved is noted again.
    expect(checkRecipe(recipe, plan).findings.filter(({ kind, fails }) => fails || kind !== 'lost')).toEqual([]);
  }
});
