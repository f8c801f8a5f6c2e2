import { parseTree } from 'jsonc-parser';
import { UsageError, type Recipe } from '../api';
import { described, flag, listOf, objectOf, RECIPE_FILE, text } from '../api/tools';
import type { JsonSchema, Rule, Rules } from '../api/tools';
import type { Task } from '../common/task';
import type { Answer } from './answer';
import type { Reader } from './reader';

export interface Tool {
  name: string;
  title: string;
  description: string;
  inputSchema: JsonSchema;
  run(input: unknown, reader: Reader, task?: Task): Promise<Answer>;
}

/** What every tool takes. */
export interface DataInput {
  paths: string[];
  recipe?: Recipe;
  recipeFile?: string;
  skipInvalid?: boolean;
  encoding?: string;
  asData?: boolean;
}

/** The whole schema of a recipe would cost more than an answer, so its keys are only listed. */
const RECIPE_KEYS = [
  'How to shape the table; leave it out for the default. A path is JSONPath from the record, such as $.orders[*].lines.',
  'Rows: root (path of the records), explode (paths of lists; [] for one row per record), split (true for a table per list),',
  'inner, index, focus (booleans), where (conditions such as "$.qty >= 2" or "$.city is not null").',
  'Columns: select, drop, keepJson, join, spread (lists of paths), rename, cast (objects by path; a type is boolean, integer,',
  'double, decimal(P,S), text, date, timestamp or instant), names ("path" or "short"), case ("snake").',
  'Suggestions: acceptKinds (kinds, or ["all"]), or merge the "change" of one into the recipe.',
].join(' ');

const DATA_RULES: Rules<DataInput> = {
  paths: described(
    'Files, or one folder or Delta table, read as one data set. Absolute, or relative to the first folder of the workspace.',
    listOf(text),
  ),
  recipe: { schema: { description: RECIPE_KEYS, type: 'object' }, read: RECIPE_FILE.read },
  recipeFile: described('A saved recipe (*.flatwise.json). Keys of "recipe" replace its keys.', text),
  skipInvalid: described('Go on after a broken record.', flag),
  encoding: described('The code page of files with no byte-order mark, such as windows-1252.', text),
  asData: described('Read a file that looks like a schema as data.', flag),
};

export function wholeNumber(description: string, minimum = 0): Rule<number> {
  return {
    schema: { description, type: 'integer', minimum },
    read: ({ value, offset }, name, fail) =>
      Number.isSafeInteger(value) && value >= minimum
        ? (value as number)
        : fail(`Expected a whole number from ${minimum} up for "${name}".`, offset),
  };
}

interface Definition<Own> extends Pick<Tool, 'name' | 'title' | 'description'> {
  rules: Rules<Own>;
  required?: (keyof Own & string)[];
  answer(input: DataInput & Own, reader: Reader, task?: Task): Promise<Answer>;
}

export function defineTool<Own>({ rules, required = [], answer, ...about }: Definition<Own>): Tool {
  const rule = objectOf({ ...DATA_RULES, ...rules } as Rules<DataInput & Own>, ['paths', ...required]);
  const fail = (reason: string): never => {
    throw new UsageError(reason);
  };
  return {
    ...about,
    inputSchema: rule.schema,
    run: (input, reader, task) =>
      answer(rule.read(parseTree(JSON.stringify(input ?? {}))!, 'input', fail), reader, task),
  };
}
