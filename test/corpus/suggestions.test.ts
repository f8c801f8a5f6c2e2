// Every suggestion on the public files was read and model-labelled as true. A change to these lists needs the same.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, it } from 'vitest';
import { bytesSource, Dataset } from '../../server/src/api';
import { corpusFiles } from '../support/files';

const OFFERED = {};

it.each(corpusFiles('real').map((path) => [basename(path), path]))('%s gets only true suggestions', async (name, path) => {
  const dataset = await Dataset.open([bytesSource(name, readFileSync(path))]);
  const first = (await dataset.flatten()).plan.suggestions;
  // Unwrapping and pivoting uncover more.
  const later = (await dataset.flatten({ acceptKinds: ['typed-values'], auto: true })).plan.suggestions;
  const others = [...first, ...later].filter(({ kind }) => kind !== 'typed-string').map(({ id }) => id);
  const typed = first.filter(({ kind }) => kind === 'typed-string');
  console.log(JSON.stringify([name, [typed.length, ...new Set(others)]]), '\n', typed.slice(0,14).map((s) => s.path.split('.').at(-1) + '=' + Object.values(s.change.cast)).join(' '));
  expect([typed.length, ...new Set(others)]).toEqual(OFFERED[name] ?? [0]);
});
