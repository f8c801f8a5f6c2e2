import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AGGREGATES } from '../../../server/src/translate/values/aggregates';
import { INSTANCE, STATIC } from '../../../server/src/translate/values/members';
import { projectRoot } from '../../support/files';

test('the page names every method, property and aggregate that is translated', () => {
  const page = readFileSync(join(projectRoot, 'docs/translate.md'), 'utf8');
  const words = new Set(page.match(/`[^`\n]+`/g)!.flatMap((code) => code.match(/\w+/g) ?? []));
  const members = [...INSTANCE, ...STATIC].filter(({ owner }) => !['Convert', 'DayOfWeek'].includes(owner));
  const names = [...members.map(({ name }) => name), ...Object.keys(AGGREGATES)];
  expect(names.filter((name) => !words.has(name))).toEqual([]);
});
