import { DRIFT_POLICIES, writeCode, type CodeOptions } from '../api';
import { described, flag, listOf, oneOf, text, type Rule } from '../api/tools';
import { formatCount } from '../common/wording';
import { CONTENT_BYTES, noteEntries, pagesOf, sizeOf, startOf, type Paging } from './answer';
import { defineTool, wholeNumber } from './tool';

const PARTS = ['caveats', 'notes'] as const;
const LIST_BYTES = 3000;

interface CodeInput
  extends
    Paging<(typeof PARTS)[number]>,
    Partial<Pick<CodeOptions, 'from' | 'location' | 'form' | 'tight' | 'onDrift' | 'keepColumns'>> {
  target: string;
  characterOffset?: number;
}

/** Each target has its own choices, and refuses another with a list of them. */
const choice = <T extends string>(description: string): Rule<T> => described(description, text) as Rule<T>;

export const codeTool = defineTool<CodeInput>({
  name: 'code',
  title: 'Write code that flattens data',
  description:
    'Writes the SQL, Spark or Python code that returns the flat table on an engine, with a schema from every record, and ' +
    'lists what that engine does differently. Use it in place of writing OPENJSON, explode, UNNEST or FLATTEN by hand. ' +
    'It saves and runs nothing.',
  rules: {
    target: choice(
      'The engine, such as tsql, fabric, pyspark, polars, pandas, duckdb, postgres, snowflake, bigquery or trino. An unknown one is answered with all of them.',
    ),
    from: choice('Where the code reads, such as file, column, variable or dataframe. Each target has some.'),
    location: described('The path or URL, table.column, or variable that the code reads. It is not opened.', text),
    form: choice('What to wrap the query in, such as query, view, create-table, dbt or drift-check.'),
    onDrift: described('What the code does with a later value that no longer fits.', oneOf(...DRIFT_POLICIES)),
    keepColumns: described('When reading from a column: other columns of that table to carry.', listOf(text)),
    tight: described('Size text columns to the data.', flag),
    characterOffset: wholeNumber('How many characters of the code to skip.'),
    part: described('Only this list, and no code.', oneOf(...PARTS)),
    offset: wholeNumber('How many entries of that list to skip.'),
  },
  required: ['target'],
  async answer(input, reader, task) {
    const { target, from, location, form, tight, onDrift, keepColumns, characterOffset = 0 } = input;
    const { dataset, flattening, notes } = await reader.flatten(input, task);
    const options = { from, location, form, tight, onDrift, keepColumns };
    const { language, text: whole, limits } = await writeCode(dataset, flattening.plan, target, options);
    const lists = { caveats: limits.map(({ message }) => ({ message })), notes: noteEntries(notes) };
    if (input.part) return pagesOf(lists, input);

    const first = characterOffset === 0 ? pagesOf(lists, {}, LIST_BYTES) : { leftOut: [] };
    const code = wholeLines(whole.slice(characterOffset), CONTENT_BYTES - sizeOf(first));
    const next = characterOffset + code.length;
    const what = `${formatCount(whole.length - next)} of ${formatCount(whole.length)} characters of the code, which does not run without them`;
    const rest = next < whole.length ? [{ what, callAgainWith: { characterOffset: next } }] : [];
    return { language, ...first, leftOut: [...rest, ...first.leftOut], code };
  },
});

/** Only a line that is longer than a page is cut. */
function wholeLines(code: string, bytes: number): string {
  const start = startOf(code, bytes);
  return start === code ? code : start.slice(0, start.lastIndexOf('\n') + 1) || start;
}
