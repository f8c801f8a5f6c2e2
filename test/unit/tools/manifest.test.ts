import { expect, test } from 'vitest';
import { contributes } from '../../../package.json';
import { LANGUAGE_MODEL_TOOLS } from '../../../server/src/tools/manifest';

test('package.json has the tools as they are defined; `node scripts/write-tools.mjs` updates it', () => {
  expect(contributes.languageModelTools).toEqual(LANGUAGE_MODEL_TOOLS);
});
