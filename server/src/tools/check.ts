import { checkData, UsageError } from '../api';
import { described, oneOf } from '../api/tools';
import { noteEntries, pagesOf, type Paging } from './answer';
import { defineTool, wholeNumber } from './tool';

const PARTS = ['findings', 'notes'] as const;

export const checkTool = defineTool<Paging<(typeof PARTS)[number]>>({
  name: 'check',
  title: 'Check data against a recipe',
  description:
    'Tells whether data still fits a saved recipe, given as "recipeFile": which fields are new, gone or changed, and ' +
    'whether code written from the earlier data would break or lose values.',
  rules: {
    part: described('Only this list. Leave it out for the start of each.', oneOf(...PARTS)),
    offset: wholeNumber('How many entries of the list to skip.'),
  },
  async answer(input, reader, task) {
    if (input.recipeFile === undefined && !input.recipe?.fields) {
      throw new UsageError(
        'Give a saved recipe as "recipeFile". `flatwise recipe FILE --out NAME.flatwise.json` saves one from good data.',
      );
    }
    const { dataset, recipe, notes } = await reader.load(input, task);
    const { verdict, notes: losses } = await checkData(dataset, recipe, input.recipeFile ?? 'recipe', task);
    const { passed, findings } = verdict;
    const failures = findings.filter(({ fails }) => fails).length;
    return { passed, failures, ...pagesOf({ findings, notes: noteEntries([...notes, ...losses]) }, input) };
  },
});
